#include "core/scene/scene.h"

#include <algorithm>
#include <utility>

#include "core/graph/sample.h"
#include "core/hierarchy/groups.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/metrics/stress.h"
#include "core/picture/rules.h"
#include "core/support/space/geometry.h"
#include "core/support/statistics.h"

namespace strata {
namespace {

double typicalOf(std::vector<double> values) {
    const double median = values.empty() ? 0 : quantileOf(std::move(values), 0.5);
    return median > 0 ? median : 1;
}

/// A vertex stops growing once it is easy to see.
double damped(double radius) {
    return radius / std::sqrt(1 + square(radius / Rules::mostUsualRadius));
}

}  // namespace

bool hasGivenPlaces(const Dataset& dataset, const Snapshot& snapshot) {
    return dataset.positions &&
           std::ranges::equal(dataset.positions->values(), snapshot.positions().values());
}

Outlines outlinesOf(const Snapshot& snapshot, const Style& style) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const bool canHaveRegions = snapshot.dimension() == 2 && hasRegions(hierarchy);
    if (style.outlines == Outlines::Regions && canHaveRegions) return Outlines::Regions;
    if (style.outlines == Outlines::Balls || style.outlines == Outlines::None)
        return style.outlines;
    if (!style.showsBalls) return Outlines::None;
    if (snapshot.grownLevels > 0) return Outlines::Balls;
    // Layers and circles scatter the communities, and a tidy tree shows its subtrees as it is.
    const bool isMap = snapshot.diagram ? !snapshot.diagram->isTypeset()
                                        : hierarchy.graph(0).vertexCount() > mostReadable;
    const bool keepsGroups = gathersOwnGroups(hierarchy) &&
                             (!snapshot.diagram || snapshot.diagram->kind == Diagram::Kind::Layers);
    return canHaveRegions && (isMap || keepsGroups) &&
                   hierarchy.grouping().kind != Grouping::Kind::None && !style.coloursByLength()
               ? Outlines::Regions
               : Outlines::None;
}

RegionShapes regionShapesOf(const Snapshot& snapshot, const Progress& progress) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    if (snapshot.diagram && snapshot.diagram->kind == Diagram::Kind::Layers &&
        gathersOwnGroups(hierarchy)) {
        // In staggered rows, a label may reach into the next group.
        for (const bool holdsLabels : {true, false}) {
            std::vector<Rect> rooms;
            for (const Vec2 place : inPlane(snapshot.positions())) {
                const Rect label = snapshot.diagram->labels[rooms.size()].bounds().moved(place);
                rooms.push_back(Rect::around(place, Diagram::vertexRadius));
                if (holdsLabels) rooms.back().include(label);
            }
            if (std::optional<RegionShapes> regionShapes =
                    RegionShapes::ofRectangles(hierarchy, std::move(rooms)))
                return std::move(*regionShapes);
        }
    }
    return {hierarchy, snapshot.positions(), progress};
}

std::shared_ptr<const RegionShapes> regionShapesFor(const Snapshot& snapshot, const Style& style,
                                                    const Progress& progress) {
    if (!snapshot.isComplete() || outlinesOf(snapshot, style) != Outlines::Regions) return nullptr;
    return std::make_shared<const RegionShapes>(regionShapesOf(snapshot, progress));
}

