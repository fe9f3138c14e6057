#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/picture/image.h"
#include "core/picture/rules.h"
#include "core/picture/shapes.h"
#include "core/picture/text.h"

/// A picture as plain shapes in logical pixels, with y down. The screen and every export draw the
/// same ones.
namespace strata {

struct Disc {
    Vec2 centre;  ///< In doubles, since a ball can be far larger than the view.
    double radius = 0;
    Colour fill;
    Colour rim{};  ///< Drawn over the fill, Rules::rimWidth wide, along the circle.
    bool isSphere = false;
    VertexShape shape = VertexShape::Circle;  ///< Any other has its tips on the circle.
};

/// Already cut to the view. There can be millions, so it is small.
struct Line {
    float x1 = 0;
    float y1 = 0;
    float x2 = 0;
    float y2 = 0;
    float width = 1;
    Colour colour;

    Vec2 from() const { return {x1, y1}; }
    Vec2 to() const { return {x2, y2}; }
};

inline Line lineBetween(Vec2 from, Vec2 to, double width, Colour colour) {
    return {static_cast<float>(from.x), static_cast<float>(from.y), static_cast<float>(to.x),
            static_cast<float>(to.y),   static_cast<float>(width),  colour};
}

/// The control points of a cubic Bézier curve.
using Cubic = std::array<Vec2, 4>;

struct Curve {
    Cubic points;
    float width = 1;
    Colour colour;
};

/// A point is inside if an odd number of its rings enclose it.
struct Polygon {
    std::vector<Ring> rings;
    Colour fill;
    Colour border{};
    double borderWidth = 1;
};

/// For a disc of any shape but the circle.
inline Polygon polygonOf(const Disc& disc) {
    return {
        {cornersOf(disc.shape, disc.centre, disc.radius)}, disc.fill, disc.rim, Rules::rimWidth};
}

struct Box {
    Rect rect;
    Colour fill;
};

inline constexpr int usualTextSize = 12;

/// What a label names. A label keeps its key from one picture to the next.
struct LabelKey {
    enum class Kind : std::uint8_t { Node, Note, Edge };

    Kind kind = Kind::Node;
    std::size_t level = 0;
    std::uint32_t index = 0;  ///< Of the node. For an edge, of its source.
    std::uint32_t row = 0;    ///< Of an edge.

    auto operator<=>(const LabelKey&) const = default;
};

struct Text {
    /// How the lines of a text line up.
    enum class Alignment : std::uint8_t { Left, Centre, Right };

    std::shared_ptr<const TextBlock> block;
    Vec2 corner;  ///< The upper left.
    double size = usualTextSize;
    Colour colour;
    Colour halo{};  ///< An outline, haloWidth ems beyond the letters, that keeps them legible.
    Alignment alignment = Alignment::Left;
    Vec2 anchor{};  ///< The labelled point, which the text follows while the view moves.
    LabelKey key{};
    double angle = 0;  ///< In radians, clockwise about the corner.

    static constexpr double haloWidth = 0.13;

    /// The unit vector along its lines.
    Vec2 axis() const { return {std::cos(angle), std::sin(angle)}; }
    /// The bounding box of the turned text.
    Rect box() const {
        const Vec2 along = size * block->size.width * axis();
        const Vec2 down = size * block->size.height * axis().turned();
        return boundsOf(std::array{corner, corner + along, corner + down, corner + along + down});
    }
    /// The left end of a line's baseline, before the text is turned.
    Vec2 startOfLine(std::size_t line) const {
        const double slack = block->size.width - block->lines[line].width;
        return corner +
               size * Vec2{slack * static_cast<double>(alignment) / 2,
                           TextBlock::baseline + TextBlock::lineHeight * static_cast<double>(line)};
    }
};

/// Which edge a stroke stands for.
struct EdgeKey {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::uint32_t row = ~0U;  ///< Unknown for an edge of a plain graph, which its ends identify.

    bool operator==(const EdgeKey&) const = default;
};

/// Where an edge can be pointed at. It is not painted.
struct Handle {
    Cubic course;
    EdgeKey edge;
};

/// Where a title or a swatch of the legend can be pointed at. It is not painted.
struct LegendEntry {
    Rect box;
    std::string label;  ///< As it was before any rewording.
    Colour colour{};    ///< Transparent unless it stands for a colour that a person can choose.
    std::optional<VertexShape> shape{};

    bool isSelectable() const { return colour.alpha > 0 || shape; }
};

/// The nodes that a mark belongs to. A disc or a loop has the same one twice.
struct Ends {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
};

/// Which nodes the marks of a layer belong to, so that they can follow those without being drawn
/// again. Each list runs beside the layer's own.
struct Attachments {
    std::size_t level = 0;
    std::vector<Ends> polygons{};
    std::vector<Ends> lines{};
    std::vector<Ends> curves{};
    std::vector<Ends> discs{};
};

/// Marks with a common meaning. The kinds are drawn in the order in which they stand here.
struct Layer {
    enum class Kind : std::uint8_t {
        Shapes,  ///< Each mark covers those before it.
        Ink,     ///< Its lines and curves are summed and then toned, as InkBuffer tells.
        Labels,  ///< Texts alone. On the screen they keep their size while the view moves.
        Fixed,   ///< On the screen it stays put while the view moves.
    };

    std::string name;
    Kind kind = Kind::Shapes;
    Raster raster{};  ///< Stretched over the whole picture.
    std::vector<Polygon> polygons{};
    std::vector<Line> lines{};
    std::vector<Curve> curves{};
    std::vector<Disc> discs{};
    std::vector<Box> boxes{};
    std::vector<Text> texts{};
    std::vector<Handle> handles{};
    std::vector<LegendEntry> entries{};
    std::optional<Attachments> attachments{};
    std::optional<Rect> clip{};  ///< Confines its marks.
    bool isComplete = true;      ///< False if marks were left out to meet a budget.

    std::size_t markCount() const {
        return polygons.size() + lines.size() + curves.size() + discs.size() + boxes.size() +
               texts.size();
    }
    void moveBy(Vec2 offset);
    /// Gives the marks that were added since the last call to these nodes of a level.
    void attach(std::size_t level, Ends ends);
};

/// How the marks of nodes fade and shrink with their depth, which is in pixels away from the
/// viewer. draw() has already applied the cue. A painter that orbits the marks needs it to correct
/// them.
struct DepthCue {
    double front = 0;
    double back = 1;

    double shareAt(double depth) const {
        return std::clamp((depth - front) / (back - front), 0.0, 1.0);
    }
    /// How much is left of a disc's difference from the background, and of a line's ink.
    double clearnessAt(double depth) const {
        return std::lerp(1, Rules::leastClearness, shareAt(depth));
    }
    /// The factor on a vertex's radius.
    double sizeAt(double depth) const {
        return std::lerp(Rules::frontSize, Rules::backSize, shareAt(depth));
    }
};

struct Picture {
    Size size;
    Colour background;
    std::vector<Layer> layers{};        ///< From the bottom up.
    std::optional<Size> millimetres{};  ///< How large it is to be printed.

    bool isComplete() const { return std::ranges::all_of(layers, &Layer::isComplete); }
};

/// What a person should know about a picture's letters that no font has, or an empty string.
std::string noteOnFonts(const Picture& picture);

}  // namespace strata
