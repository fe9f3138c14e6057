#include "core/scene/navigation.h"

#include <algorithm>
#include <numeric>

#include "core/scene/framing.h"
#include "core/support/geometry.h"

namespace strata {
namespace {

constexpr double marginShare = 0.03;

/// A camera that shows `bounds`, which are in the pixels of a zero-sized view through `unit`.
Camera fitBounds(const Scene& scene, Size size, const Camera& unit, const Rect& bounds) {
    const double legend = std::min(size.height / 3, scene.legendHeight(size.width));
    const double margin = std::min(size.width, size.height) * marginShare;
    Camera camera = unit.panned(-bounds.centre());
    camera.zoom = std::min((size.width - 2 * margin) / bounds.size().width,
                           (size.height - legend - 2 * margin) / bounds.size().height);
    if (!std::isfinite(camera.zoom) || camera.zoom <= 0) camera.zoom = 1;
    return camera.panned({0, -legend / 2});
}

/// The radius that shows a node's members, but for strays.
double fittedRadius(const Scene& scene, Node node) {
    return std::min(scene.reachOf(node), 2.5 * scene.balls(node.level).radii[node.index]);
}

}  // namespace

Camera fitAll(const Scene& scene, const View& view) {
    // Only grown balls bound the levels below them.
    std::size_t level = scene.showsOuterBalls(scene.hierarchy().topLevel())
                            ? scene.hierarchy().topLevel()
                            : scene.nearestLevel(view.level);
    constexpr std::size_t mostScanned = 200'000;
    while (level < scene.hierarchy().topLevel() && scene.balls(level).radii.size() > mostScanned)
        ++level;
    const Balls& balls = scene.balls(level);
    const Camera unit{.yaw = view.camera.yaw, .pitch = view.camera.pitch};
    if (balls.radii.empty()) return unit;

    const Projector project(unit, {0, 0});
    Vec2 low = project(balls.centres[0]);
    Vec2 high = low;
    for (std::size_t i = 0; i < balls.radii.size(); ++i) {
        const Vec2 at = project(balls.centres[i]);
        const double radius =
            balls.radii[i] * (level == 0 && !scene.style().sizeBy.empty() ? 2 : 1);
        low = {std::min(low.x, at.x - radius), std::min(low.y, at.y - radius)};
        high = {std::max(high.x, at.x + radius), std::max(high.y, at.y + radius)};
    }
    return fitBounds(scene, view.size, unit, {low, high});
}

Camera fitBall(const Scene& scene, const View& view, Node node) {
    const Balls& balls = scene.balls(node.level);
    const Camera unit{inSpace(balls.centres[node.index]), 1, view.camera.yaw, view.camera.pitch};
    double radius = fittedRadius(scene, node);
    if (node.level == 0) {  // a vertex is shown among its nearer neighbours
        radius = std::max(8 * radius, 3 * scene.level(0).typicalEdgeLength);
    }
    return fitBounds(scene, view.size, unit, Rect::around({}, radius));
}

std::size_t levelForZoom(const Scene& scene, double zoom) {
    constexpr double leastVertexPixels = 1.2;
    constexpr double leastBallPixels = 3.5;
    std::size_t level = scene.nearestLevel(0);
    // Balls that were not grown would hide a layout that its vertices show well.
    while (level + 1 < scene.snapshot().grownLevels &&
           scene.level(level).typicalRadius * zoom <
               (level == 0 ? leastVertexPixels : leastBallPixels)) {
        ++level;
    }
    return level;
}

double sensibleZoom(const Scene& scene, Size size, double zoom) {
    const double whole = fitAll(scene, {{}, size, scene.hierarchy().topLevel()}).zoom;
    const double deepest = size.height / scene.level(scene.nearestLevel(0)).smallestRadius;
    constexpr double depthOfDoubles = 1e12;
    return std::clamp(zoom, whole / 8, std::clamp(deepest, 8 * whole, depthOfDoubles * whole));
}

std::optional<Node> ballAt(const Scene& scene, const View& view, Vec2 pixel, std::size_t finest) {
    const Framing framing(scene, view);
    std::size_t level = scene.hierarchy().topLevel();
    std::vector<Vertex> candidates(scene.balls(level).radii.size());
    std::iota(candidates.begin(), candidates.end(), 0);
    std::optional<Node> found;
    for (;; --level) {
        // Reaches overlap, and a dot can stick out of its ball, so all that are near are followed.
        const bool isLast = level <= scene.nearestLevel(finest);
        std::vector<Vertex> members;
        double nearest = HUGE_VAL;
        for (const Vertex v : candidates) {
            constexpr double slackPixels = 3;
            constexpr double dotPixels = 30;
            const Node node{level, v};
            if (scene.look().isHidden(node)) continue;
            const double apart = (framing.centreOf(node) - pixel).length();
            const double mark = framing.markRadiusOf(node) + slackPixels;
            const double reach = std::max(mark, level > 0 ? framing.reachOf(node) : 0);
            // An aggregate whose members are in view is wherever they are.
            if (apart < (level > scene.nearestLevel(view.level) ? reach : mark) &&
                apart / mark < nearest) {
                nearest = apart / mark;
                found = node;
            }
            if (!isLast && apart < reach + dotPixels)
                std::ranges::copy(scene.hierarchy().partition(level - 1).members(v),
                                  std::back_inserter(members));
        }
        if (isLast) return found;
        candidates = std::move(members);
    }
}

std::optional<Node> markAt(const Scene& scene, const View& view, Vec2 pixel) {
    const std::optional<Node> node = ballAt(scene, view, pixel, view.level);
    return node && (node->level == scene.nearestLevel(view.level) ||
                    scene.showsOuterBalls(node->level))
               ? node
               : std::nullopt;
}

Selection marksIn(const Scene& scene, const View& view, const Rect& box) {
    const Framing framing(scene, view);
    Selection selection{scene.nearestLevel(view.level)};
    for (Vertex v = 0; v < scene.balls(selection.level).radii.size(); ++v) {
        const Node node{selection.level, v};
        if (box.contains(framing.centreOf(node)) && !scene.look().isHidden(node))
            selection.nodes.push_back(v);
    }
    return selection;
}

std::vector<Node> enclosingBalls(const Scene& scene, const View& view) {
    const Hierarchy& hierarchy = scene.hierarchy();
    const double shortSide = std::min(view.size.width, view.size.height);
    const Vec2 middle = view.size.middle();
    std::vector<Node> path;
    if (view.camera.zoom < 1.2 * fitAll(scene, {view.camera, view.size, hierarchy.topLevel()}).zoom)
        return path;
    for (std::size_t level = hierarchy.topLevel(); level > scene.nearestLevel(0); --level) {
        const std::optional<Node> node = ballAt(scene, view, middle, level);
        if (!node || node->level != level) break;
        if (fittedRadius(scene, *node) * view.camera.zoom < 0.38 * shortSide) break;
        path.clear();
        for (std::size_t above = hierarchy.topLevel(); above >= level; --above) {
            path.push_back({above, hierarchy.ancestor(level, node->index, above)});
        }
    }
    return path;
}

std::string pathName(const Hierarchy& hierarchy, Node node) {
    if (node.level == hierarchy.topLevel()) return std::to_string(node.index + 1);
    const Partition& partition = hierarchy.partition(node.level);
    return pathName(hierarchy, {node.level + 1, partition.partOf(node.index)}) + '.' +
           std::to_string(partition.rankOf(node.index) + 1);
}

}  // namespace strata
