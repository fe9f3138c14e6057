#include <numeric>
#include <ranges>

#include "core/layout/methods/tree/shapes.h"

namespace strata {
namespace {

constexpr double betweenSiblings = 0.25;

/// How far a subtree reaches to either side, on each level.
class Contour {
public:
    void addOnTop(double left, double right) {
        levels_.emplace_back(left - offset_, right - offset_);
    }
    void moveBy(double distance) { offset_ += distance; }

    /// Merges in `next` as close as possible on the right, and returns how far it was moved. O(the
    /// lesser of the two heights).
    double append(Contour next) {
        const std::size_t shared = std::min(levels_.size(), next.levels_.size());
        double shift = shared == 0 ? 0 : -HUGE_VAL;
        for (std::size_t depth = 0; depth < shared; ++depth)
            shift = std::max(shift, at(depth).second + offset_ + betweenSiblings -
                                        next.at(depth).first - next.offset_);
        next.moveBy(shift);
        if (next.levels_.size() > levels_.size()) std::swap(*this, next);
        for (std::size_t depth = 0; depth < shared; ++depth) {
            const auto [left, right] = next.at(depth);
            at(depth) = {std::min(at(depth).first, left + next.offset_ - offset_),
                         std::max(at(depth).second, right + next.offset_ - offset_)};
        }
        return shift;
    }

private:
    std::pair<double, double>& at(std::size_t depth) { return levels_[levels_.size() - 1 - depth]; }

    std::vector<std::pair<double, double>> levels_;  ///< From the deepest up.
    double offset_ = 0;
};

/// Reingold and Tilford's rule (1981): subtrees lie as near as their contours allow, and a parent
/// midway between its outer children. Branches with lengths have no levels, so there each subtree
/// keeps its whole width.
std::vector<double> placesAcross(const TreeTask& task, std::span<const Rect> extents,
                                 bool leavesPointOut) {
    const RootedForest& forest = task.forest;
    std::vector<double> places(forest.order.size());  // at first from the parent
    std::vector<Contour> contours(places.size());
    const auto sideBySide = [&](std::span<const Vertex> siblings) {
        Contour all;
        for (const Vertex v : siblings) places[v] = all.append(std::move(contours[v]));
        const double middle = siblings.empty() ? 0 : places[siblings.back()] / 2;
        for (const Vertex v : siblings) places[v] -= middle;
        all.moveBy(-middle);
        return all;
    };
    for (const Vertex v : std::views::reverse(forest.order)) {
        task.progress.checkpoint();
        contours[v] = sideBySide(forest.children(v));
        // A label that points out must also be clear of the edges to the next level.
        const int levels = !task.distances.empty()              ? int{forest.isLeaf(v)}
                           : forest.isLeaf(v) && leavesPointOut ? 2
                                                                : 1;
        for (int level = 0; level < levels; ++level)
            contours[v].addOnTop(extents[v].low.x, extents[v].high.x);
    }
    sideBySide(forest.roots);
    for (const Vertex v : forest.order) {
        if (forest.parents[v] != noVertex) places[v] += places[forest.parents[v]];
    }
    return places;
}

/// Returns the room that each vertex then takes.
std::vector<Rect> arrangeTreeLabels(const RootedForest& forest, FlowAxes axes, bool leavesPointOut,
                                    std::vector<LabelRoom>& labels) {
    using enum LabelRoom::Side;
    std::vector<Rect> extents;
    extents.reserve(labels.size());
    for (Vertex v = 0; LabelRoom & label : labels) {
        const bool isLeaf = forest.isLeaf(v++);
        if (label.side != None) {
            // An inner label lies over the one edge that arrives, and not among those that leave.
            label.side = axes.isSideways()
                             ? (axes.direction == FlowDirection::Right ? UpperLeft : UpperRight)
                         : !isLeaf                               ? Right
                         : axes.direction == FlowDirection::Down ? Below
                                                                 : Above;
            if (isLeaf && leavesPointOut) axes.pointAlong(label, false);
        }
        Rect extent = axes.extentOf(label);
        if (!leavesPointOut)
            extent = extent.grown(betweenSiblings);  // or neighbours would read as one
        extents.push_back(extent);
    }
    return extents;
}

/// Each level clears the labels of the one before. Together they are at least `length` long, and
/// those whose edges spread more get more of that.
std::vector<double> placesAlong(const RootedForest& forest, std::span<const Rect> extents,
                                std::span<const double> across, double length) {
    constexpr double leastGap = 2.5;
    std::vector<Rect> rooms(forest.height() + std::size_t{1});
    std::vector<double> spreads(rooms.size());
    for (const Vertex v : forest.order) {
        const Vertex depth = forest.depths[v];
        rooms[depth].include(extents[v]);
        if (depth > 0)
            spreads[depth] = std::max(
                spreads[depth], std::sqrt(1 + std::abs(across[v] - across[forest.parents[v]])));
    }
    std::vector<double> levels(rooms.size());
    for (std::size_t depth = 1; depth < levels.size(); ++depth)
        levels[depth] = levels[depth - 1] + std::max(rooms[depth - 1].high.y, -rooms[depth].low.y) +
                        leastGap + spreads[depth] / 3;
    std::partial_sum(spreads.begin(), spreads.end(), spreads.begin());
    const double perSpread =
        levels.size() > 1 ? std::max(0.0, length - levels.back()) / spreads.back() : 0;
    std::vector<double> along(across.size());
    for (const Vertex v : forest.order)
        along[v] = levels[forest.depths[v]] + perSpread * spreads[forest.depths[v]];
    return along;
}

}  // namespace

double drawTidyTree(const TreeTask& task, FlowAxes axes, double shape, Diagram& diagram) {
    constexpr double shortestToScale = 30;
    std::vector<Rect> extents;
    std::vector<double> across;
    double width = HUGE_VAL;
    for (const bool leavesPointOut : {false, true}) {
        if ((axes.isSideways() && !leavesPointOut) || width <= readableWidth) continue;
        extents = arrangeTreeLabels(task.forest, axes, leavesPointOut, diagram.labels);
        across = placesAcross(task, extents, leavesPointOut);
        width = std::ranges::max(across) - std::ranges::min(across);
    }
    const double length = std::max(shortestToScale, width / shape);
    std::vector<double> along(task.distances.begin(), task.distances.end());
    for (double& distance : along) distance *= length;
    if (along.empty()) along = placesAlong(task.forest, extents, across, width / shape);

    diagram.kind = Diagram::Kind::TidyTree;
    diagram.flow = axes.flow();
    diagram.isSmooth = task.distances.empty();
    for (Vertex v = 0; v < across.size(); ++v)
        diagram.anchors.push_back(axes.place(across[v], along[v]));
    if (!diagram.isSmooth)
        diagram.routes =
            routesOfBranches(task, [&](Vertex parent, Vertex child, std::vector<Vec2>& bends) {
                if (across[child] != across[parent])
                    bends.push_back(axes.place(across[child], along[parent]));
            });
    return length;
}

}  // namespace strata
