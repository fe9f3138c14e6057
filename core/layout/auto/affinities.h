#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/kernels/attraction.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// Springs from each vertex to its neighbours, and to a sample of the vertices two hops away. As in
/// t-SNE, a vertex with many of them has weaker ones.
class Affinities {
public:
    /// The springs' vertex i is the graph's `order`[i]. At most `farSprings` of each vertex's
    /// springs go two hops.
    Affinities(const GraphView& graph, std::span<const Vertex> order, std::size_t farSprings,
               Seed seed, const Progress& progress);

    Springs springs(float tension, float slack) const {
        return {.offsets = offsets_,
                .targets = targets_,
                .strengths = strengths_,
                .pull = Pull::Student,
                .slack = slack,
                .tension = tension};
    }
    /// The sum of the strengths of a vertex's springs.
    float total(Vertex v) const { return totals_[v]; }

private:
    /// A spring's strength is the sum of the shares of its two ends.
    struct End {
        Vertex number = 0;
        float nearShare = 0;
        float farShare = 0;
        float walks = 0;  ///< Of two steps, that do not turn back.
    };

    void addFarSprings(const GraphView& graph, Vertex v, std::span<const End> ends, Random random);

    AlignedVector<Arc> offsets_;
    AlignedVector<Vertex> targets_;
    AlignedVector<float> strengths_;
    AlignedVector<float> totals_;
};

}  // namespace strata
