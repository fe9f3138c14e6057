#include <map>

#include <fmt/format.h>

#include "core/export/page/sheet.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// One edge, or several that join the same vertices in the same way and have the same sign.
struct PageStroke {
    enum Flag : std::uint8_t { Forward = 1, Backward = 2, Negative = 4, Echo = 8 };

    Excerpt::Pair pair;
    unsigned flags = 0;  ///< An echo has the sign of an earlier stroke of its pair.
    Vertex edgeCount = 1;
    double lane = 0;
    double strength = 1;  ///< Over the typical one.
    double weight = NAN;  ///< As the file gave it.
    double width = 0;
    Colour colour{};
};

unsigned flagsOfRow(const EdgeLook& look, Vertex row, Vertex from) {
    const EdgeTable& table = *look.table();
    const unsigned way = !table.isDirected(row)          ? 0U
                         : table.edges[row].from == from ? unsigned{PageStroke::Forward}
                                                         : unsigned{PageStroke::Backward};
    return look.isNegative(row) ? way | PageStroke::Negative : way;
}

PageStroke strokeOfRows(const Scene& scene, Excerpt::Pair pair, std::span<const Vertex> rows) {
    const EdgeLook& look = scene.look().edges();
    const EdgeTable& table = *look.table();
    const auto sizeOf = [&](Vertex row) { return std::abs(table.strengthOf(row)); };
    const double typical =
        look.hasOwnStrengths() ? look.typicalStrength() : scene.level(0).typicalWeight;
    PageStroke stroke{.pair = pair,
                      .flags = flagsOfRow(look, rows.front(), pair.from),
                      .edgeCount = static_cast<Vertex>(rows.size()),
                      .strength = 0,
                      .colour = look.colourOf(std::ranges::max(rows, {}, sizeOf))};
    for (const Vertex row : rows) {
        stroke.strength += sizeOf(row) / typical;
        if (look.hasWidths()) stroke.width = std::max(stroke.width, look.widthOf(row));
        if (!table.weights.empty() && !std::isnan(table.weights[row]))
            stroke.weight = table.weights[row] + (std::isnan(stroke.weight) ? 0 : stroke.weight);
    }
    return stroke;
}

/// Parallel edges stay apart only in a graph so small that every view has room for them.
void addStrokesOfRows(const Scene& scene, Excerpt::Pair pair, std::span<const Vertex> rows,
                      std::vector<PageStroke>& strokes) {
    constexpr std::size_t mostEdgesApart = 1500;
    const std::size_t mostLanes = pair.from == pair.to ? 4 : 12;
    const EdgeLook& look = scene.look().edges();
    const bool areApart = look.table()->size() < mostEdgesApart && rows.size() <= mostLanes;
    std::map<std::pair<unsigned, Vertex>, std::vector<Vertex>> alike;
    for (const Vertex row : rows) {
        if (look.isShown(row))
            alike[{flagsOfRow(look, row, pair.from), areApart ? row : 0}].push_back(row);
    }
    const std::size_t first = strokes.size();
    for (double lane = (static_cast<double>(alike.size()) - 1) / 2; const auto& each : alike) {
        PageStroke stroke = strokeOfRows(scene, pair, each.second);
        stroke.lane = lane--;
        if (strokes.size() > first &&
            ((strokes.back().flags ^ stroke.flags) & PageStroke::Negative) == 0)
            stroke.flags |= PageStroke::Echo;
        strokes.push_back(stroke);
    }
}

/// In the order of their ends' places.
std::vector<PageStroke> strokesOf(const Sheet& sheet) {
    const Scene& scene = sheet.scene;
    const Graph& graph = scene.hierarchy().graph(0);
    const EdgeLook& look = scene.look().edges();
    std::vector<PageStroke> strokes;
    auto next = sheet.excerpt.pairs().begin();
    for (const Vertex u : sheet.excerpt.vertices()) {
        if (look.showsLoops()) addStrokesOfRows(scene, {u, u}, look.pairRows().loopsAt(u), strokes);
        for (; next != sheet.excerpt.pairs().end() && next->from == u; ++next) {
            if (look.table() == nullptr) {
                strokes.push_back({.pair = *next,
                                   .strength = relativeStrengthOf(scene, next->arc),
                                   .weight = graph.isWeighted() ? graph.weight(next->arc) : NAN});
                continue;
            }
            const Arc rising = u < next->to ? next->arc : graph.arcBetween(next->to, u);
            addStrokesOfRows(scene, *next, look.pairRows().along(rising), strokes);
        }
    }
    return strokes;
}

