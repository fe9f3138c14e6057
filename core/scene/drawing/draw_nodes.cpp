#include "core/scene/drawing/draw_nodes.h"

#include <numbers>

#include "core/picture/clipping.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

std::string ballLayerName(std::size_t level) {
    return "balls-level-" + std::to_string(level);
}

/// The opacity at which specks leave room for the edges and the regions beneath them.
double opacityOfSpecks(const SceneView& sceneView, const ProjectedNodes& projected) {
    const Scene& scene = sceneView.scene();
    if (scene.isSmallGraph() || projected.level > 0) return 1;
    const std::size_t stride = projected.inView.size() / Rules::mostSpecksSampled + 1;
    double area = 0;
    for (std::size_t i = 0; i < projected.inView.size(); i += stride)
        area += std::numbers::pi * square(sceneView.markRadiusOf({0, projected.inView[i]}));
    return std::min(
        1.0, speckCoverOf(scene) * projected.occupiedArea / (static_cast<double>(stride) * area));
}

Disc discFor(const SceneView& sceneView, Node node) {
    const Scene& scene = sceneView.scene();
    const Colour colour = sceneView.colourOf(node);
    const Vec2 centre = sceneView.centreOf(node);
    const double radius = sceneView.markRadiusOf(node);
    if (scene.theme().isPale(scene.look().colourOf(node)))
        return {centre, radius, colour.faded(node.level > 0 ? 0.45 : 1),
                sceneView.atDepthOf(node, sceneView.lineColourOf(node)), scene.is3D()};
    // Where the edges' colours are the data, they must show through the balls.
    if (node.level > 0 && scene.is3D() && scene.style().coloursByLength())
        return {centre, radius, colour.faded(0.06), colour.faded(0.5)};
    if (scene.is3D() && radius > Rules::speckRadius)
        return {centre, radius, colour.faded(node.level > 0 ? 0.8 : 1), {}, true};
    if (node.level == 0)
        return {centre, radius, colour,
                scene.theme().background.faded((radius - Rules::leastRimmedRadius) /
                                               Rules::rimFadeRadius)};
    if (radius < Rules::speckRadius) return {centre, radius, colour.faded(0.8)};
    return {centre, radius, colour.faded(0.45), colour.faded(0.9)};
}

Disc markFor(const SceneView& sceneView, Node node) {
    Disc disc = discFor(sceneView, node);
    if (node.level == 0) disc.shape = sceneView.scene().look().shapeOf(node.index);
    disc.isSphere = disc.isSphere && disc.shape == VertexShape::Circle;
    return disc;
}

/// Far things go first in three dimensions, and otherwise the dimmed ones, and then the small.
void sortForDrawing(const SceneView& sceneView, std::size_t level, std::vector<Vertex>& nodes) {
    const Scene& scene = sceneView.scene();
    if (level == 0 && scene.spacing() != nullptr) return;  // none covers another
    std::vector<std::pair<double, Vertex>> keyed;
    keyed.reserve(nodes.size());
    for (const Vertex v : nodes) {
        const double emphasis = 1e3 * static_cast<double>(scene.highlight().emphasisOf({level, v}));
        keyed.emplace_back(scene.is3D() ? -sceneView.depthOf({level, v})
                                        : emphasis + (level == 0 ? scene.look().sizing().of(v) : 0),
                           v);
    }
    std::ranges::sort(keyed);
    std::ranges::transform(keyed, nodes.begin(), &std::pair<double, Vertex>::second);
}

void addShapes(const SceneView& sceneView, const ProjectedNodes& projected,
               std::vector<Vertex> nodes, Layer& layer) {
    sortForDrawing(sceneView, projected.level, nodes);
    for (const Vertex v : nodes) {
        layer.discs.push_back(markFor(sceneView, {projected.level, v}));
        layer.attach(projected.level, {v, v});
    }
}

}  // namespace

double speckCoverOf(const Scene& scene) {
    const bool tellsColours =
        scene.outlines() != Outlines::Regions || !scene.look().coloursGroups();
    // In three dimensions the near ones should hide the far ones.
    const double cover = scene.look().yieldsToEdges() ? 0.004
                         : scene.is3D()               ? 2
                         : tellsColours               ? 0.7
                                                      : 0.03;
    return square(scene.style().vertexSize) * cover;
}

double rimOpacityOf(const Scene& scene, std::size_t level) {
    // Balls that were not grown lie across the vertices, and need a firmer rim.
    return level < scene.snapshot().grownLevels ? 0.4 : 0.85;
}

