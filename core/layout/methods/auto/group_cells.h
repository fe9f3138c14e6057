#pragma once

#include "core/hierarchy/separation.h"
#include "core/layout/methods/auto/nesting.h"

namespace strata {

/// Keeps each of a person's own groups in one piece, whatever its edges pull at.
///
/// A group is a disc at its centroid, with an area that follows its size. Its cell is the ground
/// that is nearer to that disc than to any sibling's (an Apollonius diagram). A cell is
/// star-shaped, so a member that has left it is put back along the line to the centroid.
class GroupCells {
public:
    /// `nesting` must outlive it.
    GroupCells(const Problem& problem, const Nesting& nesting, double widestGap);

    /// The tier of the finest groups, or 0 if there is only one group.
    std::size_t finestTier() const { return groupTiers_.empty() ? 0 : groupTiers_.back().tier; }

    /// For the `positions` of one tier. O(nodes + groups log groups) for each tier of groups.
    void confine(std::size_t tier, Axes& positions,
                 std::span<const std::uint8_t> pinned = {}) const;

private:
    struct GroupTier {
        std::size_t tier;
        Separations separations;
    };

    void confineTo(const GroupTier& groups, std::size_t tier, Axes& positions,
                   std::span<const std::uint8_t> pinned) const;

    const Nesting& nesting_;
    double widestGap_;                   ///< As a share of the radius of the whole map.
    std::vector<GroupTier> groupTiers_;  ///< The coarsest first.
};

}  // namespace strata
