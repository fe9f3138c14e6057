#include <fmt/format.h>

#include "core/export/page/page_scene.h"
#include "core/scene/drawing/edge_terms.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// One edge, or several that no view draws apart.
struct PageStroke {
    enum Flag : std::uint8_t { Forward = 1, Backward = 2, Dashed = 4, Falling = 8, Backbone = 16 };

    PageSubset::Pair pair;
    unsigned flags = 0;
    Vertex edgeCount = 1;
    double strength = 1;  ///< Relative to the typical strength.
    double weight = NAN;  ///< As the file gave it.
    double width = 0;
    Colour colour{};
    LabelKey label{};
};

PageStroke strokeOfStrand(const Scene& scene, PageSubset::Pair pair, const Strand& strand) {
    const EdgeLook& look = scene.look().edges();
    const EdgeTable& table = *look.table();
    PageStroke stroke{
        .pair = pair,
        .edgeCount = static_cast<Vertex>(strand.rows.size()),
        .strength = strand.strength / (look.hasOwnStrengths() ? look.typicalStrength()
                                                              : scene.level(0).typicalWeight),
        .width = strand.widest,
        .colour = look.colourOf(strand.strongest),
        .label = {LabelKey::Kind::Edge, 0, table.edges[strand.strongest].from, strand.strongest}};
    if (table.isDirected(strand.strongest))
        stroke.flags |= strand.tail == pair.from ? PageStroke::Forward : PageStroke::Backward;
    if (look.isDashed(strand.strongest)) stroke.flags |= PageStroke::Dashed;
    for (const Vertex row : strand.rows) {
        if (!table.weights.empty() && !std::isnan(table.weights[row]))
            stroke.weight = table.weights[row] + (std::isnan(stroke.weight) ? 0 : stroke.weight);
    }
    return stroke;
}

/// In the order of their ends' indices.
std::vector<PageStroke> strokesOf(const PageScene& page, const InkTerms& terms) {
    const Scene& scene = page.scene;
    const Graph& graph = scene.hierarchy().graph(0);
    const EdgeLook& look = scene.look().edges();
    std::vector<PageStroke> strokes;
    const auto addRows = [&](PageSubset::Pair pair, std::span<const Vertex> rows,
                             std::size_t mostApart) {
        forStrands(
            look, rows, shownCountOf(look, rows) <= mostApart, true,
            [&](const Strand& strand) { strokes.push_back(strokeOfStrand(scene, pair, strand)); });
    };
    auto next = page.subset.pairs().begin();
    for (const Vertex u : page.subset.vertices()) {
        if (look.showsLoops()) addRows({u, u}, look.pairRows().loopsAt(u), Rules::mostLoopsApart);
        for (; next != page.subset.pairs().end() && next->from == u; ++next) {
            if (look.table() == nullptr) {
                strokes.push_back({.pair = *next,
                                   .strength = terms.strengthOf(next->arc),
                                   .weight = graph.isWeighted() ? graph.weight(next->arc) : NAN});
                continue;
            }
            const Arc rising = u < next->to ? next->arc : graph.arcBetween(next->to, u);
            addRows(*next, look.pairRows().along(rising), Rules::mostLanes);
        }
    }
    // Plain straight lines look the same from both ends, so they save the bytes of this flag.
    const bool hasWays = look.table() != nullptr || scene.style().edgeStyle == EdgeStyle::Curved;
    for (PageStroke& stroke : strokes) {
        if (hasWays && stroke.pair.from > stroke.pair.to) stroke.flags |= PageStroke::Falling;
        if (stroke.pair.from != stroke.pair.to && terms.floorOf(stroke.pair.arc) > 0)
            stroke.flags |= PageStroke::Backbone;
    }
    return strokes;
}

