#include "core/scene/navigation.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <ranges>

#include "core/scene/margins.h"
#include "core/scene/scene_view.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// A camera that shows `bounds`, which are in the pixels of a zero-sized view through `unit`.
Camera fitBounds(const Scene& scene, const View& view, const Camera& unit, const Rect& bounds) {
    const Size size = view.size;
    Vec2 margin = 0.03 * size.shortSide() * Vec2{1, 1};
    if (scene.isSmallGraph() && scene.look().showsLabels() &&
        scene.diagram() == nullptr)  // for the labels at the rim
        margin += std::min(1.0 * scene.style().labelSize, size.shortSide() / 30) * Vec2{2.5, 1};
    Camera camera = unit.panned(-bounds.centre());
    Rect room = Rect::at({}, size);
    const auto zoomToFit = [&] {
        camera.zoom = std::min((size.width - 2 * margin.x) / bounds.size().width,
                               (room.size().height - 2 * margin.y) / bounds.size().height);
        if (!std::isfinite(camera.zoom) || camera.zoom <= 0) camera.zoom = 1;
    };
    zoomToFit();  // the legend's sample circles grow with the zoom
    room = drawMargins(scene.legend({camera, size, view.level}), size, scene.style()).room;
    room.low.y = std::min(room.low.y, size.height / 3);
    room.high.y = std::max(room.high.y, 2 * size.height / 3);
    zoomToFit();
    return camera.panned(room.centre() - size.middle());
}

/// Null if the aggregate is not drawn as a region.
const Region* regionOf(const Scene& scene, Node node) {
    if (scene.regionShapes() == nullptr || !scene.regionShapes()->hasLevel(node.level))
        return nullptr;
    const Region& region = scene.regionShapes()->regions(node.level)[node.index];
    return region.outlines.empty() ? nullptr : &region;
}

/// The radius around a vertex that holds about as many others as a view can name.
double radiusOfSurroundings(const Scene& scene, Vertex v) {
    constexpr std::size_t count = 55;
    const Points& centres = scene.balls(0).centres;
    std::priority_queue<double> nearest;
    for (std::size_t u = 0; u < centres.rows(); ++u) {
        const double squared = squaredDistance(centres[u], centres[v]);
        if (nearest.size() == count && squared >= nearest.top()) continue;
        nearest.push(squared);
        if (nearest.size() > count) nearest.pop();
    }
    return std::max(std::sqrt(nearest.top()), 4 * scene.balls(0).radii[v]);
}

/// The finest ball under `pixel`, on level `finest` or above.
std::optional<Node> ballAt(const Scene& scene, const View& view, Vec2 pixel, std::size_t finest) {
    const SceneView sceneView(scene, view);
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
            const double dotPixels = 35 * scene.style().vertexSize;
            const Node node{level, v};
            if (scene.look().isHidden(node)) continue;
            const double apart = (sceneView.centreOf(node) - pixel).length();
            const double mark = sceneView.markRadiusOf(node) + slackPixels;
            const double reach = std::max(mark, level > 0 ? sceneView.reachOf(node) : 0);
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

/// The innermost named aggregate under a pixel.
std::optional<Node> aggregateAt(const Scene& scene, const View& view, Vec2 pixel) {
    const std::size_t finest = std::max(scene.innermostLevel(), view.level);
    if (scene.regionShapes() == nullptr) return ballAt(scene, view, pixel, finest);
    const Vec2 point = SceneView(scene, view).pointAt(pixel);
    std::size_t level = scene.nearestLevel(std::max(scene.outermostLevel(), view.level));
    std::vector<Vertex> candidates(scene.balls(level).radii.size());
    std::iota(candidates.begin(), candidates.end(), 0);
    std::optional<Node> found;
    for (; level >= finest; --level) {
        const auto holder = std::ranges::find_if(candidates, [&](Vertex v) {
            return !scene.look().isHidden({level, v}) &&
                   scene.regionShapes()->regions(level)[v].contains(point);
        });
        if (holder == candidates.end()) break;
        found = Node{level, *holder};
        const std::span<const Vertex> members =
            scene.hierarchy().partition(level - 1).members(*holder);
        candidates.assign(members.begin(), members.end());
    }
    return found;
}

std::vector<Node> pathToPixel(const Scene& scene, const View& view, Vec2 pixel) {
    const std::optional<Node> node = aggregateAt(scene, view, pixel);
    return node ? pathTo(scene, *node) : std::vector<Node>();
}

/// Whether the view is about as close as one that the aggregate fills, or closer.
bool isEntered(const Scene& scene, const View& view, Node node) {
    return 1.25 * view.camera.zoom >= fitNode(scene, view, node).zoom;
}

}  // namespace

