#pragma once

#include <span>

#include "core/kernels/cell_tree.h"
#include "core/kernels/lanes.h"

namespace strata {

/// How hard a unit mass pushes at distance d.
enum class Falloff {
    InverseDistance,  ///< 1 / d
    InverseSquare,    ///< 1 / d^2
    Student,          ///< d / (softening + d^2)^2, as in t-SNE
};

struct RepulsionLaw {
    Falloff falloff = Falloff::InverseDistance;
    /// Added to d^2, so that the push between coincident points is 0 and not infinite. Positive.
    float softening = 1e-4F;
    /// If positive, points are discs of this diameter. Two that overlap also push like a spring,
    /// with contactStiffness * (1 - d / contact).
    float contact = 0;
    static constexpr float contactStiffness = 200;
};

/// What the walks of a CellTree found for a block of its groups.
struct GroupBlock {
    Axes farField;                    ///< For each of their points, group by group.
    std::vector<Run> nearLeaves;      ///< The leaves whose points push a group one by one.
    std::vector<std::uint32_t> ends;  ///< Where each group's near leaves end.
};

/// The push that all points together exert on a unit mass at each of them. Reuse one object from
/// iteration to iteration.
class RepulsionField {
public:
    /// Few points, or a `theta` of 0, are summed exactly in O(n^2). Otherwise a cell counts as one
    /// body where its diameter is less than `theta` times its distance, in O(n log n) (Barnes and
    /// Hut, 1986). Masses are positive.
    void compute(const Axes& positions, std::span<const float> masses, const RepulsionLaw& law,
                 float theta, Axes& field);

    /// Whether the last compute() let cells stand for their points.
    bool hasFarField() const { return hasFarField_; }

    /// Updates the `field` of such a compute() for points that have moved a little. Only the pairs
    /// that were near then are summed again, with no new tree and no walk.
    void updateNearField(const Axes& positions, const RepulsionLaw& law, Axes& field);

private:
    template <class Visit>
    void forBlocksOfGroups(const Visit& visit);

    CellTree tree_;
    bool hasFarField_ = false;
    std::vector<GroupBlock> blocks_;
};

}  // namespace strata
