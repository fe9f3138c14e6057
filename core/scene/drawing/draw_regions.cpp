#include "core/scene/drawing/draw_regions.h"

#include <numbers>
#include <set>

#include "core/hierarchy/groups.h"
#include "core/picture/clipping.h"
#include "core/picture/curves.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// From 0 at `begin` to 1 at `end`.
double ramp(double value, double begin, double end) {
    return std::clamp((value - begin) / (end - begin), 0.0, 1.0);
}

/// An exclave or a hole of a few pixels would only be noise.
bool isVisible(const SceneView& sceneView, const Region& region, const Region::Outline& outline) {
    return (&outline == &region.outlines.front() ||
            std::abs(outline.area) * square(sceneView.zoom()) >= Rules::leastOutlineArea) &&
           sceneView.pixelsOf(outline.bounds).overlaps(sceneView.bounds().grown(4));
}

/// What shows of a region.
std::vector<Ring> ringsOf(const SceneView& sceneView, const Region& region) {
    const Rect bounds = sceneView.bounds().grown(4);
    std::vector<Ring> rings;
    for (const Region::Outline& outline : region.outlines) {
        if (!isVisible(sceneView, region, outline)) continue;
        Ring ring(outline.ring.size());
        std::ranges::transform(outline.ring, ring.begin(),
                               [&](Vec2 point) { return sceneView.pixelOf(point); });
        ring = simplified(clipRing(std::move(ring), bounds), 0.2);
        if (ring.size() >= 3) rings.push_back(std::move(ring));
    }
    return rings;
}

/// A faint line where many edges cross, and a gap where few do.
void addBorders(const SceneView& sceneView, const RegionInView& shown, Layer& layer) {
    const Rect bounds = sceneView.bounds().grown(4);
    for (const Region::Outline& outline : shown.region->outlines) {
        if (!isVisible(sceneView, *shown.region, outline)) continue;
        for (const Region::Border& border : outline.borders) {
            Ring ring;
            for (std::size_t i = border.first; i <= border.last; ++i)
                ring.push_back(sceneView.pixelOf(outline.ring[i % outline.ring.size()]));
            // There and back, since a polygon is closed.
            for (std::size_t i = ring.size() - 1; i-- > 1;) ring.push_back(ring[i]);
            ring = simplified(clipRing(std::move(ring), bounds), 0.2);
            if (ring.size() < 2) continue;
            layer.polygons.push_back(
                {{std::move(ring)},
                 {},
                 sceneView.scene().theme().background.faded(
                     Rules::borderOpacity + (1 - Rules::borderOpacity) * border.separation),
                 1 + Rules::borderGap * border.separation *
                         ramp(shown.side, Rules::leastGappedSide, Rules::fullyGappedSide)});
        }
    }
}

/// Where an attribute colours the vertices, the regions get a faint grey fill.
Colour fillOf(const SceneView& sceneView, const RegionInView& shown) {
    const Scene& scene = sceneView.scene();
    const bool isDimmed = scene.highlight().selectedLevel() > 0 &&
                          scene.highlight().emphasisOf(shown.node) == Highlight::Emphasis::Dimmed;
    const double tint = shown.tint * (isDimmed ? Rules::dimmedTint : 1) *
                        (sceneView.showsRegionsAlone() ? 1 : scene.tintShare());
    return scene.look().coloursGroups()
               ? scene.theme().background.towards(scene.look().colourOf(shown.node), tint)
               : scene.theme().background.towards(restColour, Rules::plainTint * tint);
}

/// Without those that lie behind a much larger one of their level, where a name would mislead.
std::vector<RegionInView> withoutCovered(const SceneView& sceneView,
                                         std::vector<RegionInView> aggregates) {
    std::ranges::stable_sort(aggregates, std::greater{}, &RegionInView::side);
    aggregates.resize(std::min(aggregates.size(), Rules::mostNamedInSpace));
    std::vector<RegionInView> visible;
    for (const RegionInView& own : aggregates) {
        const auto covers = [&](const RegionInView& other) {
            return other.node.level == own.node.level &&
                   other.side > Rules::coveringRatio * own.side &&
                   sceneView.depthOf(other.node) < sceneView.depthOf(own.node) &&
                   (sceneView.centreOf(other.node) - sceneView.centreOf(own.node)).length() <
                       other.side / 2;
        };
        if (std::ranges::none_of(visible, covers)) visible.push_back(own);
    }
    return visible;
}

}  // namespace

double shadeOfPart(const Hierarchy& hierarchy, Node part) {
    const Partition& partition = hierarchy.partition(part.level);
    if (partition.sizeOf(partition.partOf(part.index)) == 1) return 0;
    // Steps by the golden ratio keep any run of shades far apart.
    return std::fmod((partition.rankOf(part.index) + 1) * std::numbers::phi, 1.0) - 0.5;
}

