#include "core/layout/forces/elastic_region.h"

#include <numeric>

#include "core/support/statistics.h"

namespace strata {
namespace {

/// Strengths are shares of the pull of all of a node's edges.
constexpr double extraPullOfHeld = 0.8;

/// A displacement should fade before the last ring, or a small world would only slide as a whole.
double tetherStrengthFor(std::size_t rings) {
    return std::clamp(5 / square(static_cast<double>(rings)), 0.025, 0.35);
}

std::vector<bool> pinnedOnLevel(const Hierarchy& hierarchy, std::size_t level, const Pins* pins) {
    std::vector<bool> isPinned(hierarchy.graph(level).vertexCount());
    for (Vertex v = 0; pins != nullptr && v < pins->size(); ++v) {
        if ((*pins)[v] != 0) isPinned[hierarchy.ancestor(0, v, level)] = true;
    }
    return isPinned;
}

double medianEdgeLength(const Graph& graph, const Points& centres, std::span<const Vertex> nodes) {
    std::vector<double> lengths;
    for (const Vertex v : nodes) {
        for (const Vertex u : graph.neighbours(v))
            lengths.push_back(distance(centres[u], centres[v]));
    }
    const double median = lengths.empty() ? 0 : quantileOf(std::move(lengths), 0.5);
    return median > 0 ? median : 1;
}

}  // namespace

ElasticRegion::ElasticRegion(const Snapshot& snapshot, const Grip& grip)
    : nodes_(grip.held), heldCount_(nodes_.size()), offset_(snapshot.dimension()) {
    const Graph& graph = snapshot.hierarchy->graph(grip.level);
    const Balls& balls = *snapshot.levels[grip.level];
    if (!grip.isRigid && heldCount_ < mostYielding) {
        std::vector<Vertex> slots(graph.vertexCount(), noVertex);
        for (Vertex slot = 0; slot < heldCount_; ++slot) slots[nodes_[slot]] = slot;
        grabbedSlot_ = slots[grip.grabbed];
        gather(graph, balls, pinnedOnLevel(*snapshot.hierarchy, grip.level, grip.pins.get()),
               slots);
        makeSprings(graph, balls, slots);
    }
    homes_.reset(nodes_.size(), snapshot.dimension());
    clearances_.reserve(nodes_.size());
    for (std::size_t slot = 0; const Vertex v : nodes_) {
        copyPoint(balls.centres[v], homes_[slot++]);
        clearances_.push_back(balls.radii[v] + balls.radii[grip.grabbed]);
    }
    isHeld_.assign(heldCount_, 1);
    isHeld_.resize(nodes_.size());
    engine_.reset(static_cast<Vertex>(nodes_.size()), snapshot.dimension(), isHeld_);
    pushes_.reset(nodes_.size(), snapshot.dimension());
}

/// Ring by ring, and within a ring the nearest first.
void ElasticRegion::gather(const Graph& graph, const Balls& balls,
                           const std::vector<bool>& isPinned, std::vector<Vertex>& slots) {
    // Each edge of a node that moves is painted again in every frame.
    const std::size_t mostArcs = graph.vertexCount() <= mostYielding ? graph.arcCount() : 60'000;
    const ConstPoint grabbed = balls.centres[nodes_[grabbedSlot_]];
    std::size_t arcs = 0;
    for (std::size_t first = 0; first < nodes_.size(); ++ringCount_) {
        std::vector<std::pair<double, Vertex>> ring;
        for (; first < nodes_.size(); ++first) {
            for (const Vertex u : graph.neighbours(nodes_[first])) {
                if (slots[u] == noVertex && !isPinned[u])
                    ring.emplace_back(squaredDistance(balls.centres[u], grabbed), u);
            }
        }
        std::ranges::sort(ring);
        for (const auto& [apart, u] : ring) {
            if (slots[u] != noVertex) continue;
            arcs += graph.degree(u);
            if (nodes_.size() == mostYielding || arcs > mostArcs) return;
            slots[u] = static_cast<Vertex>(nodes_.size());
            nodes_.push_back(u);
        }
    }
}

void ElasticRegion::makeSprings(const Graph& graph, const Balls& balls,
                                std::span<const Vertex> slots) {
    const std::size_t dimension = balls.centres.columns();
    usualLength_ = medianEdgeLength(graph, balls.centres, nodes_);
    tethers_.reset(nodes_.size(), dimension + 1);
    tetherOfSlot_.resize(nodes_.size());
    std::iota(tetherOfSlot_.begin(), tetherOfSlot_.end(), 0);
    for (std::size_t slot = 0; const Vertex v : nodes_) {
        // An edge that the layout left long did not hold its ends together before either.
        const auto tautnessTo = [&](Vertex u) {
            return 1 / (1 + square(distance(balls.centres[u], balls.centres[v]) /
                                   (2.5 * usualLength_)));
        };
        double total = 1e-300;
        graph.forNeighbours(v, [&](Vertex u, double weight) { total += weight * tautnessTo(u); });
        double tether = tetherStrengthFor(ringCount_ + 1);
        double stiffness = 0;
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            const double strength =
                tautnessTo(u) * (weight / total + (slots[u] < heldCount_ ? extraPullOfHeld : 0));
            if (slots[u] == noVertex) {  // it stays at home
                tether += strength;
                return;
            }
            targets_.push_back(slots[u]);
            strengths_.push_back(static_cast<float>(strength));
            stiffness += strength;
        });
        offsets_.push_back(targets_.size());
        stiffnesses_.push_back(static_cast<float>(stiffness));
        tethers_[dimension][slot++] = static_cast<float>(tether);
    }
}

