#include "core/scene/drawing/draw.h"

#include <unordered_set>
#include <utility>

#include "core/scene/drawing/draw_edges.h"
#include "core/scene/drawing/draw_labels.h"
#include "core/scene/drawing/draw_nodes.h"
#include "core/scene/drawing/draw_regions.h"

namespace strata {
namespace {

/// Without the swatches of colours that the view does not show.
Legend legendOfShown(const Framing& framing, const Sighting& sighting) {
    const Look& look = framing.scene().look();
    Legend legend = framing.scene().legend(framing.view());
    if (legend.empty() || look.yieldsToEdges() || legend.front().swatches.empty() ||
        !legend.front().canBePicked || !legend.front().followsView)
        return legend;
    std::unordered_set<std::uint32_t> shown;
    for (Colour last; const Vertex v : sighting.inView) {
        const Colour colour = look.colourOf({sighting.level, v});
        if (std::exchange(last, colour) != colour) shown.insert(colour.hex());
    }
    LegendKey& key = legend.front();
    std::erase_if(key.swatches, [&](const LegendKey::Swatch& swatch) {
        return !shown.contains(swatch.colour.hex());
    });
    if (key.swatches.empty() && key.scale.empty()) legend.erase(legend.begin());
    return legend;
}

}  // namespace

Picture draw(const Scene& scene, const View& view, const Detail& detail, const Progress& progress) {
    const Framing framing(scene, view);
    const Sighting sighting = sight(framing, progress);
    const std::vector<RegionInView> regions = regionsInView(framing);
    Picture picture{view.size, scene.theme().background, drawRegions(framing, regions, progress)};
    const auto addIfAny = [&](Layer layer) {
        if (layer.markCount() > 0) picture.layers.push_back(std::move(layer));
    };
    for (std::size_t level = scene.hierarchy().topLevel(); level > framing.level(); --level) {
        if (scene.showsOuterBalls(level)) picture.layers.push_back(drawOuterBalls(framing, level));
    }

    const bool showsNodes = !framing.showsRegionsAlone();
    std::vector<Polygon> arrowheads;
    if (scene.style().showsEdges) {
        DrawnEdges edges;
        if (showsNodes) {
            edges = drawEdges(framing, sighting, 0.6 * detail.budget, progress);
            arrowheads = picture.layers.emplace_back(std::move(edges.layer)).polygons;
        }
        addIfAny(drawLinks(framing, regions));
        if (showsNodes) addIfAny(drawOwnEdges(framing, sighting, detail.hovered, edges.hasRoom));
        addIfAny(drawChosenEdges(framing, sighting, detail.hoveredEdge, edges.hasRoom));
    }
    if (showsNodes)
        picture.layers.push_back(drawNodes(framing, sighting, 0.4 * detail.budget, progress));
    addIfAny(drawRings(framing, sighting, detail.hovered));

    const Legend legend = legendOfShown(framing, sighting);
    const Rect room = Rect::at(
        {}, {view.size.width, view.size.height - heightOf(legend, view.size.width, scene.style())});
    addIfAny(drawLabels(framing, {room, sighting, regions, arrowheads}, progress));
    if (!legend.empty()) picture.layers.push_back(drawLegend(legend, view.size, scene.style()));
    return picture;
}

}  // namespace strata
