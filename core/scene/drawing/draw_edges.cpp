#include "core/scene/drawing/draw_edges.h"

#include "core/picture/clipping.h"
#include "core/scene/drawing/edge_pen.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Spot = Sighting::Spot;

/// Up to this many, no edge is left to chance.
constexpr std::size_t mostEdgesAllDrawn = 20'000;
constexpr double mostEdgesWithHeads = 12'000;
constexpr double mostEdgesWithRoom = 1500;

/// What an edge asks for. Ink is measured as optical depth, which adds up.
struct Claim {
    double priority = 0;
    double presence = 0;  ///< Below 1 if it leaves the view or only passes through.
};

/// Roads and trees, whose edges seldom cross.
bool isSparse(const Graph& graph) {
    return graph.meanDegree() < 3.5;
}

/// Decides how dark each edge of one view is.
class Exposure {
public:
    Exposure(const Framing& framing, const Sighting& sighting, const EdgePen& pen)
        : scene_(framing.scene()),
          spots_(sighting.spots),
          graph_(scene_.hierarchy().graph(sighting.level)),
          look_(scene_.look().edges()),
          hasOwnStrengths_(sighting.level == 0 && look_.hasOwnStrengths()),
          isColoured_(sighting.level == 0 && look_.hasColours()),
          typicalWeight_(scene_.level(sighting.level).typicalWeight),
          side_(framing.side()),
          isEven_(scene_.style().coloursByLength()),
          isReadable_(scene_.isReadable()),
          isBundled_(scene_.style().edgeStyle == EdgeStyle::Bundled),
          discountBetweenGroups_(
              scene_.outlines() == Outlines::Regions && !isBundled_ && !isColoured_ ? 0.2 : 1),
          mostDepth_(isEven_ || (isColoured_ && isReadable_) ? 2.5
                     : isColoured_                           ? 1.2
                     : isReadable_ || isSparse(graph_)       ? 0.8
                                                             : 0.45),
          leastDepth_(graph_.edgeCount() > mostEdgesAllDrawn ? 0.04 : 0) {
        const double meanDepth = isEven_                             ? 0.9
                                 : isColoured_                       ? 0.26
                                 : isReadable_ || sighting.level > 0 ? 0.2
                                                                     : 0.15;
        balance(sample(framing, sighting, pen), meanDepth * sighting.occupiedArea);
    }

    bool isAbsent(Arc arc) const { return hasOwnStrengths_ && look_.strengthOf(arc) == 0; }
    /// Either end may be out of sight, but neither is hidden.
    double depthOf(Vertex u, Arc arc) const {
        const double clearness =
            (spots_[u].clearness + spots_[graph_.targets()[arc]].clearness) / 2;
        return scene_.style().edgeOpacity * clearness * depthOf(claimOf(u, arc));
    }
    /// A fainter edge is drawn this dark, or by chance not at all. That keeps the sum and saves
    /// time.
    double leastDepth() const { return leastDepth_; }
    /// Estimates of the edges in view, and of those that will be drawn.
    double seenCount() const { return seenCount_; }
    double drawnCount() const { return drawnCount_; }
    bool hasRoom() const { return seenCount_ * look_.rowsPerPair() < mostEdgesWithRoom; }

private:
    struct Sample {
        Claim claim;
        double count = 0;  ///< How many edges it stands for.
        double area = 0;   ///< That of one of them, in the view.
    };

    Claim claimOf(Vertex u, Arc arc) const {
        const Spot& from = spots_[u];
        const Spot& to = spots_[graph_.targets()[arc]];
        const double length = (to.centre() - from.centre()).length() / side_ + 1e-9;
        const auto [far, near] = std::minmax(from.nearness, to.nearness);
        const double ifLeaving = isReadable_ ? 0.5 : std::min(0.35, 0.25 / length);
        const double presence = near * near * near * (ifLeaving + (1 - ifLeaving) * far * far);
        double priority = std::min(1.0, 0.05 / length);
        if (isEven_) return {std::sqrt(priority), presence};
        // The long edges are the point of bundles, and negative ties are long by nature.
        if (isBundled_ || isColoured_) priority = std::sqrt(priority);
        priority *= std::max(from.slightness, to.slightness);
        if (hasOwnStrengths_) {
            const double strength = look_.strengthOf(arc);
            priority *= std::sqrt(std::abs(strength)) * (strength < 0 ? 1.3 : 1);
        } else if (graph_.isWeighted()) {
            priority *= std::sqrt(graph_.weight(arc) / typicalWeight_);
        }
        if (from.group != to.group) priority *= discountBetweenGroups_;
        return {isReadable_ ? std::sqrt(priority) : priority, presence};
    }

