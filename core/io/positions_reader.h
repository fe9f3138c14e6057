#pragma once

#include <string>

#include "core/graph/dataset.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// Reads a position for every vertex of `dataset`, matched by id, from a CSV file with the columns
/// id, x, y and perhaps more axes. Throws InputError.
Points readPositions(const std::string& path, const Dataset& dataset,
                     const Progress& progress = {});

}  // namespace strata
