#include "core/scene/margins.h"

#include <algorithm>
#include <sstream>

#include "core/support/text.h"

namespace strata {
namespace {

/// A text on an opaque band across the picture, with its top at 0.
Layer bandOf(const char* name, const std::string& text, double size, bool isBold, double width,
             const Style& style) {
    const Vec2 padding{1.0 * style.labelSize, style.labelSize / 2.0};
    const auto block = typeset(asParagraphs(text), {style.font, isBold},
                               std::max(4.0, (width - 2 * padding.x) / size));
    const Rect band = Rect::at({}, {width, size * block->size.height + 2 * padding.y});
    return {.name = name,
            .kind = Layer::Kind::Fixed,
            .polygons = {{{cornersOf(band)}, style.theme().background}},
            .texts = {{block, padding, size, style.theme().ink}}};
}

double heightOfBand(const Layer& band) {
    return boundsOf(band.polygons[0].rings[0]).size().height;
}

}  // namespace

Margins drawMargins(const Legend& legend, Size picture, const Style& style) {
    Margins margins{{}, Rect::at({}, picture)};
    if (!trimmed(style.title).empty()) {
        const double size = std::max(1.5 * style.labelSize, picture.shortSide() / 40);
        margins.room.low.y = heightOfBand(margins.layers.emplace_back(
            bandOf("title", style.title, size, true, picture.width, style)));
    }
    if (!trimmed(style.caption).empty()) {
        Layer& caption = margins.layers.emplace_back(
            bandOf("caption", style.caption, style.labelSize, false, picture.width, style));
        margins.room.high.y -= heightOfBand(caption);
        caption.moveBy({0, margins.room.high.y});
    }
    if (!legend.empty()) margins.layers.push_back(drawLegend(legend, style, margins.room));
    return margins;
}

std::string asParagraphs(const std::string& text) {
    constexpr std::size_t mostLines = 20;
    constexpr std::size_t mostLetters = 3000;
    std::vector<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; lines.size() < mostLines && std::getline(stream, line);) {
        if (!trimmed(line).empty()) lines.push_back(oneLine(line, mostLetters));
    }
    return joined(lines, "\n");
}

}  // namespace strata
