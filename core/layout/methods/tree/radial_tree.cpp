#include <numbers>
#include <numeric>
#include <ranges>

#include "core/layout/methods/tree/shapes.h"

namespace strata {
namespace {

/// The rings are regular polygons, so that a branch's bends lie exactly on its ring and can cross
/// no other, however near. Their radii vary by 3 parts in 10,000.
constexpr double anglePerSide = 2 * std::numbers::pi / 128;

Vec2 onRing(double radius, double angle) {
    const double fromMiddle = angle - (std::floor(angle / anglePerSide) + 0.5) * anglePerSide;
    return radius / std::cos(fromMiddle) * Vec2{std::cos(angle), -std::sin(angle)};
}

/// As shares of the greatest. The roots of several trees lie on a ring of their own.
std::vector<double> radiiOf(const TreeTask& task) {
    const RootedForest& forest = task.forest;
    const double height = std::max(1U, forest.height());
    const double inner = forest.roots.size() > 1 ? 1 / (std::min(height, 4.0) + 1) : 0;
    std::vector<double> radii(forest.order.size());
    for (Vertex v = 0; v < radii.size(); ++v)
        radii[v] = std::lerp(
            inner, 1.0, task.distances.empty() ? forest.depths[v] / height : task.distances[v]);
    return radii;
}

}  // namespace

double drawRadialTree(const TreeTask& task, Diagram& diagram) {
    constexpr double leastRadius = 15;
    constexpr double leastRingGap = 5;
    constexpr double innermostServed = 0.2;
    const RootedForest& forest = task.forest;
    const std::vector<double> radii = radiiOf(task);

    // Each subtree has a wedge of its own, in which each leaf's label has room.
    std::vector<double> widths(radii.size());
    for (const Vertex v : std::views::reverse(forest.order)) {
        if (forest.isLeaf(v))
            widths[v] = (diagram.labels[v].height + 0.15) / std::max(radii[v], innermostServed);
        if (forest.parents[v] != noVertex) widths[forest.parents[v]] += widths[v];
    }
    std::vector<double> angles(radii.size());  // at first where each wedge begins
    double circumference = 0;
    for (const Vertex root : forest.roots)
        angles[root] = std::exchange(circumference, circumference + widths[root]);
    for (const Vertex v : forest.order) {
        for (double start = angles[v]; const Vertex child : forest.children(v))
            angles[child] = std::exchange(start, start + widths[child]);
    }
    for (const Vertex v : std::views::reverse(forest.order)) {
        const std::span<const Vertex> children = forest.children(v);
        angles[v] = children.empty()
                        ? 2 * std::numbers::pi * (angles[v] + widths[v] / 2) / circumference
                        : std::midpoint(angles[children.front()], angles[children.back()]);
    }

    const double radius = std::max({leastRadius, circumference / (2 * std::numbers::pi),
                                    task.distances.empty() ? leastRingGap * forest.height() : 0});
    diagram.kind = Diagram::Kind::RadialTree;
    for (Vertex v = 0; v < radii.size(); ++v) {
        diagram.anchors.push_back(onRing(radius * radii[v], angles[v]));
        LabelRoom& label = diagram.labels[v];
        if (radii[v] == 0 || label.side == LabelRoom::Side::None) continue;
        label.side = LabelRoom::Side::Turned;
        label.angle = static_cast<float>((forest.isLeaf(v) ? 0 : std::numbers::pi) - angles[v]);
    }
    task.progress.checkpoint();
    // A branch follows its parent's ring, and then runs outwards.
    diagram.routes = routesOfBranches(task, [&](Vertex parent, Vertex child,
                                                std::vector<Vec2>& bends) {
        if (radii[parent] == 0 || angles[parent] == angles[child]) return;
        const auto sideOf = [&](Vertex v) { return static_cast<int>(angles[v] / anglePerSide); };
        for (int side = sideOf(parent); side != sideOf(child);)
            bends.push_back(onRing(radius * radii[parent],
                                   anglePerSide * (side < sideOf(child) ? ++side : side--)));
        bends.push_back(onRing(radius * radii[parent], angles[child]));
    });
    return radius * (1 - radii[forest.roots.front()]);
}

}  // namespace strata
