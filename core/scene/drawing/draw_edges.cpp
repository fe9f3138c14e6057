#include "core/scene/drawing/draw_edges.h"

#include "core/picture/clipping.h"
#include "core/scene/drawing/edge_pen.h"
#include "core/scene/drawing/edge_terms.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using ScreenNode = ProjectedNodes::ScreenNode;

/// An edge's claim to ink. Ink is measured as optical density, which adds up.
struct Claim {
    double priority = 0;
    double presence = 0;  ///< Below 1 if it leaves the view or only passes through.
};

/// Decides how dark each edge of one view is.
class Exposure {
public:
    Exposure(const SceneView& sceneView, const ProjectedNodes& projected, const EdgePen& pen)
        : scene_(sceneView.scene()),
          nodes_(projected.nodes),
          graph_(scene_.hierarchy().graph(projected.level)),
          look_(scene_.look().edges()),
          terms_(scene_, projected.level),
          side_(sceneView.side()),
          isSmallGraph_(scene_.isSmallGraph()),
          showsPassing_(projected.level == 0 && scene_.diagram() != nullptr) {
        balance(sample(sceneView, projected, pen), terms_.meanDensity * projected.occupiedArea);
    }

    bool isAbsent(Arc arc) const { return terms_.strengthOf(arc) == 0; }
    /// Either end may be out of sight, but neither is hidden.
    double densityOf(Vertex u, Arc arc) const {
        const double clearness =
            (nodes_[u].clearness + nodes_[graph_.targets()[arc]].clearness) / 2;
        const Claim claim = claimOf(u, arc);
        return scene_.style().edgeOpacity * clearness *
               std::max(densityOf(claim), claim.presence * terms_.floorOf(arc));
    }
    double leastDensity() const { return terms_.leastDensity; }
    /// Estimates of the edges in view, and of those that will be drawn.
    double seenCount() const { return seenCount_; }
    double drawnCount() const { return drawnCount_; }
    bool hasRoom() const { return seenCount_ * look_.rowsPerPair() < Rules::mostEdgesWithRoom; }
    /// From 0 to 1. Arrowheads fade as the edges grow many, and sooner where they would hide
    /// regions.
    double headSize() const {
        const double most = scene_.outlines() == Outlines::Regions ? Rules::mostHeadsOnRegions
                                                                   : Rules::mostEdgesWithHeads;
        return std::clamp(Rules::headFadeRate * (1 - seenCount_ / most), 0.0, 1.0);
    }

private:
    struct Sample {
        Claim claim;
        double count = 0;  ///< How many edges it stands for.
        double area = 0;   ///< The area of one such edge in the view.
    };

    Claim claimOf(Vertex u, Arc arc) const {
        const ScreenNode& from = nodes_[u];
        const ScreenNode& to = nodes_[graph_.targets()[arc]];
        const double length = (to.centre() - from.centre()).length() / side_ + 1e-9;
        const auto [far, near] = std::minmax(from.nearness, to.nearness);
        const double ifLeaving =
            isSmallGraph_ ? Rules::leavingShareIfFew
                          : std::min(Rules::mostLeavingShare, Rules::leavingLength / length);
        const double presence =
            showsPassing_ ? 1 : near * near * near * (ifLeaving + (1 - ifLeaving) * far * far);
        double shortness = std::min(1.0, Rules::shortLength / length);
        for (int root = 0; root < terms_.lengthRoots; ++root) shortness = std::sqrt(shortness);
        return {shortness *
                    terms_.priorityOf(arc, std::max(from.inverseRootDegree, to.inverseRootDegree),
                                      from.group == to.group),
                presence};
    }

    double densityOf(const Claim& claim) const {
        return claim.presence * std::min(terms_.mostDensity, gain_ * claim.priority);
    }

    std::vector<Sample> sample(const SceneView& sceneView, const ProjectedNodes& projected,
                               const EdgePen& pen) const {
        // By a power of two, so that the sample mostly stays the same from one view to the next.
        const Arc stride = std::bit_ceil(projected.nearArcCount / Rules::mostArcsSampled + 1);
        std::vector<Sample> samples;
        for (Vertex u = 0; u < graph_.vertexCount(); ++u) {
            for (Arc arc = (graph_.offsets()[u] + stride - 1) & ~(stride - 1);
                 arc < graph_.offsets()[u + 1] && nodes_[u].nearness > 0; arc += stride) {
                const ScreenNode& other = nodes_[graph_.targets()[arc]];
                Vec2 from = nodes_[u].centre();
                Vec2 to = other.centre();
                if (other.nearness < 0 || isAbsent(arc) ||
                    !clipSegment(from, to, sceneView.bounds()))
                    continue;
                samples.push_back({claimOf(u, arc),
                                   static_cast<double>(stride) / (other.nearness > 0 ? 2 : 1),
                                   (to - from).length() * pen.widthOf(terms_.strengthOf(arc)) /
                                       scene_.style().edgeWidth});
            }
        }
        return samples;
    }

