#pragma once

#include <vector>

#include "core/graph/partition.h"
#include "core/kernels/products.h"
#include "core/support/progress.h"

namespace strata {

/// Rows sorted into cells by k-means, which is called an inverted file (Sivic and Zisserman, 2003).
/// A search compares a query only with the rows of the cells whose centres are nearest to it.
class CellIndex {
public:
    /// There must be a row.
    CellIndex(const Vectors& rows, const Progress& progress);

    const Partition& cells() const { return cells_; }

    /// For each query, its `count` nearest cells, the nearest first.
    Matrix<Neighbour> nearestCells(const Vectors& queries, std::size_t count) const;

    /// For each query, the `count` nearest rows in its `probes` nearest cells, the nearest first.
    /// Their distances come from dot products, and so have lost some digits.
    Matrix<Neighbour> search(const Vectors& queries, std::size_t count, std::size_t probes) const;

private:
    const Progress& progress_;
    Partition cells_;
    Vectors centres_;
    Panels panels_;
    std::vector<Run> runs_;  ///< Each cell's panels.
};

}  // namespace strata
