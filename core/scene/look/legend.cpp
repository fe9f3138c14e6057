#include "core/scene/look/legend.h"

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

/// Set in the id of a swatch's label, whose other bits are its colour.
constexpr std::uint64_t swatchFlag = 1U << 24U;

/// Lays the keys side by side in rows, from the top down. Lengths are in ems.
class Typesetter {
public:
    Typesetter(const Legend& legend, double width, const Style& style)
        : em_(style.labelSize), width_(width / em_), style_(style) {
        for (const LegendKey& key : legend) {
            // A key joins the last row if it fits there whole.
            const Typesetter before = *this;
            if (bottom_ > padding && key.samples.empty() == (rowHeight_ == usualRowHeight)) {
                advance(1.5);
                add(key);
                if (bottom_ == before.bottom_ && x_ <= width_ && !isCut_) continue;
                *this = before;
            }
            startRow(key);
            add(key);
        }
    }

    Size size() const { return em_ * Size{widest_ + padding, bottom_ + padding}; }
    const Layer& layer() const { return layer_; }

private:
    static constexpr double usualRowHeight = 1.55;
    static constexpr double padding = 0.5;
    static constexpr double swatch = 0.85;
    static constexpr double gap = 0.3;

    double widthOf(const std::string& text) const {
        return typeset(text, {style_.font})->size.width;
    }
    double middle() const { return bottom_ - rowHeight_ / 2; }

    void startRow(const LegendKey& key) {
        x_ = 2 * padding;
        rowHeight_ = usualRowHeight;
        for (const LegendKey::Sample& sample : key.samples)
            rowHeight_ = std::max(rowHeight_, 2 * sample.radius / em_ + gap);
        bottom_ += rowHeight_;
    }
    void advance(double by) { widest_ = std::max(widest_, x_ += by); }

    Text& addText(const std::string& text, double gapAfter, bool isBold = false) {
        const auto block = typeset(text, {style_.font, isBold});
        layer_.texts.push_back(
            {block, em_ * Vec2{x_, middle() - TextBlock::lineHeight / 2}, em_, style_.theme().ink});
        advance(block->size.width + gapAfter);
        return layer_.texts.back();
    }

    void add(const LegendKey& key) {
        isCut_ = false;
        addText(key.title, 0.9,
                key.scale.size() + key.swatches.size() + key.samples.size() > 0 ||
                    key.pixelsPerLength > 0);
        if (key.pixelsPerLength > 0) addScaleBar(key.pixelsPerLength);
        if (!key.scale.empty()) addScale(key.scale);
        addSwatches(key);
        for (const auto& [label, radius] : key.samples) {
            if (key.samplesAreLines) {
                layer_.boxes.push_back(
                    {Rect::at(em_ * Vec2{x_, middle()} - Vec2{0, radius}, {2 * em_, 2 * radius}),
                     style_.theme().ink.faded(0.55)});
                advance(2 + gap);
                addText(label, 0.9);
                continue;
            }
            layer_.discs.push_back({em_ * Vec2{x_, middle()} + Vec2{radius, 0}, radius,
                                    style_.theme().ink.faded(0.12),
                                    style_.theme().ink.faded(0.55)});
            advance(2 * radius / em_ + gap);
            addText(label, 0.9);
        }
    }

    /// The longest of 1, 2 or 5 times a power of ten that fits.
    void addScaleBar(double pixelsPerLength) {
        const double most = Rules::scaleBarLength / pixelsPerLength;
        const double power = std::pow(10, std::floor(std::log10(most)));
        const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        const double pixels = length * pixelsPerLength;
        layer_.boxes.push_back(
            {Rect::at(em_ * Vec2{x_, middle()} - Vec2{0, 1}, {pixels, 2}), style_.theme().ink});
        advance(pixels / em_ + gap);
        addText(fmt::format("{:g}", length), 0.9);
    }

