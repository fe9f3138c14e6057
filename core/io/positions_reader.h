#pragma once

#include <string>

#include "core/graph/dataset.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

/// Files that say something of each vertex of a graph that is already read, by its id. They throw
/// InputError.
namespace strata {

/// A position for every vertex, from a table with the columns id, x, y and perhaps more axes, or
/// from word2vec's text format.
Points readPositions(const std::string& path, const Dataset& dataset,
                     const Progress& progress = {});

/// A class for some or all vertices, from lines of an id and a class.
Attribute readLabels(const std::string& path, const Dataset& dataset);

}  // namespace strata
