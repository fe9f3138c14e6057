#pragma once

#include "core/graph/rooted_forest.h"
#include "core/layout/diagrams/drafting.h"

/// The shapes of a tree. Each fills in a diagram that has its labels' sizes, takes about linear
/// time, and has no crossing among the forest's edges.
namespace strata {

struct TreeTask {
    const Graph& graph;
    const RootedForest& forest;
    /// For each vertex, the length of the way from its root, as a share of the longest. It rises
    /// along every branch. Empty if the branches have no lengths.
    std::span<const double> distances;
    const Progress& progress;
};

/// Each depth has its level, or else the branches are to scale. It measures at most `shape` across
/// for each unit along. Returns the units that the longest distance takes.
double drawTidyTree(const TreeTask& task, FlowAxes axes, double shape, Diagram& diagram);

/// The same around the root.
double drawRadialTree(const TreeTask& task, Diagram& diagram);

/// Each subtree gets an area in proportion to its size, on a page of this width over height.
void drawTreeMap(const TreeTask& task, double pageShape, Diagram& diagram);

/// The routes that append(parent, child, bends) gives for the forest's edges, from the parent on.
template <class Append>
Routes routesOfBranches(const TreeTask& task, const Append& append) {
    return Routes::collect(task.graph, [&](Vertex u, Vertex v, std::vector<Vec2>& bends) {
        const std::ptrdiff_t first = std::ssize(bends);
        if (task.forest.parents[v] == u) append(u, v, bends);
        if (task.forest.parents[u] != v) return;
        append(v, u, bends);
        std::reverse(bends.begin() + first, bends.end());
    });
}

}  // namespace strata