    void addScale(std::span<const LegendKey::Swatch> stops) {
        constexpr double stopWidth = 0.4;
        for (const auto& [label, colour, shape] : stops) {
            const bool isLast = &colour == &stops.back().colour;
            if (!label.empty() && !isLast) {
                if (&colour != &stops.front().colour) advance(gap);
                addText(label, gap);
            }
            // Each overlaps the next, or the seams would show.
            layer_.boxes.push_back({Rect::at(em_ * Vec2{x_, middle() - swatch / 2},
                                             em_ * Size{stopWidth + 0.1, swatch}),
                                    colour});
            advance(stopWidth);
        }
        advance(gap);
        addText(stops.back().label, 1);
    }

    void addSample(Colour colour, std::optional<Shape> shape) {
        const Theme theme = style_.theme();
        if (colour.alpha == 0) colour = restColour;
        const Rect box =
            Rect::at(em_ * Vec2{x_, middle() - swatch / 2}, em_ * Size{swatch, swatch});
        const Colour outline = theme.isPale(colour) ? theme.legible(colour) : Colour{};
        if (shape) {
            const double radius = Rules::sampleRadius * em_ * starOf(*shape).reach;
            return layer_.discs.push_back({box.centre(), radius, colour, outline, false, *shape});
        }
        if (outline.alpha > 0) layer_.boxes.push_back({box, outline});
        layer_.boxes.push_back({box.grown(outline.alpha > 0 ? -Rules::rimWidth : 0), colour});
    }

    void addSwatches(const LegendKey& key) {
        constexpr double roomForRest = 7;
        std::size_t left = key.swatches.size();
        int rowsLeft = key.mostRows - 1;
        for (const auto& [label, colour, shape] : key.swatches) {
            const double needed = swatch + gap + widthOf(label);
            const auto fits = [&] {
                return x_ + needed + (left > 1 && rowsLeft == 0 ? roomForRest : padding) <= width_;
            };
            if (!fits() && rowsLeft > 0) {
                --rowsLeft;
                startRow(key);
            }
            if (!fits()) break;
            addSample(colour, shape);
            advance(swatch + gap);
            addText(label, 0.9).id = key.canBePicked ? swatchFlag | colour.hex() : 0;
            --left;
        }
        isCut_ = left > 0;
        const std::string rest = "and " + withCommas(left) + " more";
        if (isCut_ && x_ + widthOf(rest) <= width_) addText(rest, 0);
    }

    double em_;
    double width_;
    Style style_;
    Layer layer_{.name = "legend", .kind = Layer::Kind::Fixed};
    double x_ = 0;
    double bottom_ = padding;
    double rowHeight_ = usualRowHeight;
    double widest_ = 0;
    bool isCut_ = false;
};

}  // namespace

LegendKey edgeLengthKey() {
    return {.title = "Edge length",
            .swatches = {{"compressed", stretchColour(0.5)},
                         {"ideal", stretchColour(1)},
                         {"stretched", stretchColour(2)}},
            .canBePicked = false};
}

LegendKey scaleBarKey(std::string title, double pixelsPerLength) {
    return {.title = std::move(title), .canBePicked = false, .pixelsPerLength = pixelsPerLength};
}

double heightOf(const Legend& legend, double width, const Style& style) {
    return legend.empty() ? 0 : Typesetter(legend, width, style).size().height;
}

Layer drawLegend(const Legend& legend, Size picture, const Style& style) {
    const Typesetter set(legend, picture.width, style);
    Layer layer = set.layer();
    const Size size = set.size();
    layer.polygons.push_back(
        {{{{0, 0}, {size.width, 0}, {size.width, size.height}, {0, size.height}}},
         style.theme().background});
    layer.moveBy({0, picture.height - size.height});
    return layer;
}

std::optional<LegendKey::Swatch> swatchAt(std::span<const Text> texts, Vec2 point) {
    for (const Text& text : texts) {
        Rect box = text.box().grown(0.2 * text.size);
        box.low.x -= text.size;
        if ((text.id & swatchFlag) != 0 && box.contains(point))
            return LegendKey::Swatch{text.block->text(),
                                     Colour::rgb(static_cast<std::uint32_t>(text.id))};
    }
    return std::nullopt;
}

}  // namespace strata
