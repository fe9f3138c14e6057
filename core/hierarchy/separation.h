#pragma once

#include <unordered_map>

#include "core/hierarchy/hierarchy.h"

namespace strata {

/// How real the cut between two aggregates of one level is. It goes by the weight between them, as
/// a share of all the weight at the lighter one.
class Separations {
public:
    /// For the aggregates of some components of a level, or of all if `among` is empty. O(their
    /// edges).
    Separations(const Hierarchy& hierarchy, std::size_t level, std::span<const Vertex> among = {});

    /// 1 if they share almost no edges, and 0 if many cross.
    double between(Vertex a, Vertex b) const;

private:
    std::unordered_map<std::uint64_t, float> ofLinked_;
};

/// 1 for an aggregate that keeps nearly all of its weight inside, and 0 if much of it leaves.
double isolationOf(const Graph& level, Vertex aggregate);

}  // namespace strata
