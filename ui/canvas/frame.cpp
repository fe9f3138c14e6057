#include "ui/canvas/frame.h"

#include "core/picture/rasteriser.h"

namespace strata {
namespace {

/// With room for the halo, and for accents that stand above the line.
Rect roomFor(const Text& text) {
    return text.box().grown(0.3 * text.size);
}

Raster cutOut(Layer layer, const Rect& room, double pixelRatio, const Progress& progress) {
    layer.moveBy(-room.low);
    const Size exact = pixelRatio * room.size();
    const Size whole{std::ceil(exact.width), std::ceil(exact.height)};
    return std::make_shared<const Image>(
        Rasteriser({&layer, 1}, 1 / pixelRatio * whole, {},
                   {static_cast<int>(whole.width), static_cast<int>(whole.height)}, progress)
            .image());
}

}  // namespace

Vec2 Shot::carry(Vec2 pixel, const View& other) const {
    return Projector(other.camera, other.size)(view.camera.target) +
           other.camera.zoom / view.camera.zoom * (pixel - view.size.middle());
}

Frame FrameMaker::make(const Shot& shot, double budget, const Progress& progress) {
    constexpr std::size_t mostKept = 3000;
    if (letterings_.size() > mostKept || std::exchange(pixelRatio_, shot.pixelRatio) != pixelRatio_)
        letterings_.clear();
    Picture picture = draw(*shot.scene, shot.view, {budget}, progress);
    if (shot.hovered || shot.hoveredEdge)
        std::ranges::move(
            drawHover(*shot.scene, shot.view, {shot.hovered, shot.hoveredEdge}, progress).layers,
            std::back_inserter(picture.layers));
    Frame frame{shot, {}, {}, {}, {}, picture.isComplete(), noteOnFonts(picture)};
    std::vector<Layer> ground;
    for (Layer& layer : picture.layers) {
        if (layer.kind == Layer::Kind::Labels) {
            for (const Text& text : layer.texts) {
                Raster& image = letterings_[{text.block, text.size, pixelOf(text.colour),
                                             pixelOf(text.halo), text.alignment}];
                if (!image)
                    image =
                        cutOut({.name = {}, .texts = {text}}, roomFor(text), pixelRatio_, progress);
                frame.labels.push_back({image, roomFor(text).low, text.anchor, text.id});
            }
        } else if (layer.kind == Layer::Kind::Fixed) {
            Rect room;
            for (const Polygon& polygon : layer.polygons) room.include(boundsOf(polygon.rings[0]));
            room.low =
                Vec2{std::floor(pixelRatio_ * room.low.x), std::floor(pixelRatio_ * room.low.y)} /
                pixelRatio_;
            frame.fixedTexts = layer.texts;
            frame.fixed.push_back(
                {cutOut(std::move(layer), room, pixelRatio_, progress), room.low, {}});
        } else {
            std::ranges::copy(layer.handles, std::back_inserter(frame.handles));
            ground.push_back(std::move(layer));
        }
    }
    const Size exact = pixelRatio_ * picture.size;
    const PixelSize pixels{static_cast<int>(std::lround(exact.width)),
                           static_cast<int>(std::lround(exact.height))};
    frame.ground = std::make_shared<const Image>(
        Rasteriser(ground, picture.size, picture.background, pixels, progress).image());
    return frame;
}

}  // namespace strata