/// Pushes nodes away from the grabbed one, but never farther than they were at the start.
void ElasticRegion::pushAside(ConstPoint offset) {
    constexpr double firmness = 1.5;
    const ConstPoint home = homes_[grabbedSlot_];
    std::vector<double> away(offset.size());
    for (std::size_t slot = heldCount_; slot < nodes_.size(); ++slot) {
        for (std::size_t axis = 0; axis < away.size(); ++axis)
            away[axis] =
                homes_[slot][axis] + engine_.positions()[axis][slot] - home[axis] - offset[axis];
        const double apart = norm(away);
        const double overlap = std::min(clearances_[slot], distance(homes_[slot], home)) - apart;
        const double factor = overlap > 0 && apart > 0 ? firmness * overlap / apart : 0;
        for (std::size_t axis = 0; axis < away.size(); ++axis)
            pushes_[axis][slot] = static_cast<float>(factor * away[axis]);
    }
}

bool ElasticRegion::advance(ConstPoint offset) {
    constexpr int iterationsPerFrame = 4;
    copyPoint(offset, offset_);
    if (nodes_.size() == heldCount_) return true;
    for (std::size_t axis = 0; axis < offset.size(); ++axis)
        std::fill_n(engine_.positions()[axis], heldCount_, static_cast<float>(offset[axis]));
    const Forces forces{.springs = {offsets_, targets_, strengths_},
                        .stiffnesses = stiffnesses_,
                        .addedStiffness = 0.5F,
                        .tethers = Tethers{tetherOfSlot_, tethers_},
                        .steady = &pushes_};
    double squaredSteps = 0;
    for (int iteration = 0; iteration < iterationsPerFrame; ++iteration) {
        pushAside(offset);
        squaredSteps += engine_.step(forces, {.rate = 0.25F, .inertia = 0.8F}).squaredSteps;
    }
    return squaredSteps < square(1e-3 * std::max(norm(offset), usualLength_));
}

Points ElasticRegion::centres() const {
    Points centres = homes_;
    for (std::size_t slot = 0; slot < nodes_.size(); ++slot) {
        for (std::size_t axis = 0; axis < offset_.size(); ++axis)
            centres[slot][axis] +=
                slot < heldCount_ ? offset_[axis] : engine_.positions()[axis][slot];
    }
    return centres;
}

}  // namespace strata