Scene::Scene(Snapshot snapshot, std::shared_ptr<const Look> look,
             std::shared_ptr<const Highlight> highlight,
             std::shared_ptr<const RegionShapes> regionShapes)
    : snapshot_(std::move(snapshot)),
      look_(std::move(look)),
      highlight_(std::move(highlight)),
      regionShapes_(std::move(regionShapes)),
      theme_(style().theme()),
      outlines_(outlinesOf(snapshot_, style())),
      is3D_(snapshot_.dimension() >= 3),
      outermostLevel_(hierarchy().topLevel()),
      innermostLevel_(1),
      levels_(snapshot_.levels.size()) {
    const bool isGrown = snapshot_.grownLevels > 0;
    if (!isGrown || outlines_ == Outlines::Regions) {
        outermostLevel_ = look_->outerLevel();
        innermostLevel_ = finestRegionLevel(hierarchy());
    }
    if (isSmallGraph() && !is3D_ && snapshot_.isComplete() && !snapshot_.positions().empty()) {
        spacing_ =
            spaceOut(snapshot_, *look_,
                     !isGrown && outlines_ != Outlines::Regions && snapshot_.dimension() == 2 &&
                         !snapshot_.diagram && !hasGivenPlaces(look_->dataset(), snapshot_));
    }
    for (std::size_t level = levels_.size(); level-- > snapshot_.finestLevel();) measure(level);
    for (std::size_t level = std::max(snapshot_.finestLevel() + 1, snapshot_.grownLevels);
         level < levels_.size(); ++level)
        findReaches(level);
    if (diagram() != nullptr) measureDiagram();
}

Scene::Scene(const Dataset& dataset, const Snapshot& snapshot, const Style& style,
             const Selection& selection, const Progress& progress)
    : Scene(snapshot, std::make_shared<const Look>(dataset, snapshot, style, progress),
            std::make_shared<const Highlight>(*snapshot.hierarchy,
                                              withPath(selection, dataset, style.span()), nullptr),
            regionShapesFor(snapshot, style, progress)) {}

Scene Scene::restyled(const Style& style, bool keepsHighlight, const Progress& progress) const {
    return {snapshot_,
            style == look_->style()
                ? look_
                : std::make_shared<const Look>(look_->dataset(), snapshot_, style, progress),
            keepsHighlight ? highlight_ : std::make_shared<const Highlight>(),
            regionShapes_ ? regionShapes_ : regionShapesFor(snapshot_, style, progress)};
}

bool Scene::isSmallGraph() const {
    return hierarchy().graph(0).vertexCount() <= mostReadable;
}

Scene::RadiusTerms Scene::radiusTerms() const {
    const bool isGrown = snapshot_.grownLevels > 0;
    const double scale = style().vertexSize * (look_->yieldsToEdges() ? 0.45 : 1);
    if (diagram() != nullptr) return {scale, isSmallGraph() ? 1 : 0.5, 0.8 * Diagram::vertexRadius};
    if (spacing_ && !isGrown) return {scale, 0, spacing_->usualRadius};
    return {scale,
            isGrown                            ? 0.5
            : look_->coloursGroups() && !is3D_ ? 0.4
                                               : 0.85,
            0.5 * levels_[0].typicalRadius};
}

double Scene::growthOf(Vertex v) const {
    // A grown ball is all the room that its vertex has.
    return snapshot_.grownLevels > 0 && look_->sizing().isEven() ? 0.5 * balls(0).radii[v]
                                                                 : radiusTerms().usualGrowth;
}

double Scene::usualRadius(double growth) const {
    const RadiusTerms terms = radiusTerms();
    return terms.scale * (terms.least + damped(growth));
}

double Scene::vertexRadius(Vertex v, double zoom) const {
    const double radius = look_->extentOf(v) * usualRadius(growthOf(v) * zoom);
    return spacing_ ? std::min(radius, spacing_->rooms[v] * zoom) : radius;
}

Legend Scene::legend(const View& view) const {
    return style().showsLegend ? LegendWording(style()).pruned(wholeLegend(view)) : Legend();
}

Legend Scene::wholeLegend(const View& view) const {
    Legend legend = look_->legend();
    if (style().coloursByLength()) legend.push_back(edgeLengthKey());
    if (style().showsEdges && nearestLevel(view.level) == 0)
        std::ranges::copy(look_->edges().legend(), std::back_inserter(legend));
    const Sizing& sizing = look_->sizing();
    if (nearestLevel(view.level) == 0 &&
        (sizing.followsAttribute() || (isSmallGraph() && !sizing.isEven())))
        legend.push_back(sizing.key(usualRadius(radiusTerms().usualGrowth * view.camera.zoom)));
    if (diagram() != nullptr && diagram()->unitsPerLength > 0)
        legend.push_back(scaleBarKey(oneLine(diagram()->lengthColumn),
                                     diagram()->unitsPerLength * view.camera.zoom));
    return legend;
}

