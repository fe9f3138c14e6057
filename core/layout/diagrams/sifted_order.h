#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// The inverse of an order: each item's place in it.
std::vector<Vertex> placesIn(std::span<const Vertex> order);

/// An order in which one item at a time moves, within the run of places that its group has.
class SiftedOrder {
public:
    /// `groups` has each item's group, and those of one group are side by side in `order`. Without
    /// groups, all are in one run.
    SiftedOrder(std::vector<Vertex> order, std::span<const Vertex> groups);

    const std::vector<Vertex>& items() const { return items_; }
    Vertex placeOf(Vertex item) const { return places_[item]; }
    /// The first place of the item's run, and the one after the last.
    std::pair<Vertex, Vertex> runOf(Vertex item) const { return runs_[item]; }

    /// The items in between shift by one place.
    void move(Vertex item, Vertex place);

private:
    std::vector<Vertex> items_;
    std::vector<Vertex> places_;
    std::vector<std::pair<Vertex, Vertex>> runs_;
};

}  // namespace strata
