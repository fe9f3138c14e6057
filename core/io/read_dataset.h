#pragma once

#include <string>

#include "core/graph/dataset.h"
#include "core/io/source.h"

namespace strata {

/// Reads a graph from a file, from standard input ("-"), or from a generator ("example:NAME").
/// Throws InputError, which names the file, the line and the cause.
Dataset readDataset(const std::string& input, const Progress& progress = {});

/// Reads content that is already in memory. Its content and its name decide the format.
Dataset parseDataset(const Source& source, const Progress& progress = {});

}  // namespace strata