    double depthOf(const Claim& claim) const {
        return claim.presence * std::min(mostDepth_, gain_ * claim.priority);
    }

    std::vector<Sample> sample(const Framing& framing, const Sighting& sighting,
                               const EdgePen& pen) const {
        constexpr std::size_t mostSampled = 24'000;
        // By a power of two, so that the sample mostly stays the same from one view to the next.
        const Arc stride = std::bit_ceil(sighting.nearArcCount / mostSampled + 1);
        std::vector<Sample> samples;
        for (Vertex u = 0; u < graph_.vertexCount(); ++u) {
            for (Arc arc = (graph_.offsets()[u] + stride - 1) & ~(stride - 1);
                 arc < graph_.offsets()[u + 1] && spots_[u].nearness > 0; arc += stride) {
                const Spot& other = spots_[graph_.targets()[arc]];
                Vec2 from = spots_[u].centre();
                Vec2 to = other.centre();
                if (other.nearness < 0 || isAbsent(arc) || !clipSegment(from, to, framing.bounds()))
                    continue;
                samples.push_back({claimOf(u, arc),
                                   static_cast<double>(stride) / (other.nearness > 0 ? 2 : 1),
                                   (to - from).length() * pen.widthOf(graph_.weight(arc)) /
                                       scene_.style().edgeWidth});
            }
        }
        return samples;
    }

    /// Finds the gain at which the edges use just `ink`, or all are as dark as an edge may be.
    void balance(std::span<const Sample> samples, double ink) {
        double low = std::log(1e-5);
        double high = std::log(1e4);
        for (int step = 0; step < 12; ++step) {
            gain_ = std::exp((low + high) / 2);
            double used = 0;
            for (const Sample& each : samples) used += each.count * each.area * depthOf(each.claim);
            (used < ink ? low : high) = (low + high) / 2;
        }
        for (const Sample& each : samples) {
            seenCount_ += each.count;
            drawnCount_ += each.count * std::min(1.0, depthOf(each.claim) / (leastDepth_ + 1e-9));
        }
    }

    const Scene& scene_;
    std::span<const Spot> spots_;
    const Graph& graph_;
    const EdgeLook& look_;
    bool hasOwnStrengths_;
    bool isColoured_;
    double typicalWeight_;
    double side_;
    bool isEven_;  ///< Where the edges' colours are the data, they all count.
    bool isReadable_;
    bool isBundled_;
    double discountBetweenGroups_;
    double mostDepth_;
    double leastDepth_;
    double gain_ = 1;
    double seenCount_ = 0;
    double drawnCount_ = 0;
};

