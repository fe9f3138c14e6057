#pragma once

#include "core/graph/dataset.h"
#include "core/io/source.h"

/// One reader for each format. Each throws InputError with the line at fault.
namespace strata {

Dataset readMatrixMarket(const Source& source, const Progress& progress);
Dataset readMetis(const Source& source, const Progress& progress);
Dataset readEdgeList(const Source& source, const Progress& progress);

}  // namespace strata
