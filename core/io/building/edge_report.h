#pragma once

#include <functional>
#include <string>

#include "core/graph/data/edge_table.h"

namespace strata {

/// A file's edges, and the simple graph that was made of them.
struct ReadEdges {
    const EdgeTable& table;
    const Graph& graph;
    const MergeCounts& merged;
    std::function<std::size_t(std::size_t row)> lineOf;
};

/// Adds a note for each kind of edge that a layout does not take as it stands.
void reportOddEdges(const ReadEdges& edges, std::vector<std::string>& notes);

}  // namespace strata