std::pair<double, bool> Scene::labelSizeAt(double zoom) const {
    const double usual = style().labelSize;
    if (diagram() == nullptr) return {usual, false};
    if (zoom < Rules::leastLabelShrink * usual) return {Rules::crowdedLabelShrink * usual, false};
    return {std::min(usual, std::floor(2 * zoom) / 2), true};
}

void Scene::measureDiagram() {
    Rect& bounds = levels_[0].bounds;
    if (routing() != nullptr) bounds.include(boundsOf(routing()->routes.bends()));
    if (!look_->showsLabels() || bounds.isEmpty()) return;
    Rect all = bounds;
    for (Vertex v = 0; const LabelRoom& label : diagram()->labels) {
        const ConstPoint centre = snapshot_.positions()[v++];
        all.include(label.bounds().moved({centre[0], centre[1]}));
    }
    labelOverhang_ = {all.low - bounds.low, all.high - bounds.high};
}

std::size_t Scene::nearestLevel(std::size_t level) const {
    return std::clamp(level, snapshot_.finestLevel(), hierarchy().topLevel());
}

bool Scene::showsOuterBalls(std::size_t level) const {
    return outlines_ == Outlines::Balls &&
           (snapshot_.grownLevels > 0 ? level < snapshot_.grownLevels
                                      : level >= innermostLevel_ && level <= outermostLevel_);
}

void Scene::findReaches(std::size_t level) {
    const Partition& partition = hierarchy().partition(level - 1);
    std::vector<double> reaches = balls(level).radii;
    for (Vertex v = 0; v < partition.vertexCount(); ++v) {
        const Vertex parent = partition.partOf(v);
        reaches[parent] = std::max(
            reaches[parent], reachOf({level - 1, v}) + distance(balls(level - 1).centres[v],
                                                                balls(level).centres[parent]));
    }
    levels_[level].reaches = std::move(reaches);
}

void Scene::measure(std::size_t level) {
    const Graph& graph = hierarchy().graph(level);
    const Balls& own = balls(level);
    Level& measures = levels_[level];
    if (graph.vertexCount() == 0) return;

    constexpr Vertex mostSampled = 4000;
    std::vector<double> radii;
    std::vector<double> lengths;
    double logWeights = 0;
    for (Vertex v = 0; v < graph.vertexCount(); v += graph.vertexCount() / mostSampled + 1) {
        radii.push_back(own.radii[v]);
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            lengths.push_back(distance(own.centres[u], own.centres[v]));
            logWeights += std::log(weight);
        });
    }
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const Vector3 centre = inSpace(own.centres[v]);
        const double radius = level == 0 && spacing_
                                  ? spacing_->usualRadius * style().vertexSize * look_->extentOf(v)
                                  : 0;
        measures.bounds.include(
            Rect::around({centre[0], centre[1]}, std::max(radius, own.radii[v])));
    }
    if (!lengths.empty())
        measures.typicalWeight = std::exp(logWeights / static_cast<double>(lengths.size()));
    measures.typicalRadius = typicalOf(std::move(radii));
    measures.smallestRadius = std::ranges::min(own.radii);
    measures.typicalEdgeLength = typicalOf(std::move(lengths));
    if (const double spread = spreadOf(own.centres); spread > 0) spread_ = spread;
    if (style().coloursByLength()) {
        const std::size_t sources =
            std::clamp<std::size_t>(2'000'000 / (graph.arcCount() + 1), 4, 200);
        measures.idealEdgeLength = measureStress(graph, snapshot_.levels[level]->centres,
                                                 sampleVertices(graph.vertexCount(), sources))
                                       .hopLength;
    }
}

}  // namespace strata
