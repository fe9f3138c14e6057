#pragma once

#include <string>
#include <vector>

#include "core/graph/timing.h"
#include "core/io/read_dataset.h"

namespace strata {

/// How every verb names its graph.
struct InputArguments {
    std::string path;
    Settings readSettings;
    std::vector<std::string> vertexTables;
    std::vector<Filter> filters;  ///< After those of a project.
    bool dropsSavedFilters = false;
    Settings timeSettings;  ///< For the verbs that draw nothing.
};

/// Reads the graph, joins its tables of vertices and filters it. A project's layout is carried over
/// only if it `keepsLayout`.
Opened readInput(const InputArguments& arguments, bool keepsLayout = false);

/// The same, and tells the import report.
Opened readAndReport(const InputArguments& arguments, bool keepsLayout = false);

/// The span of time that the arguments ask for, or else the project.
TimeSpan spanOf(const InputArguments& arguments, const Project& project);

}  // namespace strata
