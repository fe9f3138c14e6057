#pragma once

#include <string>

#include "core/graph/dataset.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// A position for every vertex, from a table with the columns id, x, y and perhaps more axes, or
/// from word2vec's text format. Rows are matched by id. Throws InputError.
Points readPositions(const std::string& path, const Dataset& dataset,
                     const Progress& progress = {});

}  // namespace strata