Layer drawNodes(const SceneView& sceneView, const ProjectedNodes& projected, double budget,
                const Progress& progress) {
    const Scene& scene = sceneView.scene();
    const std::size_t level = projected.level;
    const double usualOpacity = opacityOfSpecks(sceneView, projected);
    const double share = std::min(1.0, budget / static_cast<double>(projected.inView.size()) /
                                           std::min(1.0, usualOpacity / Rules::leastSpeckOpacity));
    Layer layer{.name = level == 0 ? "vertices" : ballLayerName(level), .isComplete = share == 1};
    layer.discs.reserve(projected.inView.size());
    std::vector<Vertex> fullDiscs;
    std::vector<std::pair<Vertex, Disc>> specks;
    const Highlight& highlight = scene.highlight();
    for (const Vertex v : projected.inView) {
        progress.checkpoint();
        const Node node{level, v};
        const double chance = chanceOf(v) / share;
        if (chance >= 1 && (level > 0 || scene.look().sizing().of(v) < 2)) continue;
        const double radius = sceneView.markRadiusOf(node);
        const bool standsOut = highlight.hasSelection() && highlight.selectedLevel() == level &&
                               highlight.emphasisOf(node) != Highlight::Emphasis::Dimmed;
        if (radius >= Rules::speckRadius || standsOut || scene.isSmallGraph()) {
            fullDiscs.push_back(v);
            continue;
        }
        // Fewer and darker specks look the same as many faint ones, and take less time.
        const bool isQuiet = level == 0 && projected.nodes[v].colour == quietGrey;
        const double opacity =
            isQuiet ? std::max(usualOpacity, Rules::leastQuietOpacity)
                    : std::lerp(usualOpacity, 1.0,
                                square(std::max(0.0, radius - 1) / (Rules::speckRadius - 1)));
        if (chance * Rules::leastSpeckOpacity > opacity) continue;
        const double ink = std::max(opacity, Rules::leastSpeckOpacity) / share;
        specks.emplace_back(
            v, Disc{projected.nodes[v].centre(), radius * std::sqrt(std::clamp(ink, 1.0, 4.0)),
                    sceneView.atDepthOf(node, projected.nodes[v].colour).faded(ink)});
    }
    if (scene.is3D())
        std::ranges::sort(specks, {}, [&](const auto& speck) {
            return std::pair(projected.nodes[speck.first].clearness, speck.first);
        });
    for (const auto& [v, disc] : specks) {
        layer.discs.push_back(disc);
        layer.attach(level, {v, v});
    }
    addShapes(sceneView, projected, std::move(fullDiscs), layer);
    return layer;
}

Layer drawOuterBalls(const SceneView& sceneView, std::size_t level) {
    const Scene& scene = sceneView.scene();
    Layer layer{.name = ballLayerName(level)};
    const Rect& bounds = sceneView.bounds();
    const double diagonal = bounds.size().diagonal();
    const double rimOpacity = rimOpacityOf(scene, level);
    const Partition& members = scene.hierarchy().partition(level - 1);
    for (Node node{level, 0}; node.index < members.partCount(); ++node.index) {
        const double radius = sceneView.ballRadiusOf(node);
        // Balls fade in as they grow, so that none pops into the picture.
        const double presence =
            std::min(1.0, (radius - Rules::leastBallRadius) / Rules::ballFadeRadius);
        if (presence <= 0 || members.sizeOf(node.index) == 1 || scene.look().isHidden(node))
            continue;
        const Vec2 centre = sceneView.centreOf(node);
        // And one that outgrows the view loses its fill, or the tints would pile up.
        const double tint =
            Rules::ballTint * presence * std::clamp(2 - 2 * radius / diagonal, 0.0, 1.0);
        if (!touches(centre, radius, bounds) ||
            (tint == 0 && (centre - bounds.centre()).length() + diagonal / 2 < radius))
            continue;
        const Colour colour = sceneView.colourOf(node);
        layer.discs.push_back(
            {centre, radius, colour.faded(tint), colour.faded(rimOpacity * presence)});
        layer.attach(level, {node.index, node.index});
    }
    return layer;
}

Layer drawRings(const SceneView& sceneView, const Selection& selection, double opacity) {
    const Scene& scene = sceneView.scene();
    Layer layer{.name = "selection"};
    const bool isDrawn =
        selection.level == sceneView.level()
            ? !sceneView.showsRegionsAlone()
            : selection.level > sceneView.level() && scene.showsOuterBalls(selection.level);
    if (!isDrawn) return layer;
    for (const Vertex v : selection.nodes) {
        const Node node{selection.level, v};
        const double radius =
            std::max(sceneView.markRadiusOf(node),
                     selection.nodes.size() < 50 ? Rules::leastRingedRadius : 0.0);
        if (scene.look().isHidden(node) || radius <= 1 ||
            !touches(sceneView.centreOf(node), radius, sceneView.bounds()))
            continue;
        layer.discs.push_back({sceneView.centreOf(node),
                               radius + Rules::ringGap,
                               {},
                               scene.theme().ink.faded(opacity)});
        layer.attach(node.level, {v, v});
    }
    return layer;
}

Layer drawPins(const SceneView& sceneView, const ProjectedNodes& projected) {
    const Scene& scene = sceneView.scene();
    Layer layer{.name = "pins"};
    if (!scene.highlight().hasPins()) return layer;
    for (const Vertex v : projected.inView) {
        const Node node{projected.level, v};
        if (!scene.highlight().isPinned(node)) continue;
        layer.discs.push_back({sceneView.centreOf(node),
                               std::clamp(sceneView.markRadiusOf(node) / 2.5, 1.0, 3.0),
                               scene.theme().ink});
        layer.attach(node.level, {v, v});
    }
    return layer;
}

Layer drawVertexDiscs(const SceneView& sceneView, const ProjectedNodes& projected,
                      std::vector<Vertex> vertices) {
    std::erase_if(vertices, [&](Vertex v) {
        return !std::ranges::binary_search(projected.inView, v) ||
               sceneView.markRadiusOf({0, v}) < Rules::speckRadius;
    });
    Layer layer{.name = "vertices"};
    addShapes(sceneView, projected, std::move(vertices), layer);
    return layer;
}

}  // namespace strata
