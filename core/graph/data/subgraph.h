#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// Some of a dataset's vertices, and some of the edges among them. Both are in rising order.
struct Subgraph {
    std::vector<Vertex> vertices;
    std::vector<Vertex> rows;

    bool operator==(const Subgraph&) const = default;
};

/// The numbers from 0 up to `count` of which `holds` is true.
template <class Holds>
std::vector<Vertex> indicesWhere(std::size_t count, const Holds& holds) {
    std::vector<Vertex> indices;
    for (Vertex i = 0; i < count; ++i) {
        if (holds(i)) indices.push_back(i);
    }
    return indices;
}

/// These vertices, with all the edges among them.
Subgraph subgraphOn(const Dataset& dataset, std::vector<Vertex> vertices);
/// All the vertices, with these edges.
Subgraph subgraphWith(const Dataset& dataset, std::vector<Vertex> rows);

/// That part as a dataset of its own, without the measures of the whole.
Dataset subsetOf(Dataset dataset, const Subgraph& part, const Progress& progress = {});

}  // namespace strata