    /// Finds the gain at which the edges use just `ink`, or all are as dark as an edge may be.
    void balance(std::span<const Sample> samples, double ink) {
        double low = std::log(Rules::leastGain);
        double high = std::log(Rules::mostGain);
        for (std::size_t step = 0; step < Rules::gainSteps; ++step) {
            gain_ = std::exp((low + high) / 2);
            double used = 0;
            for (const Sample& each : samples)
                used += each.count * each.area * densityOf(each.claim);
            (used < ink ? low : high) = (low + high) / 2;
        }
        for (const Sample& each : samples) {
            seenCount_ += each.count;
            drawnCount_ +=
                each.count * std::min(1.0, densityOf(each.claim) / (leastDensity() + 1e-9));
        }
    }

    const Scene& scene_;
    std::span<const ScreenNode> nodes_;
    const Graph& graph_;
    const EdgeLook& look_;
    InkTerms terms_;
    double side_;
    bool isSmallGraph_;
    bool showsPassing_;  ///< Whether an edge keeps its ink however far away its ends are.
    double gain_ = 1;
    double seenCount_ = 0;
    double drawnCount_ = 0;
};

/// The colour of the ends if they are alike, and otherwise grey, since a mixture would be a third
/// colour.
Colour colourOfEdge(const SceneView& sceneView, const ProjectedNodes& projected, Vertex u,
                    Vertex v) {
    const Scene& scene = sceneView.scene();
    if (scene.style().coloursByLength()) {
        const Points& centres = scene.snapshot().levels[projected.level]->centres;
        return stretchColour(distance(centres[u], centres[v]) /
                             scene.level(projected.level).idealEdgeLength);
    }
    if (const std::optional<Colour>& plain = scene.look().edges().plainColour()) return *plain;
    const Colour a = projected.nodes[u].colour;
    const Colour b = projected.nodes[v].colour;
    const Colour mixed =
        a == b ? a
        : scene.look().coloursAmounts() || scene.look().colourOf({projected.level, u}) ==
                                               scene.look().colourOf({projected.level, v})
            ? a.towards(b, 0.5)
            : Colour::rgb(Rules::colourBetweenHues);
    // An edge needs more contrast on a region's tint.
    return mixed.towards(scene.theme().ink, scene.edgeInkShare());
}

/// Joins the lists that listOf() finds in the parts.
template <class ListOf>
void gather(std::span<Layer> parts, Layer& whole, const ListOf& listOf) {
    std::size_t count = 0;
    for (Layer& part : parts) count += listOf(part).size();
    listOf(whole).reserve(count);
    for (Layer& part : parts) std::ranges::move(listOf(part), std::back_inserter(listOf(whole)));
}

void gather(std::span<Layer> parts, Layer& whole) {
    gather(parts, whole, std::mem_fn(&Layer::lines));
    gather(parts, whole, std::mem_fn(&Layer::curves));
    gather(parts, whole, std::mem_fn(&Layer::polygons));
    gather(parts, whole, std::mem_fn(&Layer::handles));
    for (const auto ends : {&Attachments::lines, &Attachments::curves, &Attachments::polygons})
        gather(parts, whole, [ends](Layer& layer) -> auto& { return (*layer.attachments).*ends; });
}

}  // namespace

