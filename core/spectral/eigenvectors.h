#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

struct LaplacianModes {
    std::vector<double> values;  ///< lambda_2 onwards.
    Points vectors;              ///< A column for each.
    double residual = 0;         ///< The largest |L x - lambda M x| over |M x|, relative to lambda.
};

/// The `count` smallest solutions of L x = lambda M x after the constant one, where M is I, or the
/// degrees if `isNormalised`. They are centred and scaled so that X' M X / trace(M) = I. A graph of
/// n vertices has only n - 1, and further columns are 0.
///
/// Pass one component at a time. All but small graphs go to Lanczos on the inverse of L, which a
/// factorisation applies where it stays sparse, and multigrid elsewhere.
LaplacianModes laplacianModes(const GraphView& graph, std::size_t count, bool isNormalised,
                              const Progress& progress = {});

}  // namespace strata
