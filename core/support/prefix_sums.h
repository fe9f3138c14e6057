#pragma once

#include <cstddef>
#include <vector>

namespace strata {

/// Counts by place, in Fenwick's tree (1994). Both operations are O(log places).
class PrefixSums {
public:
    explicit PrefixSums(std::size_t places) : tree_(places + 1) {}

    void add(std::size_t place, int count) {
        for (std::size_t i = place + 1; i < tree_.size(); i += i & (0 - i)) tree_[i] += count;
    }

    /// The sum over the places below `end`.
    int before(std::size_t end) const {
        int sum = 0;
        for (; end > 0; end &= end - 1) sum += tree_[end];
        return sum;
    }

private:
    std::vector<int> tree_;
};

}  // namespace strata
