#pragma once

#include <QFont>
#include <QRectF>
#include <QString>
#include <optional>
#include <string>
#include <vector>

#include "core/picture/colour.h"

/// A picture as plain shapes in logical pixels. The screen and every export draw the same ones.
namespace strata {

struct Disc {
    QPointF centre;  ///< Doubles, for a ball can be far larger than the view.
    double radius = 0;
    Colour fill;
    Colour rim{};  ///< Drawn over the fill, rimWidth wide, along the circle.
    bool isSphere = false;
};

inline constexpr double rimWidth = 1;

/// A sphere is a disc under a radial gradient, from white through nothing to black. In radii, the
/// gradient starts this far up and left of the centre, and is this long. disc.frag has the same.
inline constexpr double sphereLightOffset = 0.35;
inline constexpr double sphereLightReach = 1.5;
inline constexpr double sphereLightOpacity = 0.5;

/// Already cut to the view.
struct Line {
    float x1 = 0;
    float y1 = 0;
    float x2 = 0;
    float y2 = 0;
    float width = 1;
    Colour colour;
};

inline Line lineBetween(QPointF from, QPointF to, double width, Colour colour) {
    return {static_cast<float>(from.x()), static_cast<float>(from.y()), static_cast<float>(to.x()),
            static_cast<float>(to.y()),   static_cast<float>(width),    colour};
}

inline constexpr int usualTextSize = 12;

struct Box {
    QRectF rect;
    Colour fill;
};

struct Text {
    QPointF baseline;  ///< Where it starts.
    QString text;
    Colour colour;
    int size = usualTextSize;
};

/// The one font of all texts in a picture.
QFont pictureFont(int size = usualTextSize);

/// Someone's UTF-8 text on one line, cut to a moderate length.
QString oneLine(const std::string& text);
/// To about three digits.
QString shortNumber(double number);

/// Marks with a common meaning. The kinds are drawn in the order in which they stand here.
struct Layer {
    std::string name;
    std::vector<Line> lines{};
    std::vector<Disc> discs{};
    std::vector<Box> boxes{};
    std::vector<Text> texts{};
    QRectF clip{};  ///< In exports, confines the lines and discs unless it is null.
};

struct Picture {
    QSizeF size;
    Colour background;
    std::vector<Layer> layers{};  ///< From the bottom up. Boxes and texts lie over all shapes.
    bool isComplete = true;       ///< False if marks were left out to meet a budget.
    std::optional<QSizeF> millimetres{};  ///< How large it is to be printed.
};

/// Roughly how long a mark takes to draw, in units of one tiny mark.
double drawingCost(const Line& line);
double drawingCost(const Disc& disc, QSizeF view);

}  // namespace strata
