#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// The weight from one vertex to each cluster around it. This hash table stays in the first cache,
/// where an array over all clusters would not. It is sparse, so that its only branch is rare.
class Ties {
public:
    /// Empties the table, for a vertex with at most `count` ties.
    void restart(std::size_t count) {
        constexpr std::size_t fewestSlots = 1024;
        const std::size_t size = std::bit_ceil(std::max(fewestSlots, 4 * count));
        stamp_ += firstStamp;
        if (table_.size() < size || stamp_ == 0) {
            table_.assign(size, {});
            stamp_ = firstStamp;
        }
        shift_ = 64 - std::countr_zero(size);
        mask_ = size - 1;
    }

    /// Returns the weight to the cluster so far.
    double add(Vertex cluster, double weight) {
        const std::uint64_t key = stamp_ | cluster;
        std::size_t index = cluster * 0x9e3779b97f4a7c15U >> shift_;
        // Probes on while the slot has the current stamp and another cluster.
        while ((table_[index].key ^ key) - 1 < firstStamp - 1) index = (index + 1) & mask_;
        Slot& slot = table_[index];
        const std::uint64_t kept = slot.weightBits & -std::uint64_t{slot.key == key};
        const double sum = std::bit_cast<double>(kept) + weight;
        slot = {key, std::bit_cast<std::uint64_t>(sum)};
        return sum;
    }

private:
    static constexpr std::uint64_t firstStamp = std::uint64_t{1} << 32U;

    struct Slot {
        std::uint64_t key = 0;  ///< A stamp above a cluster. With an older stamp it is empty.
        std::uint64_t weightBits = 0;
    };

    std::vector<Slot> table_;
    std::uint64_t stamp_ = 0;
    int shift_ = 63;
    std::size_t mask_ = 1;
};

}  // namespace strata
