#include "core/scene/highlight.h"

#include <algorithm>

#include "core/graph/data/subgraph.h"
#include "core/graph/directed/condensation.h"

namespace strata {

Selection selectionOfEdges(const EdgeTable& table, std::vector<Vertex> rows) {
    Selection selection{.edges = std::move(rows)};
    for (const Vertex row : selection.edges)
        selection.nodes.insert(selection.nodes.end(), {table.edges[row].from, table.edges[row].to});
    for (std::vector<Vertex>* list : {&selection.nodes, &selection.edges}) {
        std::ranges::sort(*list);
        list->erase(std::ranges::unique(*list).begin(), list->end());
    }
    return selection;
}

Selection selectionReached(const Dataset& dataset, const TimeSpan& span, std::vector<Vertex> starts,
                           Follow follow) {
    const Dataset present = span.isLimited() ? during(dataset, span) : dataset;
    Subgraph part = subgraphOn(dataset, verticesReached(present, std::move(starts), follow));
    return {.nodes = std::move(part.vertices),
            .edges = rowsDuring(dataset, span, std::move(part.rows))};
}

Selection selectionOfCycles(const Dataset& dataset, const TimeSpan& span,
                            const Progress& progress) {
    requireDirections(dataset, "a search for cycles");
    const Partition components =
        strongComponents(digraphOf(during(dataset, span, progress))->outgoing(), progress);
    const auto table = dataset.edges();
    std::vector<Vertex> rows = indicesWhere(table->size(), [&](Vertex row) {
        const auto [from, to] = table->edges[row];
        return from != to && components.partOf(from) == components.partOf(to);
    });
    if (rows.empty()) progress.note("the graph has no cycles");
    return selectionOfEdges(*table, rowsDuring(dataset, span, std::move(rows)));
}

bool isPair(const Selection& selection) {
    return selection.level == 0 && selection.nodes.size() == 2 && selection.edges.empty();
}

Selection withPath(Selection selection, const Dataset& dataset, const TimeSpan& span) {
    if (!isPair(selection)) return selection;
    const Dataset present = span.isLimited() ? during(dataset, span) : dataset;
    const Vertex from = selection.nodes[selection.isReversed ? 1 : 0];
    const Vertex to = selection.nodes[selection.isReversed ? 0 : 1];
    std::vector<Vertex> path = shortestPath(digraphOf(present)->outgoing(), from, to);
    const bool defiesDirection = path.empty();
    if (defiesDirection) path = shortestPath(*present.graph, from, to);
    if (path.empty()) return selection;
    const auto table = dataset.edges();
    std::vector<Vertex> rows;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const auto [low, high] = std::minmax(path[i - 1], path[i]);
        for (const Vertex row : dataset.pairRows()->along(dataset.graph->arcBetween(low, high))) {
            if (defiesDirection || !table->isDirected(row) || table->edges[row].to == path[i])
                rows.push_back(row);
        }
    }
    selection = selectionOfEdges(*table, rowsDuring(dataset, span, std::move(rows)));
    selection.path = std::move(path);
    selection.defiesDirection = defiesDirection;
    return selection;
}

std::vector<Vertex> verticesIn(const Hierarchy& hierarchy, const Selection& selection) {
    std::vector<Vertex> nodes = selection.nodes;
    for (std::size_t level = selection.level; level-- > 0;) {
        std::vector<Vertex> members;
        for (const Vertex node : nodes)
            std::ranges::copy(hierarchy.partition(level).members(node),
                              std::back_inserter(members));
        nodes = std::move(members);
    }
    std::ranges::sort(nodes);
    return nodes;
}

Highlight::Highlight(const Hierarchy& hierarchy, const Selection& selection, const Pins* pins)
    : selection_(selection) {
    if (pins != nullptr) pins_.push_back(*pins);
    for (std::size_t level = 0; pins != nullptr && level < hierarchy.topLevel(); ++level) {
        Pins above(hierarchy.partition(level).partCount(), 1);
        for (Vertex v = 0; v < pins_[level].size(); ++v)
            above[hierarchy.partition(level).partOf(v)] &= pins_[level][v];
        pins_.push_back(std::move(above));
    }
    if (selection.empty()) return;

    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level)
        levels_.emplace_back(hierarchy.graph(level).vertexCount(), Emphasis::Dimmed);
    for (const Vertex v : selection.nodes) {
        if (!selection.edges.empty()) break;
        for (const Vertex u : hierarchy.graph(selection.level).neighbours(v))
            levels_[selection.level][u] = Emphasis::Plain;
    }
    for (const Vertex v : selection.nodes) levels_[selection.level][v] = Emphasis::Selected;
    for (std::size_t level = selection.level; level-- > 0;) {
        for (Vertex v = 0; v < levels_[level].size(); ++v)
            levels_[level][v] = levels_[level + 1][hierarchy.partition(level).partOf(v)];
    }
    for (std::size_t level = selection.level; level < hierarchy.topLevel(); ++level) {
        for (Vertex v = 0; v < levels_[level].size(); ++v) {
            if (levels_[level][v] != Emphasis::Dimmed)
                levels_[level + 1][hierarchy.partition(level).partOf(v)] = Emphasis::Plain;
        }
    }
}

}  // namespace strata
