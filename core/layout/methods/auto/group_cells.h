#pragma once

#include "core/hierarchy/separation.h"
#include "core/layout/forces/spring_table.h"
#include "core/layout/methods/auto/constants.h"
#include "core/layout/methods/auto/nesting.h"

namespace strata {

/// Keeps each of a person's own groups in one piece, whatever its edges pull at.
///
/// A group is a disc at its centroid, with an area that follows its size. Its cell is the ground
/// that is nearer to that disc than to any sibling's (an Apollonius diagram). A cell is
/// star-shaped, so a member that has left it is put back along the line to the centroid.
class GroupCells {
public:
    /// `nesting` and `constants` must outlive it.
    GroupCells(const Problem& problem, const Nesting& nesting, const AutoConstants& constants);

    /// Adds what groups need to the forces on a tier. A spring to another group is too long to pull
    /// much, so its end also gets a steady pull towards that group. Call it for each iteration.
    void addForces(std::size_t tier, const SpringTable& springs, const Axes& positions,
                   Forces& forces);

    /// For the `positions` of one tier. O(nodes + groups log groups) for each tier of groups.
    void confine(std::size_t tier, Axes& positions,
                 std::span<const std::uint8_t> pinned = {}) const;

private:
    struct GroupTier {
        std::size_t tier;
        Separations separations;
    };

    void findOutwardPulls(std::size_t tier, const SpringTable& springs, const Axes& positions);
    void confineTo(const GroupTier& groups, std::size_t tier, Axes& positions,
                   std::span<const std::uint8_t> pinned) const;

    const Nesting& nesting_;
    const AutoConstants& constants_;
    std::vector<GroupTier> groupTiers_;  ///< The coarsest first.
    Axes outwardPulls_;                  ///< Of the tier that was last asked for.
};

}  // namespace strata