DrawnEdges drawEdges(const SceneView& sceneView, const ProjectedNodes& projected, double budget,
                     const Progress& progress) {
    constexpr std::size_t blockSize = 2048;
    const Graph& graph = sceneView.scene().hierarchy().graph(projected.level);
    const Highlight& highlight = sceneView.scene().highlight();
    const EdgePen pen(sceneView, projected);
    const Exposure exposure(sceneView, projected, pen);
    const double share = std::min(1.0, budget / (pen.marksPerEdge() * exposure.drawnCount()));
    const double headSize = exposure.headSize();
    const bool isChosenLevel =
        highlight.hasSelection() && highlight.selectedLevel() == projected.level;
    const double dimming = !isChosenLevel                        ? 1
                           : highlight.selection().edges.empty() ? Rules::dimmingBesideVertices
                                                                 : 0.5;
    const EdgeLook& look = sceneView.scene().look().edges();
    const bool hasRoom = exposure.hasRoom();
    const bool areFew = projected.level == 0 && exposure.seenCount() < Rules::mostEdgesWithHeads;
    // On a crowded map a click means the region.
    const bool isPickable = areFew && (sceneView.scene().regionShapes() == nullptr || hasRoom);
    const bool showsLoops = areFew && look.showsLoops();

    Layer layer{.name = "edges",
                .kind = Layer::Kind::Ink,
                .attachments = Attachments{projected.level},
                .isComplete = share == 1};
    std::vector<Layer> parts(blockCount(graph.vertexCount(), blockSize), layer);
    parallelFor(
        graph.vertexCount(),
        [&](Vertex u) {
            if (projected.nodes[u].nearness <= 0) return;
            progress.checkpoint();
            for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
                const Vertex v = graph.targets()[arc];
                const double chance = chanceOf(keyOfPair(u, v));
                if (chance >= share) continue;
                const float otherNearness = projected.nodes[v].nearness;
                if (otherNearness < 0 || (otherNearness > 0 && v < u) || exposure.isAbsent(arc))
                    continue;
                const double density = dimming * exposure.densityOf(u, arc);
                if (density * share < chance * exposure.leastDensity()) continue;
                const double opacity =
                    -std::expm1(-std::max(density, exposure.leastDensity()) / share);
                pen.draw(u, arc,
                         {colourOfEdge(sceneView, projected, u, v), opacity, headSize, hasRoom,
                          isPickable && opacity > 0.05},
                         parts[u / blockSize]);
            }
            if (showsLoops && projected.nodes[u].nearness == 1 &&
                sceneView.markRadiusOf({0, u}) >= Rules::speckRadius)
                pen.drawLoops(u,
                              {colourOfEdge(sceneView, projected, u, u),
                               Rules::loopOpacity * dimming, headSize, hasRoom, true},
                              parts[u / blockSize]);
        },
        blockSize);

    gather(parts, layer);
    return {std::move(layer), hasRoom};
}

bool edgesHaveRoom(const SceneView& sceneView, const ProjectedNodes& projected) {
    return Exposure(sceneView, projected, EdgePen(sceneView, projected)).hasRoom();
}

Layer drawOwnEdges(const SceneView& sceneView, const ProjectedNodes& projected,
                   std::span<const Vertex> owners, bool hasRoom, bool areSelected) {
    const Scene& scene = sceneView.scene();
    const Graph& graph = scene.hierarchy().graph(projected.level);
    double count = 0;
    for (const Vertex u : owners) count += graph.degree(u);
    const double opacity = std::clamp(Rules::ownEdgesInk / std::sqrt(count), Rules::leastOwnOpacity,
                                      Rules::mostOwnOpacity);

    const bool isFew = count < Rules::mostEdgesWithHeads;
    // Across a large map, curves and bundles could not be followed to their ends.
    // Pointing at a vertex lights its edges where they lie.
    const bool areStraight = areSelected && !scene.isSmallGraph() && scene.diagram() == nullptr;
    const EdgePen pen(sceneView, projected,
                      areStraight ? std::optional(EdgeStyle::Straight) : std::nullopt);
    Layer layer{.name = "selected-edges", .kind = Layer::Kind::Ink};
    for (const Vertex u : owners) {
        const Colour own = scene.look()
                               .colourOf({projected.level, u})
                               .towards(scene.theme().ink, Rules::ownEdgesDarkening);
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            const Vertex v = graph.targets()[arc];
            if (std::min(projected.nodes[u].nearness, projected.nodes[v].nearness) < 0 ||
                (v < u && std::ranges::binary_search(owners, v)))
                continue;
            const Colour colour =
                scene.style().coloursByLength() ? colourOfEdge(sceneView, projected, u, v) : own;
            pen.draw(u, arc,
                     {colour, opacity, isFew ? 1.0 : 0.0, hasRoom, isFew && projected.level == 0},
                     layer);
        }
        if (isFew) pen.drawLoops(u, {own, opacity, 1, hasRoom, true}, layer);
    }
    return layer;
}

Layer drawChosenEdges(const SceneView& sceneView, const ProjectedNodes& projected,
                      std::span<const EdgeKey> edges, double opacity, bool hasRoom) {
    const Scene& scene = sceneView.scene();
    Layer layer{.name = "chosen-edges"};
    if (projected.level > 0) return layer;
    const Graph& graph = scene.hierarchy().graph(0);
    const EdgePen pen(sceneView, projected);
    for (const EdgeKey edge : edges.first(std::min(edges.size(), mostEdgesAllDrawn))) {
        if (std::min(projected.nodes[edge.from].nearness, projected.nodes[edge.to].nearness) < 0)
            continue;
        const EdgePen::Manner manner{scene.theme().ink, opacity, 1, hasRoom, true, 1.2, edge.row};
        if (edge.from == edge.to) {
            pen.drawLoops(edge.from, manner, layer);
        } else {
            pen.draw(edge.from, graph.arcBetween(edge.from, edge.to), manner, layer);
        }
    }
    return layer;
}

}  // namespace strata
