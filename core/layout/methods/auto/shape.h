#pragma once

#include <optional>

#include "core/layout/forces/pivots.h"
#include "core/layout/methods/auto/recipe.h"

namespace strata {

/// What every table of a run depends on, besides its graph.
struct RunKey {
    Effort effort = Effort::Normal;
    Seed seed = defaultSeed;
    std::uint64_t orderHash = 0;

    bool operator==(const RunKey&) const = default;
};

/// A graph's global shape, as its distances from a few pivots. Sparse stress first finds it, and
/// weak springs to the pivots then keep it.
class Shape {
public:
    /// The engine's vertex i is the problem's `order`[i]. All must outlive the shape.
    Shape(const Problem& problem, std::span<const Vertex> order, const RunKey& key,
          const AutoConstants& constants, const Progress& progress);

    /// Puts the vertices where the pivots alone suggest, in units of a hop.
    void begin(ForceEngine& engine) const;
    /// One iteration of sparse stress, `share` of the way through them all.
    Findings shape(ForceEngine& engine, double share);
    /// Frees what only the shaping needs.
    void endShaping() {
        graph_.reset();
        turn_ = 0;
    }

    /// The length of a hop at which there is room for every vertex.
    double roomyHopLength() const { return roomyHopLength_; }
    /// The length of a hop in a layout.
    double hopLengthIn(const Points& positions) const {
        return 1 / pivots_->sampleStress(positions).bestScale();
    }
    double stressOf(const Points& positions) const {
        return pivots_->sampleStress(positions).stress();
    }

    /// Springs that together have the mean `stiffness` at a vertex. They last until the next call.
    /// `share` is how far the iterations have come.
    PivotSprings springs(const Axes& positions, double hopLength, double stiffness, double share);

private:
    /// The graph in the engine's order, in which a community shares cache lines.
    const Graph& graph();
    void measurePivots();
    PivotSprings nextSprings(const Axes& positions, double share);

    const Problem& problem_;
    std::span<const Vertex> order_;
    const AutoConstants& constants_;
    std::optional<Graph> graph_;
    std::vector<float> lengths_;  ///< For each arc of graph_. Empty if all are 1.
    std::shared_ptr<const Pivots> pivots_;
    Axes pivotPlaces_;
    std::size_t turn_ = 0;  ///< Counts the iterations, to choose a batch of the pivots.
    double unitStiffness_ =
        1;  ///< Of a vertex's pivot springs together, at unit strength, in hops.
    double roomyHopLength_ = 1;
};

}  // namespace strata
