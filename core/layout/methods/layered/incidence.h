#pragma once

#include <functional>
#include <numeric>
#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// For each of `count` keys, the indices of the items that have it, in rising order.
class Incidence {
public:
    Incidence() = default;
    /// Each of `keysOf` gives one key of an item.
    template <class Item, class... KeyOf>
    Incidence(std::size_t count, const std::vector<Item>& items, const KeyOf&... keysOf)
        : offsets_(count + 2), indices_(items.size() * sizeof...(keysOf)) {
        for (const Item& item : items) (++offsets_[std::invoke(keysOf, item) + 2], ...);
        std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
        for (Vertex i = 0; i < items.size(); ++i)
            ((indices_[offsets_[std::invoke(keysOf, items[i]) + 1]++] = i), ...);
    }

    std::span<const Vertex> at(std::size_t key) const {
        return std::span(indices_).subspan(offsets_[key], offsets_[key + 1] - offsets_[key]);
    }

private:
    std::vector<std::size_t> offsets_;
    std::vector<Vertex> indices_;
};

}  // namespace strata