double priorityOfPair(const Scene& scene, const InkTerms& terms, PageSubset::Pair pair) {
    const auto [u, v, arc] = pair;
    if (u == v) return 1;
    const Graph& graph = scene.hierarchy().graph(0);
    return terms.priorityOf(arc, 1 / std::sqrt(std::min(graph.degree(u), graph.degree(v))),
                            scene.look().groupOf(u) == scene.look().groupOf(v));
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

/// The bends of each stroke, from its first end on.
void packBends(const PageScene& page, std::span<const PageStroke> strokes, PackedColumns& packed) {
    const BendsOf bendsOf =
        page.scene.routing() != nullptr ? bendsIn(page.scene.snapshot()) : BendsOf();
    std::vector<double> counts;
    std::vector<Vec2> bends;
    for (const PageStroke& stroke : strokes.first(bendsOf ? strokes.size() : 0)) {
        const std::vector<Vec2> own = bendsOf(stroke.pair.from, stroke.pair.to);
        counts.push_back(static_cast<double>(own.size()));
        for (const Vec2 bend : own) bends.push_back(page.sceneView.pixelOf(bend));
    }
    packed.addNumbers("strokes.bends", counts);
    packed.addEach("bends.x", bends, std::mem_fn(&Vec2::x), page.positionStep,
                   PackedColumns::Coding::Differences);
    packed.addEach("bends.y", bends, std::mem_fn(&Vec2::y), page.positionStep,
                   PackedColumns::Coding::Differences);
}

/// Returns the labels that a person has shown, hidden or moved, keyed by their strokes' indices.
Json packEdgeLabels(const Look& look, std::span<const PageStroke> strokes, PackedColumns& packed) {
    packed.addLines("strokes.label", linesOf(strokes, [&](const PageStroke& each) {
                        return look.textOf(each.label);
                    }));
    Json choices = Json::object();
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        if (look.labelChoices().placements().contains(strokes[i].label))
            choices["edge " + std::to_string(i)] = describeChoice(look, strokes[i].label);
    }
    return choices;
}

Json describeInk(const Scene& scene, const InkTerms& terms) {
    constexpr std::array styleNames{"auto", "straight", "curved", "bundled"};
    const Style& style = scene.style();
    return {
        {"areShown", style.showsEdges},
        {"style", styleNames.at(static_cast<std::size_t>(style.edgeStyle))},
        {"opacity", style.edgeOpacity},
        {"hasLabels", scene.look().edges().hasLabels()},
        {"width", style.edgeWidth},
        {"boldness", boldnessOf(style)},
        {"plainColour", style.plainEdgeColour() ? Json(style.plainEdgeColour()->hex()) : Json()},
        {"lengthRoots", terms.lengthRoots},
        {"meanDensity", terms.meanDensity},
        {"mostDensity", terms.mostDensity},
        {"leastDensity", terms.leastDensity},
        {"backboneDensity", scene.look().backbone().density()},
        {"typicalLength", scene.level(0).typicalEdgeLength},
        {"rowsPerPair", scene.look().edges().rowsPerPair()},
        {"showsArrowheads", scene.look().edges().showsArrowheads()},
        {"blendsEnds", scene.look().coloursAmounts()}};
}

}  // namespace

Json packStrokes(const PageScene& page, PackedColumns& packed) {
    const Scene& scene = page.scene;
    const EdgeLook& look = scene.look().edges();
    const InkTerms terms(scene, 0);
    const std::vector<PageStroke> strokes = strokesOf(page, terms);
    // Among many edges no one sees a coarser step, and the page is smaller.
    const double octaveStep = terms.leastDensity > 0 ? 0.25 : 1.0 / 32;
    const auto onlyIf = [&](bool isNeeded) {
        return std::span(strokes).first(isNeeded ? strokes.size() : 0);
    };
    const auto octaves = [](double ratio) { return std::clamp(std::log2(ratio), -30.0, 30.0); };

    std::vector<double> counts(page.subset.vertices().size());
    std::vector<double> gaps;
    for (Vertex last = 0; const PageStroke& stroke : strokes) {
        const Vertex from = page.subset.indexOf(stroke.pair.from);
        const Vertex to = page.subset.indexOf(stroke.pair.to);
        gaps.push_back(to - (counts[from]++ == 0 ? from : last));
        last = to;
    }
    packed.addNumbers("strokes.perVertex", counts);
    packed.addNumbers("strokes.gap", gaps);
    packed.addEach("strokes.flags", strokes, [](const PageStroke& each) { return each.flags; });
    packed.addEach("strokes.edges", strokes, [](const PageStroke& each) { return each.edgeCount; });
    packed.addEach(
        "strokes.priority", strokes,
        [&](const PageStroke& each) { return octaves(priorityOfPair(scene, terms, each.pair)); },
        octaveStep);
    packed.addEach(
        "strokes.strength", strokes, [&](const PageStroke& each) { return octaves(each.strength); },
        octaveStep / 2);
    packed.addEach(
        "strokes.width", onlyIf(look.hasWidths()),
        [](const PageStroke& each) { return each.width; }, 0.05);
    packed.addEach("strokes.colour", onlyIf(look.hasColours() || scene.style().coloursByLength()),
                   [&](const PageStroke& each) { return colourOfStroke(scene, each).hex(); });
    packed.addLines("strokes.weight",
                    linesOf(onlyIf(scene.look().dataset().hasWeights()),
                            [](const PageStroke& each) { return spellWeight(each.weight); }));
    packBends(page, strokes, packed);
    Json settings = describeInk(scene, terms);
    settings["labelChoices"] = packEdgeLabels(scene.look(), onlyIf(look.hasLabels()), packed);
    return settings;
}

}  // namespace strata
