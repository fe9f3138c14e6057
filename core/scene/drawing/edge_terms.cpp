#include "core/scene/drawing/edge_terms.h"

namespace strata {
namespace {

/// Roads and trees, whose edges seldom cross.
bool isSparse(const Graph& graph) {
    return graph.meanDegree() < 3.5;
}

Strand strandOf(const EdgeLook& look, std::span<const Vertex> rows) {
    const EdgeTable& table = *look.table();
    const auto sizeOf = [&](Vertex row) { return std::abs(table.strengthOf(row)); };
    const Vertex strongest = std::ranges::max(rows, {}, sizeOf);
    Strand strand{rows, strongest, table.edges[strongest].from, table.edges[strongest].to};
    if (!table.isDirected(strongest) && strand.tail > strand.head)
        std::swap(strand.tail, strand.head);
    for (const Vertex row : rows) {
        strand.strength += sizeOf(row);
        if (look.hasWidths()) strand.widest = std::max(strand.widest, look.widthOf(row));
    }
    return strand;
}

}  // namespace

InkTerms::InkTerms(const Scene& scene, std::size_t level)
    : graph_(scene.hierarchy().graph(level)),
      look_(scene.look().edges()),
      backbone_(scene.look().backbone()),
      isOfInput_(level == 0),
      hasOwnStrengths_(level == 0 && look_.hasOwnStrengths()),
      typicalWeight_(scene.level(level).typicalWeight),
      isEven_(scene.style().coloursByLength()),
      isSmallGraph_(scene.isSmallGraph()) {
    const bool isColoured = level == 0 && look_.hasColours();
    // The long edges are the point of bundles, and negative ties are long by nature.
    const bool favoursLong = isColoured || scene.style().edgeStyle == EdgeStyle::Bundled;
    meanDensity = isEven_ ? 0.9 : isColoured ? 0.26 : isSmallGraph_ || level > 0 ? 0.2 : 0.15;
    mostDensity = isEven_ || (isColoured && isSmallGraph_) ? 2.5
                  : isColoured                             ? 1.2
                  : isSmallGraph_ || isSparse(graph_)      ? 0.8
                                                           : 0.45;
    leastDensity = graph_.edgeCount() > mostEdgesAllDrawn ? 0.04 : 0;
    lengthRoots = isEven_ ? 1 : int{favoursLong} + int{isSmallGraph_};
    // Only a small graph has a backbone that reaches each vertex with nothing but light edges.
    if (!isSmallGraph_ && level == 0) leastStrength_ = 0.01;
    if (scene.outlines() == Outlines::Regions && !favoursLong) discountBetweenGroups_ = 0.2;
    if (!scene.snapshot().diagram || level > 0 || isEven_) return;
    // The edges of a diagram are meant to be followed, and those of a tree never hide each other.
    const Diagram::Kind kind = scene.snapshot().diagram->kind;
    const bool isTree =
        kind != Diagram::Kind::Layers && kind != Diagram::Kind::Circle && isSparse(graph_);
    meanDensity = isTree && kind != Diagram::Kind::TreeMap ? 1 : 0.3;
    mostDensity = look_.hasColours() ? 2 : 1.1;
    lengthRoots = isTree ? 6 : 2;
    discountBetweenGroups_ = 1;
    leastStrength_ = 0.05;
}

double InkTerms::priorityOf(Arc arc, double inverseRootDegree, bool isWithinGroup) const {
    constexpr double foremost = 4;
    if (isEven_) return 1;
    if (isOfInput_ && look_.hasBackward(arc)) return foremost;
    double priority = inverseRootDegree * (isWithinGroup ? 1 : discountBetweenGroups_);
    if (hasOwnStrengths_ || graph_.isWeighted())
        priority *= std::sqrt(std::clamp(strengthOf(arc), leastStrength_, 1 / leastStrength_));
    if (hasOwnStrengths_ && look_.strengthOf(arc) < 0) priority *= 1.3;
    return isSmallGraph_ ? std::sqrt(priority) : priority;
}

void forStrands(const EdgeLook& look, std::span<const Vertex> rows, bool areApart,
                bool tellsDirection, const std::function<void(const Strand&)>& visit) {
    const EdgeTable& table = *look.table();
    const auto kindOf = [&](Vertex row) {
        const auto [from, to] = table.edges[row];
        const int way = !tellsDirection || !table.isDirected(row) ? 1 : from < to ? 0 : 2;
        return 2 * way + (look.isDashed(row) ? 1 : 0);
    };
    thread_local std::vector<Vertex> alike;
    for (int kind = 0; kind < 6; ++kind) {
        alike.clear();
        std::ranges::copy_if(rows, std::back_inserter(alike),
                             [&](Vertex row) { return kindOf(row) == kind && look.isShown(row); });
        const std::size_t step = areApart ? 1 : alike.size();
        for (std::size_t first = 0; first < alike.size(); first += step)
            visit(strandOf(look, std::span(alike).subspan(first, step)));
    }
}

std::size_t shownCountOf(const EdgeLook& look, std::span<const Vertex> rows) {
    return static_cast<std::size_t>(
        std::ranges::count_if(rows, [&](Vertex row) { return look.isShown(row); }));
}

double boldnessOf(const Style& style) {
    return style.coloursByLength() ? 1.25 : 1;
}

}  // namespace strata
