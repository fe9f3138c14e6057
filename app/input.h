#pragma once

#include <string>
#include <vector>

#include "core/io/read_dataset.h"

namespace strata {

/// How every verb names its graph.
struct InputArguments {
    std::string path;
    Settings readSettings;
    std::vector<std::string> vertexTables;
};

/// Reads the graph and joins its tables of vertices.
Opened readInput(const InputArguments& arguments);

/// The same, and tells the import report.
Opened readAndReport(const InputArguments& arguments);

}  // namespace strata
