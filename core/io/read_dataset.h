#pragma once

#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/io/bytes/unwrap.h"

namespace strata {

inline constexpr std::string_view examplePrefix = "example:";

/// The graph in a file that is no project. Throws InputError, which names the file, the line and
/// the cause.
Dataset datasetIn(Unwrapped content, const ReadOptions& options, const Progress& progress);

/// Applies the options for edges that can be changed after reading.
void reconsiderEdges(Dataset& dataset, const ReadOptions& options, const Progress& progress);

/// The graph in a table in CSV that a program wrote, so that its numbers need no guessing.
Dataset parseTypedTable(const Source& table, ReadOptions options, const Progress& progress = {});

/// The one table or other text in a file, unpacked and as UTF-8.
Source loadText(const std::string& path, const Progress& progress = {});

struct Preview {
    std::vector<std::vector<std::string>>
        rows;             ///< The start of the file, in cells if it is a table.
    std::string verdict;  ///< What reading it gives, or why it fails.
    bool isReadable = false;
    Dataset dataset{};
    std::vector<AmbiguousInput::Choice> choices{};  ///< The ways to read an ambiguous file.
};

/// Throws only Cancelled.
Preview previewInput(const std::string& input, const ReadOptions& options,
                     const Progress& progress = {});

}  // namespace strata