/// The part of an edge's claim to ink that does not depend on the view, as in drawEdges().
double priorityOfStroke(const Scene& scene, const PageStroke& stroke) {
    const auto [u, v, arc] = stroke.pair;
    if (u == v || scene.style().coloursByLength()) return 1;
    const Graph& graph = scene.hierarchy().graph(0);
    const Look& look = scene.look();
    double priority =
        std::sqrt(relativeStrengthOf(scene, arc) / std::min(graph.degree(u), graph.degree(v)));
    if (look.edges().hasOwnStrengths() && look.edges().strengthOf(arc) < 0) priority *= 1.3;
    if (look.groupOf(u) != look.groupOf(v) && scene.outlines() == Outlines::Regions &&
        scene.style().edgeStyle != EdgeStyle::Bundled && !look.edges().hasColours())
        priority *= 0.2;
    return scene.isReadable() ? std::sqrt(priority) : priority;
}

Colour colourOfStroke(const Scene& scene, const PageStroke& stroke) {
    if (!scene.style().coloursByLength()) return stroke.colour;
    const Points& centres = scene.snapshot().positions();
    return stretchColour(distance(centres[stroke.pair.from], centres[stroke.pair.to]) /
                         scene.level(0).idealEdgeLength);
}

std::string spellWeight(double weight) {
    if (std::isnan(weight)) return {};
    return weight == std::floor(weight) ? exactText(weight) : fmt::format("{:.6g}", weight);
}

/// How the edges share their ink, as in drawEdges() and EdgePen.
Json describeInk(const Scene& scene) {
    constexpr std::array styleNames{"auto", "straight", "curved", "bundled"};
    const Style& style = scene.style();
    const Graph& graph = scene.hierarchy().graph(0);
    const bool isEven = style.coloursByLength();
    const bool isColoured = scene.look().edges().hasColours();
    const bool isReadable = scene.isReadable();
    const bool favoursLong = isColoured || style.edgeStyle == EdgeStyle::Bundled;
    return {{"areShown", style.showsEdges},
            {"style", styleNames.at(static_cast<std::size_t>(style.edgeStyle))},
            {"opacity", style.edgeOpacity},
            {"width", style.edgeWidth},
            {"boldness", isEven ? 1.25 : 1},
            {"lengthRoots", isEven ? 1 : int{favoursLong} + int{isReadable}},
            {"meanDepth", isEven       ? 0.9
                          : isColoured ? 0.26
                          : isReadable ? 0.2
                                       : 0.15},
            {"mostDepth", isEven || (isColoured && isReadable)     ? 2.5
                          : isColoured                             ? 1.2
                          : isReadable || graph.meanDegree() < 3.5 ? 0.8
                                                                   : 0.45},
            {"leastDepth", graph.edgeCount() > 20'000 ? 0.04 : 0},
            {"typicalLength", scene.level(0).typicalEdgeLength},
            {"blendsEnds", scene.look().coloursAmounts()}};
}

}  // namespace

Json packStrokes(const Sheet& sheet, Parcel& parcel) {
    const Scene& scene = sheet.scene;
    const EdgeLook& look = scene.look().edges();
    const std::vector<PageStroke> strokes = strokesOf(sheet);
    const auto onlyIf = [&](bool isNeeded) {
        return std::span(strokes).first(isNeeded ? strokes.size() : 0);
    };
    const auto octaves = [](double ratio) { return std::clamp(std::log2(ratio), -30.0, 30.0); };

    std::vector<double> counts(sheet.excerpt.vertices().size());
    std::vector<double> gaps;
    for (Vertex last = 0; const PageStroke& stroke : strokes) {
        const Vertex from = sheet.excerpt.placeOf(stroke.pair.from);
        const Vertex to = sheet.excerpt.placeOf(stroke.pair.to);
        gaps.push_back(to - (counts[from]++ == 0 ? from : last));
        last = to;
    }
    parcel.addNumbers("strokes.perVertex", counts);
    parcel.addNumbers("strokes.gap", gaps);
    parcel.addEach("strokes.flags", strokes, [](const PageStroke& each) { return each.flags; });
    parcel.addEach("strokes.edges", strokes, [](const PageStroke& each) { return each.edgeCount; });
    parcel.addEach(
        "strokes.lane", strokes, [](const PageStroke& each) { return each.lane; }, 0.5);
    parcel.addEach(
        "strokes.priority", strokes,
        [&](const PageStroke& each) { return octaves(priorityOfStroke(scene, each)); }, 0.25);
    parcel.addEach(
        "strokes.strength", strokes, [&](const PageStroke& each) { return octaves(each.strength); },
        0.125);
    parcel.addEach(
        "strokes.width", onlyIf(look.hasWidths()),
        [](const PageStroke& each) { return each.width; }, 0.05);
    parcel.addEach("strokes.colour", onlyIf(look.hasColours() || scene.style().coloursByLength()),
                   [&](const PageStroke& each) { return colourOfStroke(scene, each).hex(); });
    parcel.addLines("strokes.weight",
                    linesOf(onlyIf(scene.look().dataset().hasWeights()),
                            [](const PageStroke& each) { return spellWeight(each.weight); }));
    return describeInk(scene);
}

}  // namespace strata
