#pragma once

#include "core/graph/graph.h"
#include "core/kernels/products.h"
#include "core/support/progress.h"

namespace strata {

struct NearestRows {
    /// A list for each query, the nearest first. One that is short ends in Neighbour::noRow.
    Matrix<Neighbour> lists;
    /// The share of the true nearest that were found, in a sample. 1 if the search was exact.
    double recall = 1;
};

/// The share of the true neighbours that are listed. A row that is as near counts as one.
double recallOf(const Matrix<Neighbour>& lists, const Matrix<Neighbour>& truth);

/// For each row, the `count` others that are nearest by Euclidean distance. The search is exact
/// where that is quick, and its result does not depend on the number of threads. The squares of
/// the values must be far inside a float's range. Throws MemoryError.
NearestRows nearestRows(const Vectors& rows, std::size_t count, const Progress& progress = {});

/// The same for each of some other vectors.
NearestRows nearestRowsTo(const Vectors& queries, const Vectors& rows, std::size_t count,
                          const Progress& progress = {});

}  // namespace strata
