#pragma once

#include <vector>

#include "core/io/read_options.h"

namespace strata {

/// What a file holds, once its archives, compression and workbook are off.
struct Unwrapped {
    Source text{};  ///< The graph, as UTF-8 unless it is binary. Of a project, only the name.
    std::vector<Source> projectMembers{};

    bool isDirected = false;             ///< Whether another sheet of the workbook says so.
    std::vector<Source> vertexTables{};  ///< Found in the same archive or workbook.
    std::vector<std::string> notes{};

    bool isProject() const { return !projectMembers.empty(); }
};

/// The member that makes an archive a project file.
inline constexpr std::string_view manifestName = "strata.json";

/// Of several members, takes the one that the options name, or that a known collection's naming
/// convention marks as the graph. Throws InputError, and AmbiguousInput if neither decides.
Unwrapped unwrap(Source source, const ReadOptions& options, const Progress& progress);

}  // namespace strata
