#include "core/picture/marks.h"

#include <set>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {

void Layer::moveBy(Vec2 offset) {
    for (Polygon& polygon : polygons) {
        for (Ring& ring : polygon.rings) {
            for (Vec2& point : ring) point += offset;
        }
    }
    for (Line& line : lines)
        line = lineBetween(line.from() + offset, line.to() + offset, line.width, line.colour);
    for (Curve& curve : curves) {
        for (Vec2& point : curve.points) point += offset;
    }
    for (Disc& disc : discs) disc.centre += offset;
    for (Box& box : boxes) box.rect = box.rect.moved(offset);
    for (LegendEntry& entry : entries) entry.box = entry.box.moved(offset);
    for (Text& text : texts) {
        text.corner += offset;
        text.anchor += offset;
    }
}

void Layer::attach(std::size_t level, Ends ends) {
    if (!attachments) attachments = Attachments{level};
    const auto fill = [ends](std::vector<Ends>& list, std::size_t count) {
        while (list.size() < count) list.push_back(ends);
    };
    fill(attachments->polygons, polygons.size());
    fill(attachments->lines, lines.size());
    fill(attachments->curves, curves.size());
    fill(attachments->discs, discs.size());
}

std::string noteOnFonts(const Picture& picture) {
    std::set<std::string> scripts;
    for (const Layer& layer : picture.layers) {
        for (const Text& text : layer.texts) scripts.insert(text.block->missingScript);
    }
    scripts.erase("");
    if (scripts.empty()) return {};
    std::vector<std::string> fonts;
    for (const std::string& script : scripts) {
        const bool isEastAsian = script == "Han" || script == "Hiragana" || script == "Katakana" ||
                                 script == "Hangul" || script == "Bopomofo";
        const std::string font = script == "Symbols" ? "Noto Color Emoji"
                                 : isEastAsian       ? "Noto Sans CJK"
                                                     : "Noto Sans " + script;
        if (std::ranges::count(fonts, font) == 0) fonts.push_back(font);
    }
    return fmt::format("some letters are drawn as boxes, since a font is missing: install {}",
                       joined(fonts));
}

}  // namespace strata
