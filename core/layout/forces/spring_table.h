#pragma once

#include <numeric>

#include "core/graph/graph.h"
#include "core/kernels/attraction.h"
#include "core/support/threads/parallel.h"

namespace strata {

/// The springs of every vertex, in compressed sparse row form.
struct SpringTable {
    AlignedVector<Arc> offsets;
    AlignedVector<Vertex> targets;
    AlignedVector<float> strengths;
    AlignedVector<float> restLengths;  ///< Empty if all are 0.
    AlignedVector<float> stiffnesses;  ///< For each vertex, the sum of its springs' strengths.

    Vertex vertexCount() const { return static_cast<Vertex>(offsets.size() - 1); }

    /// Makes room for countOf(v) springs at each vertex.
    template <class CountOf>
    void allocate(Vertex vertices, const CountOf& countOf) {
        offsets.assign(vertices + Arc{1}, 0);
        parallelFor(vertices, [&](Vertex v) { offsets[v + 1] = countOf(v); });
        std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
        targets.resize(offsets.back());
        strengths.resize(offsets.back());
    }

    /// Call it once the strengths are filled in.
    void addUpStiffnesses() {
        stiffnesses.resize(vertexCount());
        parallelFor(vertexCount(), [&](Vertex v) {
            stiffnesses[v] = std::accumulate(strengths.data() + offsets[v],
                                             strengths.data() + offsets[v + 1], 0.0F);
        });
    }

    /// As the kernel takes them, with a linear pull.
    Springs springs() const {
        return {.offsets = offsets,
                .targets = targets,
                .strengths = strengths,
                .restLengths = restLengths};
    }
};

}  // namespace strata
