#include "core/export/dense_layers.h"

#include "core/picture/rasteriser.h"

namespace strata {
namespace {

/// A layer's share of a vector file's size. A curve takes about twice the text of a line.
std::size_t bulkOf(const Layer& layer) {
    return layer.lines.size() + 2 * layer.curves.size() + layer.discs.size();
}

void embed(Layer& layer, Size size, PixelSize pixels, const Progress& progress) {
    Image image = Rasteriser({&layer, 1}, size, {}, pixels, progress).image();
    layer = {.name = layer.name, .raster = std::make_shared<const Image>(std::move(image))};
}

}  // namespace

void embedDenseLayers(Picture& picture, PixelSize pixels, const Progress& progress) {
    constexpr std::size_t mostBulk = 50'000;
    // A vector file cannot tone its ink, which shows from about this many lines.
    constexpr std::size_t mostUntoned = 25'000;
    constexpr double mostPixels = 1600 * 1600;
    const double shrinking = std::min(1.0, std::sqrt(mostPixels / pixels.width / pixels.height));
    pixels = {static_cast<int>(std::ceil(shrinking * pixels.width)),
              static_cast<int>(std::ceil(shrinking * pixels.height))};
    std::size_t bulk = 0;
    for (Layer& layer : picture.layers) {
        if (layer.kind == Layer::Kind::Ink && bulkOf(layer) > mostUntoned)
            embed(layer, picture.size, pixels, progress);
        bulk += bulkOf(layer);
    }
    while (bulk > mostBulk) {
        Layer& densest = *std::ranges::max_element(picture.layers, {}, bulkOf);
        bulk -= bulkOf(densest);
        embed(densest, picture.size, pixels, progress);
    }
}

}  // namespace strata