bool hasNamesInSpace(const Scene& scene) {
    return scene.is3D() && scene.hierarchy().grouping().kind != Grouping::Kind::None &&
           (!scene.isSmallGraph() || gathersOwnGroups(scene.hierarchy()));
}

std::vector<RegionInView> regionsInView(const SceneView& sceneView) {
    const Scene& scene = sceneView.scene();
    const Hierarchy& hierarchy = scene.hierarchy();
    std::vector<RegionInView> regions;
    if (scene.regionShapes() == nullptr) return regions;
    const auto inView = [&](Node node) -> std::optional<RegionInView> {
        const Region& region = scene.regionShapes()->regions(node.level)[node.index];
        const double side = std::sqrt(std::max(0.0, region.area)) * sceneView.zoom();
        if (side < Rules::leastRegionSide || scene.look().isHidden(node) ||
            !sceneView.pixelsOf(region.bounds).overlaps(sceneView.bounds()))
            return std::nullopt;
        return RegionInView{node, &region, side};
    };

    const bool isAlone = sceneView.showsRegionsAlone();
    const std::size_t top = std::max(scene.outermostLevel(), sceneView.level());
    for (Node node{top, 0}; node.index < hierarchy.graph(top).vertexCount(); ++node.index) {
        std::optional<RegionInView> shown = inView(node);
        if (!shown) continue;
        // Close up, the vertices are what counts.
        shown->tint = isAlone ? 0.34
                              : Rules::regionTint - Rules::closeTintLoss *
                                                        ramp(shown->side / sceneView.side(),
                                                             Rules::closeSpan, Rules::closestSpan);
        regions.push_back(*shown);
    }
    for (std::size_t next = 0; next < regions.size(); ++next) {
        const RegionInView parent = regions[next];
        const std::size_t level = parent.node.level - 1;
        const double opening = isAlone ? 1 : ramp(parent.side, Rules::openingSide, Rules::openSide);
        if (level < sceneView.level() || !scene.regionShapes()->hasLevel(level) || opening == 0)
            continue;
        const std::span<const Vertex> members =
            hierarchy.partition(level).members(parent.node.index);
        for (const Vertex member : members) {
            std::optional<RegionInView> shown = inView({level, member});
            if (!shown) continue;
            shown->parentSide = parent.side;
            shown->presence = opening * ramp(shown->side, isAlone ? 0 : Rules::leastPartSide,
                                             isAlone ? 6 : Rules::fullPartSide);
            shown->tint =
                parent.tint *
                (1 + Rules::partShading * shadeOfPart(hierarchy, shown->node) * shown->presence);
            if (shown->presence > 0) regions.push_back(*shown);
        }
    }
    return regions;
}

std::vector<RegionInView> aggregatesInSpace(const SceneView& sceneView) {
    const Scene& scene = sceneView.scene();
    const Hierarchy& hierarchy = scene.hierarchy();
    const std::size_t top = scene.look().hueLevel();
    std::vector<RegionInView> aggregates;
    if (!hasNamesInSpace(scene) || top <= sceneView.level()) return aggregates;
    const auto add = [&](Node node, double parentSide) {
        const double side = 2 * sceneView.ballRadiusOf(node);
        if (!scene.look().isHidden(node) && !scene.look().isInTinyComponent(node) &&
            touches(sceneView.centreOf(node), side, sceneView.bounds()))
            aggregates.push_back({node, nullptr, side, parentSide});
    };
    for (Vertex v = 0; v < hierarchy.graph(top).vertexCount(); ++v) add({top, v}, 0);
    for (std::size_t next = 0; next < aggregates.size();) {  // it grows meanwhile
        const RegionInView parent = aggregates[next++];
        const std::size_t level = parent.node.level - 1;
        if (parent.side < sceneView.side() || level <= sceneView.level() ||
            level < scene.innermostLevel())
            continue;
        for (const Vertex v : hierarchy.partition(level).members(parent.node.index))
            add({level, v}, parent.side);
    }
    return withoutCovered(sceneView, std::move(aggregates));
}

std::vector<Layer> drawRegions(const SceneView& sceneView, std::span<const RegionInView> regions,
                               const Progress& progress) {
    const Scene& scene = sceneView.scene();
    std::vector<std::vector<Ring>> rings(regions.size());
    runTasks(regions.size(), [&](std::size_t i) {
        progress.checkpoint();
        rings[i] = ringsOf(sceneView, *regions[i].region);
    });
    const Colour gap = scene.theme().background;
    std::vector<Layer> layers;
    Layer borders{.name = "borders"};
    for (std::size_t i = 0; i < regions.size(); ++i) {
        const RegionInView& shown = regions[i];
        if (i == 0 || shown.node.level != regions[i - 1].node.level)
            layers.push_back({.name = "regions-level-" + std::to_string(shown.node.level)});
        if (rings[i].empty()) continue;
        const bool isOutermost = shown.parentSide == 0;
        if (isOutermost) addBorders(sceneView, shown, borders);
        layers.back().polygons.push_back(
            {std::move(rings[i]), fillOf(sceneView, shown),
             gap.faded(isOutermost ? 0 : Rules::partBorderOpacity * shown.presence)});
    }
    const Selection& selection = scene.highlight().selection();
    if (scene.regionShapes() != nullptr && scene.regionShapes()->hasLevel(selection.level)) {
        for (const Vertex v : selection.nodes) {
            std::vector<Ring> own =
                ringsOf(sceneView, scene.regionShapes()->regions(selection.level)[v]);
            if (!own.empty())
                borders.polygons.push_back({std::move(own),
                                            {},
                                            scene.theme().ink.faded(Rules::chosenBorderOpacity),
                                            Rules::chosenBorderWidth});
        }
    }
    if (!borders.polygons.empty()) layers.push_back(std::move(borders));
    return layers;
}

