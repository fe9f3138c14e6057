#pragma once

#include <compare>

#include "core/graph/graph.h"

namespace strata {

/// A vertex or an aggregate.
struct Node {
    std::size_t level = 0;
    Vertex index = 0;

    auto operator<=>(const Node&) const = default;
};

}  // namespace strata
