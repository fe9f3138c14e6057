#include "ui/scene/legend.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>

#include "core/support/text.h"

namespace strata {
namespace {

constexpr double rowHeight = 20;
constexpr double padding = 6;
constexpr double swatch = 11;

/// Lays texts and boxes side by side.
class Row {
public:
    Row(Layer& layer, double top, Colour ink) : layer_(layer), top_(top), ink_(ink) {}

    double end() const { return x_; }
    double widthOf(const QString& text) const { return metrics_.horizontalAdvance(text); }

    void addText(const QString& text, double gapAfter) {
        layer_.texts.push_back({{x_, top_ + 14}, text, ink_});
        x_ += std::ceil(widthOf(text)) + gapAfter;
    }
    void addBox(Colour colour, double width, double gapAfter) {
        layer_.boxes.push_back({{x_, top_ + 4, width, swatch}, colour});
        x_ += width + gapAfter;
    }

private:
    Layer& layer_;
    double top_;
    Colour ink_;
    double x_ = 2 * padding;
    QFontMetricsF metrics_{pictureFont()};
};

void drawScale(const LegendKey& key, Row& row) {
    for (std::size_t i = 0; i < key.entries.size(); ++i) {
        const auto& [label, colour] = key.entries[i];
        if (i == 0) row.addText(label, 5);
        row.addBox(colour, 6, i + 1 == key.entries.size() ? 5 : 0);
        if (i + 1 == key.entries.size()) row.addText(label, 0);
    }
}

void drawSwatches(const LegendKey& key, Row& row, double width) {
    constexpr double roomForRest = 110;
    std::size_t left = key.entries.size() + key.omitted;
    for (const auto& [label, colour] : key.entries) {
        const double needed = swatch + 4 + row.widthOf(label) + (left > 1 ? roomForRest : padding);
        if (row.end() + needed > width) break;
        row.addBox(colour, swatch, 4);
        row.addText(label, 12);
        --left;
    }
    const QString rest = QString::fromStdString("and " + withCommas(left) + " more");
    if (left > 0 && row.end() + row.widthOf(rest) < width) row.addText(rest, 0);
}

}  // namespace

LegendKey edgeLengthLegend() {
    return {QStringLiteral("Edge length"),
            {{QStringLiteral("compressed"), stretchColour(0.5)},
             {QStringLiteral("ideal"), stretchColour(1)},
             {QStringLiteral("stretched"), stretchColour(2)}}};
}

double heightOf(const Legend& legend) {
    return legend.empty() ? 0 : rowHeight * static_cast<double>(legend.size()) + 2 * padding;
}

Layer drawLegend(const Legend& legend, QSizeF picture, const Theme& theme) {
    Layer layer{.name = "legend"};
    const double top = picture.height() - heightOf(legend);
    layer.boxes.push_back({{0, top, 0, heightOf(legend)}, theme.background.faded(0.85)});
    for (double rowTop = top + padding; const LegendKey& key : legend) {
        Row row(layer, rowTop, theme.ink);
        row.addText(key.title, 14);
        if (key.isScale) {
            drawScale(key, row);
        } else {
            drawSwatches(key, row, picture.width());
        }
        QRectF& plate = layer.boxes.front().rect;
        plate.setWidth(std::max(plate.width(), row.end() + padding));
        rowTop += rowHeight;
    }
    return layer;
}

}  // namespace strata