Camera fitAll(const Scene& scene, const View& view) {
    const std::size_t top = scene.hierarchy().topLevel();
    // Only grown balls bound the levels below them.
    const bool isNested = scene.showsOuterBalls(top) && scene.snapshot().grownLevels > top;
    std::size_t level =
        isNested ? top : scene.nearestLevel(scene.outlines() == Outlines::Regions ? 0 : view.level);
    const Camera unit{.yaw = view.camera.yaw, .pitch = view.camera.pitch};
    if (scene.balls(level).radii.empty()) return unit;
    const Projector project(unit, {0, 0});
    Rect bounds;
    const auto include = [&](std::size_t of, double enlargement) {
        const Balls& balls = scene.balls(of);
        for (Vertex v = 0; v < balls.radii.size(); ++v)
            bounds.include(Rect::around(project(balls.centres[v]), enlargement * balls.radii[v]));
    };
    if (scene.is3D()) {
        constexpr std::size_t mostScanned = 200'000;
        while (level < top && scene.balls(level).radii.size() > mostScanned) ++level;
        include(level, level == 0 && !scene.look().sizing().isEven() ? 2 : 1);
    } else {
        bounds = SceneView(scene, {unit, {}, level}).pixelsOf(scene.level(level).bounds);
    }
    for (std::size_t above = level + 1; above <= top; ++above) {
        if (scene.showsOuterBalls(above) && above >= scene.snapshot().grownLevels)
            include(above, 1);
    }
    Camera camera = fitBounds(scene, view, unit, bounds);
    // The labels of a diagram keep their size as it shrinks, so their room depends on the zoom.
    for (int round = 0; round < 4 && scene.diagram() != nullptr && level == 0; ++round) {
        const auto& [low, high] = scene.labelOverhang();
        const double mostPixels = 0.2 * view.size.shortSide();
        const auto room = [&](double ems) {
            return std::min(scene.labelSizeAt(camera.zoom).first * std::abs(ems), mostPixels) /
                   camera.zoom;
        };
        camera = fitBounds(scene, view, unit,
                           {bounds.low - Vec2{room(low.x), room(high.y)},
                            bounds.high + Vec2{room(high.x), room(low.y)}});
    }
    return camera;
}

Camera fitNode(const Scene& scene, const View& view, Node node) {
    if (const Region* region = regionOf(scene, node)) {
        const Rect largest = region->outlines.front().bounds;
        return fitBounds(scene, view, {{largest.centre().x, largest.centre().y}},
                         Rect::around({}, largest.size()));
    }
    const Balls& balls = scene.balls(node.level);
    const Camera unit{inSpace(balls.centres[node.index]), 1, view.camera.yaw, view.camera.pitch};
    // An aggregate's outlying members may stay outside the view.
    const double radius = node.level == 0
                              ? radiusOfSurroundings(scene, node.index)
                              : std::min(scene.reachOf(node), 2.5 * balls.radii[node.index]);
    return fitBounds(scene, view, unit, Rect::around({}, radius));
}

std::size_t levelForZoom(const Scene& scene, double zoom) {
    constexpr double leastVertexPixels = 1.2;
    constexpr double leastBallPixels = 3.5;
    std::size_t level = scene.nearestLevel(0);
    // Balls that were not grown would hide a layout that its vertices show well.
    while (scene.outlines() != Outlines::Regions && level + 1 < scene.snapshot().grownLevels &&
           scene.level(level).typicalRadius * zoom <
               (level == 0 ? leastVertexPixels : leastBallPixels)) {
        ++level;
    }
    return level;
}

double sensibleZoom(const Scene& scene, Size size, double zoom) {
    const double whole = fitAll(scene, {{}, size, scene.hierarchy().topLevel()}).zoom;
    const double closest = size.height / scene.level(scene.nearestLevel(0)).smallestRadius;
    constexpr double mostMagnification = 1e12;
    return std::clamp(zoom, whole / 8, std::clamp(closest, 8 * whole, mostMagnification * whole));
}

