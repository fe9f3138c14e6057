#include "core/scene/drawing/draw.h"

#include <unordered_set>
#include <utility>

#include "core/scene/drawing/draw_edges.h"
#include "core/scene/drawing/draw_labels.h"
#include "core/scene/drawing/draw_nodes.h"
#include "core/scene/drawing/draw_regions.h"
#include "core/scene/margins.h"

namespace strata {
namespace {

/// Without the swatches of colours that the view does not show.
Legend legendOfShown(const SceneView& sceneView, const ProjectedNodes& projected) {
    const Look& look = sceneView.scene().look();
    Legend legend = sceneView.scene().legend(sceneView.view());
    if (legend.empty() || look.yieldsToEdges() || legend.front().swatches.empty() ||
        !legend.front().canBePicked || !legend.front().followsView)
        return legend;
    std::unordered_set<std::uint32_t> shown;
    for (Colour last; const Vertex v : projected.inView) {
        const Colour colour = look.colourOf({projected.level, v});
        if (std::exchange(last, colour) != colour) shown.insert(colour.hex());
    }
    LegendKey& key = legend.front();
    std::erase_if(key.swatches, [&](const LegendKey::Swatch& swatch) {
        return !shown.contains(swatch.colour.hex());
    });
    if (key.swatches.empty() && key.scale.empty()) legend.erase(legend.begin());
    return legend;
}

void addIfAny(Layer layer, Picture& picture) {
    if (layer.markCount() > 0) picture.layers.push_back(std::move(layer));
}

/// The selected nodes whose edges are all drawn.
std::span<const Vertex> ownersOfEdges(const SceneView& sceneView) {
    constexpr std::size_t mostSelected = 2000;
    const Selection& selection = sceneView.scene().highlight().selection();
    if (selection.level != sceneView.level() || selection.nodes.size() > mostSelected ||
        !selection.edges.empty())
        return {};
    return selection.nodes;
}

std::vector<EdgeKey> selectedEdgesOf(const Scene& scene) {
    const std::span<const Vertex> rows = scene.highlight().selection().edges;
    if (rows.empty()) return {};
    const auto table = scene.look().dataset().edges();
    std::vector<EdgeKey> edges;
    edges.reserve(rows.size());
    for (const Vertex row : rows)
        edges.push_back({table->edges[row].from, table->edges[row].to, row});
    return edges;
}

/// Where the edges are too many, only those of the selection are labelled.
std::vector<Handle> edgesToLabel(const Scene& scene, const Picture& picture, bool haveRoom) {
    std::vector<Handle> handles;
    for (const Layer& layer : picture.layers) {
        if (scene.look().edges().hasLabels() && (layer.name == "edges") == haveRoom)
            std::ranges::copy(layer.handles, std::back_inserter(handles));
    }
    return handles;
}

}  // namespace

Picture draw(const Scene& scene, const View& view, const Detail& detail, const Progress& progress) {
    const SceneView sceneView(scene, view, detail.overscan);
    const ProjectedNodes projected = projectNodes(sceneView, progress);
    const std::vector<RegionInView> regions = regionsInView(sceneView);
    Picture picture{view.size, scene.theme().background, drawRegions(sceneView, regions, progress)};
    for (std::size_t level = scene.hierarchy().topLevel(); level > sceneView.level(); --level) {
        if (scene.showsOuterBalls(level))
            picture.layers.push_back(drawOuterBalls(sceneView, level));
    }

    const bool showsNodes = !sceneView.showsRegionsAlone();
    std::vector<Polygon> arrowheads;
    DrawnEdges edges;
    if (scene.style().showsEdges) {
        if (showsNodes) {
            edges = drawEdges(sceneView, projected, 0.6 * detail.budget, progress);
            arrowheads = picture.layers.emplace_back(std::move(edges.layer)).polygons;
        }
        addIfAny(drawLinks(sceneView, regions), picture);
        if (showsNodes)
            addIfAny(
                drawOwnEdges(sceneView, projected, ownersOfEdges(sceneView), edges.hasRoom, true),
                picture);
        addIfAny(drawChosenEdges(sceneView, projected, selectedEdgesOf(scene), 0.9, edges.hasRoom),
                 picture);
    }
    if (showsNodes)
        picture.layers.push_back(drawNodes(sceneView, projected, 0.4 * detail.budget, progress));
    addIfAny(drawRings(sceneView, scene.highlight().selection(), 1), picture);
    if (showsNodes) addIfAny(drawPins(sceneView, projected), picture);

    Margins margins = drawMargins(legendOfShown(sceneView, projected), view.size, scene.style());
    const std::vector<Handle> labelled = edgesToLabel(scene, picture, edges.hasRoom);
    auto [leaders, labels] =
        drawLabels(sceneView, {margins.room, projected, regions, arrowheads, labelled}, progress);
    addIfAny(std::move(leaders), picture);
    addIfAny(std::move(labels), picture);
    std::ranges::move(margins.layers, std::back_inserter(picture.layers));
    return picture;
}

Picture drawHover(const Scene& scene, const View& view, const Hover& hover,
                  const Progress& progress) {
    const SceneView sceneView(scene, view);
    Picture picture{view.size, {}};
    if (sceneView.showsRegionsAlone()) return picture;
    const ProjectedNodes projected = projectNodes(sceneView, progress);
    const bool showsEdges = scene.style().showsEdges;
    const bool hasRoom = showsEdges && edgesHaveRoom(sceneView, projected);
    std::vector<Vertex> ends;
    if (showsEdges && hover.edge && projected.level == 0) {
        addIfAny(drawChosenEdges(sceneView, projected, {&*hover.edge, 1}, 0.7, hasRoom), picture);
        ends = {hover.edge->from, hover.edge->to};
    }
    if (showsEdges && hover.node && hover.node->level == projected.level &&
        !std::ranges::binary_search(ownersOfEdges(sceneView), hover.node->index)) {
        const Vertex v = hover.node->index;
        addIfAny(drawOwnEdges(sceneView, projected, {&v, 1}, hasRoom), picture);
        std::ranges::copy(scene.hierarchy().graph(projected.level).neighbours(v),
                          std::back_inserter(ends));
        ends.push_back(v);
    }
    // The edges would otherwise lie over their own ends.
    if (projected.level == 0)
        addIfAny(drawVertexDiscs(sceneView, projected, std::move(ends)), picture);
    if (hover.node)
        addIfAny(
            drawRings(sceneView, {hover.node->level, {hover.node->index}}, Rules::hoverRingOpacity),
            picture);
    return picture;
}

}  // namespace strata