/// That of its ends if they are alike, and otherwise grey, since a mixture would be a third colour.
Colour colourOfEdge(const Framing& framing, const Sighting& sighting, Vertex u, Vertex v) {
    const Scene& scene = framing.scene();
    if (scene.style().coloursByLength()) {
        const Points& centres = scene.snapshot().levels[sighting.level]->centres;
        return stretchColour(distance(centres[u], centres[v]) /
                             scene.level(sighting.level).idealEdgeLength);
    }
    const Colour a = sighting.spots[u].colour;
    const Colour b = sighting.spots[v].colour;
    const Colour mixed =
        a == b ? a
        : scene.look().coloursAmounts() || scene.look().colourOf({sighting.level, u}) ==
                                               scene.look().colourOf({sighting.level, v})
            ? a.towards(b, 0.5)
            : Colour::rgb(0x8a8f98);
    // On its region's tint it needs more contrast.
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

DrawnEdges drawEdges(const Framing& framing, const Sighting& sighting, double budget,
                     const Progress& progress) {
    constexpr std::size_t blockSize = 2048;
    const Graph& graph = framing.scene().hierarchy().graph(sighting.level);
    const Highlight& highlight = framing.scene().highlight();
    const EdgePen pen(framing, sighting);
    const Exposure exposure(framing, sighting, pen);
    const double share = std::min(1.0, budget / (pen.marksPerEdge() * exposure.drawnCount()));
    const double headSize = std::clamp(4 - 4 * exposure.seenCount() / mostEdgesWithHeads, 0.0, 1.0);
    const bool isChosenLevel =
        highlight.hasSelection() && highlight.selectedLevel() == sighting.level;
    const double dimming = !isChosenLevel ? 1 : highlight.selection().edges.empty() ? 0.8 : 0.5;
    const EdgeLook& look = framing.scene().look().edges();
    const bool hasRoom = exposure.hasRoom();
    const bool areFew = sighting.level == 0 && headSize > 0;
    // On a crowded map a click means the region.
    const bool isPickable = areFew && (framing.scene().atlas() == nullptr || hasRoom);
    const bool showsLoops = areFew && look.showsLoops();

    Layer layer{.name = "edges",
                .kind = Layer::Kind::Ink,
                .attachments = Attachments{sighting.level},
                .isComplete = share == 1};
    std::vector<Layer> parts(blockCount(graph.vertexCount(), blockSize), layer);
    parallelFor(
        graph.vertexCount(),
        [&](Vertex u) {
            if (sighting.spots[u].nearness <= 0) return;
            progress.checkpoint();
            for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
                const Vertex v = graph.targets()[arc];
                const double chance =
                    chanceOf(std::uint64_t{std::min(u, v)} << 32U | std::max(u, v));
                if (chance >= share) continue;
                const float otherNearness = sighting.spots[v].nearness;
                if (otherNearness < 0 || (otherNearness > 0 && v < u) || exposure.isAbsent(arc))
                    continue;
                const double depth = dimming * exposure.depthOf(u, arc);
                if (depth * share < chance * exposure.leastDepth()) continue;
                const double opacity = -std::expm1(-std::max(depth, exposure.leastDepth()) / share);
                pen.draw(u, arc,
                         {colourOfEdge(framing, sighting, u, v), opacity, headSize, hasRoom,
                          isPickable && opacity > 0.05},
                         parts[u / blockSize]);
            }
            if (showsLoops && sighting.spots[u].nearness == 1 && framing.markRadiusOf({0, u}) >= 2)
                pen.drawLoops(
                    u,
                    {colourOfEdge(framing, sighting, u, u), 0.6 * dimming, headSize, hasRoom, true},
                    parts[u / blockSize]);
        },
        blockSize);

    gather(parts, layer);
    return {std::move(layer), hasRoom};
}

bool edgesHaveRoom(const Framing& framing, const Sighting& sighting) {
    return Exposure(framing, sighting, EdgePen(framing, sighting)).hasRoom();
}

Layer drawOwnEdges(const Framing& framing, const Sighting& sighting, std::span<const Vertex> owners,
                   bool hasRoom) {
    const Scene& scene = framing.scene();
    const Graph& graph = scene.hierarchy().graph(sighting.level);
    double count = 0;
    for (const Vertex u : owners) count += graph.degree(u);
    const double opacity = std::clamp(6 / std::sqrt(count), 0.1, 0.8);

    const bool isFew = count < mostEdgesWithHeads;
    const EdgePen pen(framing, sighting);
    Layer layer{.name = "selected-edges", .kind = Layer::Kind::Ink};
    for (const Vertex u : owners) {
        const Colour own =
            scene.look().colourOf({sighting.level, u}).towards(scene.theme().ink, 0.45);
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            const Vertex v = graph.targets()[arc];
            if (std::min(sighting.spots[u].nearness, sighting.spots[v].nearness) < 0 ||
                (v < u && std::ranges::binary_search(owners, v)))
                continue;
            const Colour colour =
                scene.style().coloursByLength() ? colourOfEdge(framing, sighting, u, v) : own;
            pen.draw(u, arc,
                     {colour, opacity, isFew ? 1.0 : 0.0, hasRoom, isFew && sighting.level == 0},
                     layer);
        }
        if (isFew) pen.drawLoops(u, {own, opacity, 1, hasRoom, true}, layer);
    }
    return layer;
}

Layer drawChosenEdges(const Framing& framing, const Sighting& sighting,
                      std::span<const EdgeKey> edges, double opacity, bool hasRoom) {
    const Scene& scene = framing.scene();
    Layer layer{.name = "chosen-edges"};
    if (sighting.level > 0) return layer;
    const Graph& graph = scene.hierarchy().graph(0);
    const EdgePen pen(framing, sighting);
    for (const EdgeKey edge : edges.first(std::min(edges.size(), mostEdgesAllDrawn))) {
        if (std::min(sighting.spots[edge.from].nearness, sighting.spots[edge.to].nearness) < 0)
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
