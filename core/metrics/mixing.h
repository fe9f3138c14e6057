#pragma once

#include <map>

#include "core/graph/data/dataset.h"

namespace strata {

/// The ties between the groups of a graph, set against chance. O(edges log edges).
class Mixing {
public:
    struct Ties {
        std::size_t edges =
            0;              ///< The joined pairs of vertices, which are ordered if it is directed.
        double weight = 0;  ///< Of all the edges that are listed between them.
    };

    /// `groupOf` gives each vertex a group below `groupCount`. In a directed graph, an edge without
    /// a direction counts both ways.
    Mixing(const Dataset& dataset, std::span<const Vertex> groupOf, Vertex groupCount);

    bool isDirected() const { return isDirected_; }
    Vertex groupCount() const { return static_cast<Vertex>(outWeights_.size()); }

    /// The pairs of groups that have any. Without directions, the lower comes first.
    const std::map<Edge, Ties>& ties() const { return ties_; }
    Ties between(Vertex source, Vertex target) const;
    /// The weight that chance gives if each vertex keeps its weighted degrees.
    double expectedBetween(Vertex source, Vertex target) const;

    /// Newman's (2003) coefficient, by the joined pairs: 1 if all lie inside groups, 0 at chance,
    /// and below 0 if unlike vertices are joined. NaN if the edges touch fewer than two groups.
    double assortativity() const { return assortativity_; }

private:
    bool isDirected_;
    std::map<Edge, Ties> ties_;
    std::vector<double> outWeights_;
    std::vector<double> inWeights_;
    double totalWeight_ = 0;  ///< The sum of outWeights_, which equals that of inWeights_.
    double assortativity_ = 0;
};

}  // namespace strata
