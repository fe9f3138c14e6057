#pragma once

#include <vector>

#include "core/kernels/attraction.h"
#include "core/layout/lgs/lgs.h"

namespace strata {

/// The short distances of sparse LGS: every edge, and a weighted sample of each vertex's other
/// best-connected vertices, found by counting walks within a small ball around it. O(n) memory.
class NearSprings {
public:
    /// The most vertices that a ball holds. Any more of a neighbourhood must come from pivots.
    static constexpr std::size_t mostExplored = 400;

    /// Each vertex's springs stand for its `neighbours` best-connected vertices. Rest lengths are
    /// `shortening` less than the distances.
    void build(const Problem& problem, const LgsOptions& options, std::span<const float> lengths,
               std::size_t neighbours, float shortening, const Progress& progress);

    Springs springs() const {
        return {.offsets = offsets_,
                .targets = targets_,
                .strengths = strengths_,
                .restLengths = restLengths_};
    }

    /// The sum of a vertex's springs' strengths.
    float stiffness(Vertex v) const { return stiffnesses_[v]; }

private:
    struct Choice {
        Vertex vertex = 0;
        float distance = 0;
        float pairs = 0;  ///< How many it stands for.
    };

    void assemble(const GraphView& graph, std::span<const float> lengths,
                  const Matrix<Choice>& choices, float shortening);

    std::vector<Arc> offsets_;
    std::vector<Vertex> targets_;
    std::vector<float> strengths_;
    std::vector<float> restLengths_;
    std::vector<float> stiffnesses_;
};

}  // namespace strata
