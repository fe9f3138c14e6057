#include "core/scene/look/legend.h"

#include <fmt/format.h>

#include "core/support/assignments.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Lays the keys side by side in rows, from the top down. Lengths are in ems.
class LegendLayout {
public:
    LegendLayout(const Legend& legend, double width, const Style& style)
        : em_(style.labelSize), width_(width / em_), style_(style), wording_(style) {
        for (const LegendKey& key : legend) {
            // A key joins the last row if it fits there whole.
            const LegendLayout before = *this;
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
        const bool isHeading = key.scale.size() + key.swatches.size() + key.samples.size() > 0 ||
                               key.pixelsPerLength > 0;
        layer_.entries.push_back(
            {addText(wording_.of(key.title), 0.9, isHeading).box(), key.title});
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

    void addSample(Colour colour, std::optional<VertexShape> shape) {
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
            const double needed = swatch + gap + widthOf(wording_.of(label));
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
            Rect box = addText(wording_.of(label), 0.9).box().grown(0.2 * em_);
            box.low.x -= em_;
            layer_.entries.push_back({box, label, key.canBePicked ? colour : Colour{}, shape});
            --left;
        }
        isCut_ = left > 0;
        const std::string rest = "and " + withCommas(left) + " more";
        if (isCut_ && x_ + widthOf(rest) <= width_) addText(rest, 0);
    }

    double em_;
    double width_;
    Style style_;
    LegendWording wording_;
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

std::vector<std::string> labelsIn(const Legend& legend) {
    std::vector<std::string> labels;
    for (const LegendKey& key : legend) {
        labels.push_back(key.title);
        for (const LegendKey::Swatch& swatch : key.swatches) labels.push_back(swatch.label);
    }
    return labels;
}

LegendWording::LegendWording(const Style& style) : texts_(parseAssignments(style.legendTexts)) {}

std::string LegendWording::of(const std::string& label) const {
    const auto found = texts_.find(label);
    return found == texts_.end() ? label : oneLine(found->second, 200);
}

Legend LegendWording::pruned(Legend legend) const {
    const auto isLeftOut = [&](const std::string& label) {
        return texts_.contains(label) && of(label).empty();
    };
    std::erase_if(legend, [&](const LegendKey& key) { return isLeftOut(key.title); });
    for (LegendKey& key : legend)
        std::erase_if(key.swatches,
                      [&](const LegendKey::Swatch& swatch) { return isLeftOut(swatch.label); });
    return legend;
}

Layer drawLegend(const Legend& legend, const Style& style, Rect& room) {
    const LegendLayout set(legend, room.high.x - room.low.x, style);
    Layer layer = set.layer();
    const Size size = set.size();
    layer.polygons.push_back({{cornersOf(Rect::at({}, size))}, style.theme().background});
    const Corner corner = style.legendCorner;
    const double left = corner == Corner::BottomLeft || corner == Corner::TopLeft
                            ? room.low.x
                            : std::max(room.low.x, room.high.x - size.width);
    const bool isAtTop = corner == Corner::TopLeft || corner == Corner::TopRight;
    layer.moveBy({left, isAtTop ? room.low.y : room.high.y - size.height});
    room.low.y += isAtTop ? size.height : 0;
    room.high.y -= isAtTop ? 0 : size.height;
    return layer;
}

}  // namespace strata