bool needsLinks(const SceneView& sceneView) {
    const Scene& scene = sceneView.scene();
    // The parts of a mesh are linked where they touch, and bundles are links already. Links ignore
    // the span of time and the edges' colours, and would look like a path, or in a small graph like
    // edges.
    if (!scene.highlight().selection().edges.empty() || scene.snapshot().diagram ||
        scene.hierarchy().grouping().kind == Grouping::Kind::Regions)
        return false;
    const EdgeLook& edges = scene.look().edges();
    return sceneView.showsRegionsAlone() ||
           !(scene.isSmallGraph() || edges.isLimitedInTime() || edges.hasColours() ||
             scene.style().edgeStyle == EdgeStyle::Bundled);
}

std::vector<Link> linksOf(const Scene& scene, std::size_t level, Vertex only) {
    constexpr std::size_t mostLinks = 40;
    constexpr double leastStrength = 0.15;
    const std::vector<Region>& all = scene.regionShapes()->regions(level);
    const Graph& graph = scene.hierarchy().graph(level);
    const auto isLinkable = [&](Vertex v) {
        return !all[v].outlines.empty() && !scene.look().isHidden({level, v});
    };
    const bool isOfOne = only != noVertex;

    // Each region's strongest two, and of those the strongest.
    std::set<std::tuple<double, Vertex, Vertex>, std::greater<>> strongest;
    for (Vertex u = isOfOne ? only : 0; u < (isOfOne ? only + 1 : graph.vertexCount()); ++u) {
        if (!isLinkable(u)) continue;
        std::vector<std::tuple<double, Vertex, Vertex>> own;
        graph.forNeighbours(u, [&](Vertex v, double weight) {
            if (isLinkable(v)) own.emplace_back(weight, std::min(u, v), std::max(u, v));
        });
        const auto end = own.begin() + std::min<std::ptrdiff_t>(std::ssize(own), isOfOne ? 8 : 2);
        std::ranges::partial_sort(own, end, std::greater{});
        strongest.insert(own.begin(), end);
        while (strongest.size() > mostLinks) strongest.erase(std::prev(strongest.end()));
    }
    std::vector<Link> links;
    for (const auto& [weight, u, v] : strongest) {
        const double strength = std::sqrt(weight / std::get<0>(*strongest.begin()));
        if (isOfOne || strength >= leastStrength) links.push_back({u, v, strength});
    }
    return links;
}

Layer drawLinks(const SceneView& sceneView, std::span<const RegionInView> regions) {
    const Scene& scene = sceneView.scene();
    Layer layer{.name = "links"};
    if (regions.empty()) return layer;
    const Selection& selection = scene.highlight().selection();
    const bool isOfSelection =
        selection.nodes.size() == 1 && scene.regionShapes()->hasLevel(selection.level);
    const double wholeSide = std::sqrt(scene.level(0).bounds.size().area()) * sceneView.zoom();
    const double opacity = isOfSelection
                               ? Rules::chosenLinkOpacity
                               : Rules::linkOpacity * ramp(wholeSide / sceneView.side(),
                                                           Rules::linklessSpan, Rules::linkedSpan);
    if (opacity == 0 || !(isOfSelection || needsLinks(sceneView))) return layer;

    const std::size_t level = isOfSelection ? selection.level : regions.front().node.level;
    const std::vector<Region>& all = scene.regionShapes()->regions(level);
    for (const auto& [u, v, strength] :
         linksOf(scene, level, isOfSelection ? selection.nodes.front() : noVertex)) {
        const auto width =
            static_cast<float>(scene.style().edgeWidth *
                               (Rules::leastLinkWidth + Rules::linkWidthPerStrength * strength) *
                               std::clamp(wholeSide / Rules::usualMapSide, Rules::leastLinkScale,
                                          Rules::mostLinkScale));
        clipCubic(arcBetween(sceneView.pixelOf(all[u].labelAnchor),
                             sceneView.pixelOf(all[v].labelAnchor), Rules::linkBend),
                  sceneView.bounds(), [&](const Cubic& part) {
                      layer.curves.push_back({part, width, scene.theme().ink.faded(opacity)});
                  });
    }
    return layer;
}

}  // namespace strata