std::optional<Node> markAt(const Scene& scene, const View& view, Vec2 pixel) {
    const SceneView sceneView(scene, view);
    if (sceneView.showsRegionsAlone()) return aggregateAt(scene, view, pixel);
    std::optional<Node> node = ballAt(scene, view, pixel, view.level);
    if (node && node->level != sceneView.level() && !scene.showsOuterBalls(node->level))
        node.reset();
    // Among regions, a click on a very small disc means the region.
    constexpr double leastAimedRadius = 1.8;
    if (scene.regionShapes() == nullptr ||
        (node && sceneView.markRadiusOf(*node) > leastAimedRadius))
        return node;
    return nextDownAt(scene, view, pixel);
}

Selection marksIn(const Scene& scene, const View& view, const Rect& box) {
    const SceneView sceneView(scene, view);
    Selection selection{scene.nearestLevel(view.level)};
    for (Vertex v = 0; v < scene.balls(selection.level).radii.size(); ++v) {
        const Node node{selection.level, v};
        if (box.contains(sceneView.centreOf(node)) && !scene.look().isHidden(node))
            selection.nodes.push_back(v);
    }
    return selection;
}

std::optional<Node> nextDownAt(const Scene& scene, const View& view, Vec2 pixel) {
    const bool isWhole = view.camera.zoom <= 1.05 * fitAll(scene, view).zoom;
    for (const Node node : pathToPixel(scene, view, pixel)) {
        const bool isFirstStep =
            isWhole && fitNode(scene, view, node).zoom > 1.1 * view.camera.zoom;
        if (isFirstStep || !isEntered(scene, view, node)) return node;
    }
    return std::nullopt;
}

std::vector<Node> pathTo(const Scene& scene, Node node) {
    const Hierarchy& hierarchy = scene.hierarchy();
    std::vector<Node> path;
    for (std::size_t level = std::max(scene.outermostLevel(), node.level);
         level >= std::max(scene.innermostLevel(), node.level); --level) {
        const Node next{level, hierarchy.ancestor(node.level, node.index, level)};
        const bool isRepeat =
            !path.empty() && hierarchy.sizes(path.back().level)[path.back().index] ==
                                 hierarchy.sizes(level)[next.index];
        if (!isRepeat) path.push_back(next);
    }
    return path;
}

std::vector<Node> pathToView(const Scene& scene, const View& view) {
    if (view.camera.zoom < 1.1 * fitAll(scene, view).zoom) return {};
    // A region may lie around the middle of the view and not under it, so several places vote.
    std::vector<std::vector<Node>> votes;
    for (const Vec2 step : {Vec2{0, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}, {0, 1.5}, {0, -1.5}})
        votes.push_back(
            pathToPixel(scene, view, view.size.middle() + 0.13 * view.size.shortSide() * step));
    std::vector<Node> path;
    for (std::size_t rank = 0;; ++rank) {
        std::erase_if(votes, [&](const std::vector<Node>& vote) {
            return vote.size() <= rank || (rank > 0 && vote[rank - 1] != path.back());
        });
        if (votes.empty()) return path;
        const auto nodeOf = [rank](const std::vector<Node>& vote) { return vote[rank]; };
        const Node winner = nodeOf(std::ranges::max(votes, {}, [&](const std::vector<Node>& vote) {
            return std::ranges::count(votes, nodeOf(vote), nodeOf);
        }));
        if (!isEntered(scene, view, winner)) return path;
        path.push_back(winner);
    }
}

Vertex subjectOf(const Scene& scene, const std::optional<Vector3>& focus) {
    const Hierarchy& hierarchy = scene.hierarchy();
    const std::size_t finest = scene.nearestLevel(0);
    if (focus) {
        const Points& centres = scene.balls(finest).centres;
        return std::ranges::min(
            std::views::iota(Vertex{0}, hierarchy.graph(finest).vertexCount()), {},
            [&](Vertex v) { return squaredDistance(inSpace(centres[v]), *focus); });
    }
    const std::span<const Vertex> sizes = hierarchy.sizes(hierarchy.topLevel());
    const auto largest = static_cast<Vertex>(std::ranges::max_element(sizes) - sizes.begin());
    return hierarchy.ancestor(0, scene.look().leaderOf({hierarchy.topLevel(), largest}), finest);
}

}  // namespace strata
