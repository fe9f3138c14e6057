#include "core/picture/rasteriser.h"

#include "core/picture/cairo_painter.h"
#include "core/picture/curves.h"
#include "core/picture/disc_painter.h"

namespace strata {
namespace {

/// A strip's sums of ink should fit a core's cache.
constexpr std::size_t stripRows = 48;

/// The least and the greatest y of a mark.
using Span = std::pair<double, double>;

Span spanOf(const Line& line) {
    return {std::min(line.y1, line.y2) - line.width, std::max(line.y1, line.y2) + line.width};
}

}  // namespace

Rasteriser::Rasteriser(std::span<const Layer> layers, Size size, Colour background,
                       PixelSize pixels, const Progress& progress)
    : size_(size),
      background_(background),
      pixels_(pixels),
      scale_(size.width > size.height ? pixels.width / size.width : pixels.height / size.height),
      progress_(progress) {
    for (const Layer& layer : layers) layers_.push_back(sort(layer));
}

std::size_t Rasteriser::stripCount() const {
    return blockCount(static_cast<std::size_t>(pixels_.height), stripRows);
}

template <class Mark, class SpanOf>
Rasteriser::Bins Rasteriser::sortIntoStrips(const std::vector<Mark>& marks,
                                            const SpanOf& spanOf) const {
    constexpr std::size_t blockSize = 1 << 16;
    const std::size_t count = stripCount();
    Bins bins(blockCount(marks.size(), blockSize), Bins::value_type(count));
    parallelBlocks(marks.size(), blockSize, [&](std::size_t begin, std::size_t end) {
        progress_.checkpoint();
        for (std::size_t i = begin; i < end; ++i) {
            const auto [top, bottom] = spanOf(marks[i]);
            const double first = std::max(0.0, scale_ * top - 1.5) / stripRows;
            const double last =
                std::min(1.0 * pixels_.height - 1, scale_ * bottom + 1.5) / stripRows;
            if (!(first <= last)) continue;
            for (auto strip = static_cast<std::size_t>(first); static_cast<double>(strip) <= last;
                 ++strip)
                bins[begin / blockSize][strip].push_back(static_cast<std::uint32_t>(i));
        }
    });
    return bins;
}

Rasteriser::SortedLayer Rasteriser::sort(const Layer& layer) const {
    SortedLayer sorted{&layer};
    sorted.polygons = sortIntoStrips(layer.polygons, [](const Polygon& polygon) {
        Rect bounds;
        for (const Ring& ring : polygon.rings) bounds.include(boundsOf(ring));
        return Span(bounds.low.y - polygon.borderWidth, bounds.high.y + polygon.borderWidth);
    });
    sorted.discs = sortIntoStrips(layer.discs, [](const Disc& disc) {
        return Span(disc.centre.y - disc.radius - Rules::rimWidth / 2,
                    disc.centre.y + disc.radius + Rules::rimWidth / 2);
    });
    const auto spanOfLine = [](const Line& line) { return spanOf(line); };
    sorted.lines = sortIntoStrips(layer.lines, spanOfLine);
    if (layer.kind != Layer::Kind::Ink) return sorted;
    sorted.flattened = flatten(layer.curves, scale_).lines;
    sorted.flattenedLines = sortIntoStrips(sorted.flattened, spanOfLine);
    sorted.leastChroma = InkBuffer::leastChromaOf(layer);
    return sorted;
}

void Rasteriser::paint(const SortedLayer& sorted, std::size_t index, Image& strip) {
    const Layer& layer = *sorted.layer;
    const Vec2 offset{0, -static_cast<double>(index * stripRows)};
    Rect window = Rect::at({}, {1.0 * pixels_.width, static_cast<double>(strip.rows())});
    if (layer.clip) {
        const auto onStrip = [&](Vec2 point) {
            return Vec2{std::round(scale_ * point.x), std::round(scale_ * point.y)} + offset;
        };
        window = window.intersection({onStrip(layer.clip->low), onStrip(layer.clip->high)});
    }
    if (window.size().isEmpty()) return;
    const auto forMarks = [&](const Bins& bins, const auto& marks, const auto& visit) {
        for (const auto& block : bins) {
            progress_.checkpoint();
            for (const std::uint32_t i : block[index]) visit(marks[i]);
        }
    };
    const auto withCairo = [&](const auto& action) {
        for (int left = 0; left < pixels_.width; left += CairoPainter::widestImage) {
            CairoPainter painter(strip, left, scale_, offset);
            painter.clipTo(layer.clip);
            action(painter);
            painter.finish();
        }
    };

    const bool isInk = layer.kind == Layer::Kind::Ink;
    withCairo([&](CairoPainter& painter) {
        const auto draw = [&](const auto& mark) { painter.draw(mark); };
        if (layer.raster) painter.draw(*layer.raster, size_);
        forMarks(sorted.polygons, layer.polygons, draw);
        if (isInk) return;
        forMarks(sorted.lines, layer.lines, draw);
        std::ranges::for_each(layer.curves, draw);
    });
    if (isInk && layer.lines.size() + layer.curves.size() > 0) {
        InkBuffer& buffer = inkBuffers_.local();
        buffer.reset(static_cast<int>(index * stripRows), sizeOf(strip));
        const auto add = [&, scale = static_cast<float>(scale_)](const Line& line) {
            buffer.add(line, scale);
        };
        forMarks(sorted.lines, layer.lines, add);
        forMarks(sorted.flattenedLines, sorted.flattened, add);
        buffer.printOn(strip, window, sorted.leastChroma);
    }
    forMarks(sorted.discs, layer.discs, [&](Disc disc) {
        disc.centre = scale_ * disc.centre + offset;
        disc.radius *= scale_;
        paintDisc(disc, scale_, window, strip);
    });
    withCairo([&](CairoPainter& painter) {
        for (const Box& box : layer.boxes) painter.draw(box);
        const Rect shown{(window.low - offset) / scale_, (window.high - offset) / scale_};
        for (const Text& text : layer.texts) {
            if (text.box().grown(0.3 * text.size).overlaps(shown)) painter.draw(text);
        }
    });
}

Image Rasteriser::strip(std::size_t index) {
    const auto rows = static_cast<std::size_t>(pixels_.height) - index * stripRows;
    Image strip(std::min(stripRows, rows), static_cast<std::size_t>(pixels_.width));
    std::ranges::fill(strip.values(), pixelOf(background_));
    for (const SortedLayer& layer : layers_) paint(layer, index, strip);
    return strip;
}

Image Rasteriser::image() {
    Image whole(static_cast<std::size_t>(pixels_.height), static_cast<std::size_t>(pixels_.width));
    runTasks(stripCount(), [&](std::size_t index) {
        const Image part = strip(index);
        std::ranges::copy(part.values(), whole[index * stripRows].data());
    });
    return whole;
}

Image render(const Picture& picture, PixelSize pixels, const Progress& progress) {
    return Rasteriser(picture.layers, picture.size, picture.background, pixels, progress).image();
}

}  // namespace strata
