#include "core/scene/legend.h"

#include <algorithm>
#include <cmath>

#include "core/support/text.h"

namespace strata {
namespace {

/// Lays texts and boxes side by side in rows, from the top down. Lengths are in ems.
class Typesetter {
public:
    Typesetter(const Legend& legend, double width, int textSize, Colour ink)
        : em_(textSize), width_(width / em_), ink_(ink) {
        for (const LegendKey& key : legend) {
            startRow();
            addText(key.title, 1.2);
            if (key.isScale) {
                addScale(key);
            } else {
                addSwatches(key);
            }
        }
    }

    Size size() const { return em_ * Size(widest_ + padding, bottom_ + padding); }
    const Layer& layer() const { return layer_; }

private:
    static constexpr double rowHeight = 5.0 / 3;
    static constexpr double padding = 0.5;
    static constexpr double swatch = 0.9;
    static constexpr double gap = 0.35;

    double widthOf(const std::string& text) const { return typeset(text)->size.width; }

    void startRow() {
        x_ = 2 * padding;
        bottom_ += rowHeight;
    }
    void advance(double by) { widest_ = std::max(widest_, x_ += by); }

    void addText(const std::string& text, double gapAfter) {
        layer_.texts.push_back(
            {typeset(text), em_ * Vec2(x_, bottom_ - 0.5 - TextBlock::baseline), 1.0 * em_, ink_});
        advance(widthOf(text) + gapAfter);
    }
    void addBox(Colour colour, double width, double gapAfter) {
        layer_.boxes.push_back(
            {Rect::at(em_ * Vec2(x_, bottom_ - 4.0 / 3), em_ * Size(width, swatch)), colour});
        advance(width + gapAfter);
    }

    void addScale(const LegendKey& key) {
        addText(key.entries.front().label, 0.5);
        for (const LegendKey::Entry& stop : key.entries) addBox(stop.colour, 0.5, 0);
        advance(0.5);
        addText(key.entries.back().label, 0);
    }

    void addSwatches(const LegendKey& key) {
        constexpr double roomForRest = 9;
        std::size_t left = key.entries.size() + key.omitted;
        int rowsLeft = key.mostRows - 1;
        for (const LegendKey::Entry& entry : key.entries) {
            const auto fits = [&] {
                return x_ + swatch + gap + widthOf(entry.label) +
                           (left > 1 && rowsLeft == 0 ? roomForRest : padding) <=
                       width_;
            };
            if (!fits() && rowsLeft > 0) {
                --rowsLeft;
                startRow();
            }
            if (!fits()) break;
            addBox(entry.colour, swatch, gap);
            addText(entry.label, 1);
            --left;
        }
        if (left == 0) return;
        const std::string rest = "and " + withCommas(left) + " more";
        if (x_ + widthOf(rest) > width_ && rowsLeft > 0) startRow();
        if (x_ + widthOf(rest) <= width_) addText(rest, 0);
    }

    int em_;
    double width_;
    Colour ink_;
    Layer layer_{.name = "legend", .kind = Layer::Kind::Fixed};
    double x_ = 0;
    double bottom_ = padding;
    double widest_ = 0;
};

}  // namespace

LegendKey edgeLengthLegend() {
    return {"Edge length",
            {{"compressed", stretchColour(0.5)},
             {"ideal", stretchColour(1)},
             {"stretched", stretchColour(2)}}};
}

double heightOf(const Legend& legend, double width, int textSize) {
    return legend.empty() ? 0 : Typesetter(legend, width, textSize, {}).size().height;
}

Layer drawLegend(const Legend& legend, Size picture, const Theme& theme, int textSize) {
    const Typesetter set(legend, picture.width, textSize, theme.ink);
    Layer layer = set.layer();
    layer.boxes.insert(layer.boxes.begin(),
                       {Rect::at({}, set.size()), theme.background.faded(0.85)});
    layer.moveBy({0, picture.height - set.size().height});
    return layer;
}

}  // namespace strata
