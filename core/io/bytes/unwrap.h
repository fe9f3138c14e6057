#pragma once

#include <optional>
#include <vector>

#include "core/io/projects/project.h"
#include "core/io/read_options.h"

namespace strata {

/// What a file holds, once its archives, compression and workbook are off.
struct Unwrapped {
    std::optional<Project> project{};  ///< If it is one. Then the rest is empty.

    Source text{};  ///< The graph, as UTF-8.

    bool isDirected = false;             ///< Another sheet says so.
    std::vector<Source> vertexTables{};  ///< Those that lay beside it.
    std::vector<std::string> notes{};
};

/// Of several members it takes the one that the options name, or that a collection's custom marks
/// as the graph. Throws InputError, and AmbiguousInput if there is no telling.
Unwrapped unwrap(Source source, const ReadOptions& options, const Progress& progress);

}  // namespace strata
