#pragma once

#include <variant>

#include "core/graph/edge_list.h"
#include "core/vectors/normalisation.h"

namespace strata {

/// A vector in each row.
using PointSet = std::variant<Vectors, SparseRows>;

std::size_t rowCountOf(const PointSet& points);
std::size_t columnCountOf(const PointSet& points);

struct NeighbourRule {
    Metric metric = Metric::Euclidean;
    Scaling scaling =
        Scaling::Auto;  ///< Auto is None under a radius, which has the columns' units.
    std::size_t count = 10;
    double radius = 0;  ///< If above 0, used instead of the count.
    /// For sparse rows under cosine: they stay sparse, so two with no column in common are never
    /// joined.
    bool needsCommonColumn = false;
};

struct NeighbourGraph {
    EdgeList list{};                  ///< In the order of a graph's edges.
    std::vector<double> distances{};  ///< For each edge, by the metric.
    /// The first principal components of the rows, for the long distances that the edges lack.
    /// Empty for rows that stayed sparse.
    Vectors sketch{};
    /// A row that is empty or directionless has no edges, and its sketch is 0.
    std::vector<RowState> states{};
    bool isStandardised = false;
    double recall = 1;  ///< As in NearestRows.
};

/// Joins two rows if either is among the other's nearest. Throws InfiniteValue and MemoryError.
NeighbourGraph neighbourGraphOf(PointSet points, const NeighbourRule& rule,
                                const Progress& progress = {});

struct Matches {
    Matrix<Vertex> rows;       ///< noVertex where a list ends early.
    Matrix<double> distances;  ///< By the metric.
};

/// For each query, the nearest of the `points`, measured as neighbourGraphOf() measures those.
Matches matchesAmong(PointSet points, PointSet queries, const NeighbourRule& rule,
                     const Progress& progress = {});

}  // namespace strata
