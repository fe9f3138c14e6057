#include "core/document/filtering.h"

#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// A layout, and the row in it of each vertex of the source, or noVertex.
struct Placing {
    Snapshot snapshot;
    std::vector<Vertex> rows;

    bool has(Vertex v) const { return rows[v] != noVertex; }
    ConstPoint of(Vertex v) const { return snapshot.positions()[rows[v]]; }
};

Placing placingOf(const Snapshot& snapshot, const Subgraph* kept, Vertex sourceCount) {
    Placing placing{snapshot, std::vector<Vertex>(sourceCount, noVertex)};
    const std::size_t count = kept != nullptr ? kept->vertices.size() : sourceCount;
    for (Vertex row = 0; row < count; ++row)
        placing.rows[kept != nullptr ? kept->vertices[row] : row] = row;
    return placing;
}

/// The share of the part's vertices that are where the whole layout has them.
double agreementOf(const Placing& part, const Placing& whole) {
    const std::vector<Vertex> both =
        indicesWhere(part.rows.size(), [&](Vertex v) { return part.has(v); });
    const auto same = std::ranges::count_if(
        both, [&](Vertex v) { return std::ranges::equal(part.of(v), whole.of(v)); });
    return both.empty() ? 1 : static_cast<double>(same) / static_cast<double>(both.size());
}

/// The levels are inherited from `basis`, and so are the places that `first` lacks.
Snapshot carriedOver(const Placing& first, const Placing& basis, std::span<const Vertex> vertices,
                     Dataset& dataset, const Progress& progress) {
    const CachedGraph& graph = dataset.graph;
    const Hierarchy& earlier = *basis.snapshot.hierarchy;
    Points positions(vertices.size(), basis.snapshot.dimension());
    std::vector aggregates(earlier.topLevel(), std::vector(vertices.size(), noVertex));
    for (std::size_t row = 0; row < vertices.size(); ++row) {
        const Vertex v = vertices[row];
        std::ranges::fill(positions[row], NAN);
        if (!basis.has(v)) continue;
        copyPoint(first.has(v) ? first.of(v) : basis.of(v), positions[row]);
        for (std::size_t level = 1; level < earlier.levelCount(); ++level)
            aggregates[level - 1][row] = earlier.ancestor(0, basis.rows[v], level);
    }
    if (!vertices.empty() && std::ranges::none_of(vertices, [&](Vertex v) { return basis.has(v); }))
        return {};
    const Vertex added = placeNewVertices(*graph, defaultSeed, positions);
    if (!vertices.empty())
        dataset.setHierarchy(std::make_shared<const Hierarchy>(buildCommunityHierarchy(
            graph.shared(), 1 / CoarseningOptions{}.factor, aggregates, progress)));
    Snapshot snapshot = fitSnapshot(hierarchyOf(dataset, progress), 0, std::move(positions));
    if (const auto& embedding = basis.snapshot.embedding; embedding && added == 0) {
        Vectors vectors(vertices.size(), embedding->columns());
        for (std::size_t row = 0; row < vertices.size(); ++row)
            std::ranges::copy((*embedding)[basis.rows[vertices[row]]], vectors[row].begin());
        snapshot.embedding = std::make_shared<const Vectors>(std::move(vectors));
    }
    return snapshot;
}

Snapshot snapshotFor(const Placing& now, const Filtering& filtering, Dataset& dataset,
                     const Progress& progress) {
    const std::vector<Vertex>& vertices = filtering.kept.vertices;
    if (!filtering.wholeLayout.isComplete())
        return carriedOver(now, now, vertices, dataset, progress);
    const Placing whole =
        placingOf(filtering.wholeLayout, nullptr, static_cast<Vertex>(now.rows.size()));
    const double agreement = agreementOf(now, whole);
    const bool isAfresh = agreement < 0.5;
    const bool isWhole = &whole.snapshot.hierarchy->graph(0) == &*dataset.graph;
    if (isAfresh && !isWhole && std::ranges::all_of(vertices, [&](Vertex v) { return now.has(v); }))
        return carriedOver(now, now, vertices, dataset, progress);
    if (isWhole && (isAfresh || agreement == 1)) return whole.snapshot;
    return carriedOver(isAfresh ? whole : now, whole, vertices, dataset, progress);
}

}  // namespace

Shown refiltered(const Shown& before, const Dataset& source, std::vector<Filter> filters,
                 const Progress& progress) {
    Filtering filtering{source, std::move(filters)};
    filtering.kept = applyFilters(source, filtering.filters, progress);
    const bool wasWhole =
        !before.filtering || before.dataset.graph == before.filtering->source.graph;
    filtering.wholeLayout = !wasWhole                      ? before.filtering->wholeLayout
                            : before.snapshot.isComplete() ? before.snapshot
                                                           : Snapshot{};
    Shown after{subsetOf(source, filtering.kept, progress)};
    const bool isSameGraph = after.dataset.graph == before.dataset.graph ||
                             (before.filtering && before.filtering->source.graph == source.graph &&
                              before.filtering->kept == filtering.kept);
    if (isSameGraph) {
        after.dataset.graph = before.dataset.graph;
        after.dataset.hierarchy = before.dataset.hierarchy;
        for (const Attribute& measure : before.dataset.measures()) {
            if (after.dataset.attribute(measure.name) == nullptr)
                after.dataset.attributes.push_back(measure);
        }
        after.snapshot = before.snapshot;
        after.pins = before.pins;
    } else if (before.snapshot.isComplete()) {
        const Placing now =
            placingOf(before.snapshot, before.filtering ? &before.filtering->kept : nullptr,
                      source.graph->vertexCount());
        after.snapshot = snapshotFor(now, filtering, after.dataset, progress);
        Pins pins;
        for (const Vertex v : filtering.kept.vertices)
            pins.push_back(before.pins && now.has(v) ? (*before.pins)[now.rows[v]]
                                                     : std::uint8_t{0});
        if (std::ranges::count(pins, 1) > 0)
            after.pins = std::make_shared<const Pins>(std::move(pins));
    }
    if (!filtering.filters.empty())
        after.filtering = std::make_shared<const Filtering>(std::move(filtering));
    return after;
}

}  // namespace strata
