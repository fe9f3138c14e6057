#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/io/projects/project.h"
#include "core/io/read_options.h"

namespace strata {

/// A file that a run reads, and that its outputs must not destroy.
struct InputFile {
    enum class Role { Graph, Vertices, Start, Other };

    Role role = Role::Other;
    std::string name;  ///< As it was given.
    std::filesystem::path
        location;  ///< Canonical, so it outlasts a change of folder. Empty if none.
};

struct Opened {
    Project project;  ///< Of any other file than a project, only the dataset.
    bool isProjectFile = false;
    std::vector<InputFile> inputs{};
};

/// Reads a file of any format, perhaps in an archive, or standard input ("-"), or a generated graph
/// ("example:NAME"). Throws InputError, which names the file, the line and the cause.
Opened openInput(const std::string& input, const ReadOptions& options = {},
                 const Progress& progress = {});

/// The same for content that is already in memory.
Opened parseInput(Source source, const ReadOptions& options = {}, const Progress& progress = {});

/// The same for a table in CSV that a program wrote, so that its numbers need no guessing.
Dataset parseTypedTable(const Source& table, ReadOptions options, const Progress& progress = {});

/// The graph alone.
Dataset readDataset(const std::string& input, const ReadOptions& options = {},
                    const Progress& progress = {});

/// The one table or other text in a file, unpacked and as UTF-8.
Source loadText(const std::string& path, const Progress& progress = {});

/// The snapshot of the positions that came with a dataset.
Snapshot snapshotOfInput(const Dataset& dataset, const Progress& progress = {});

struct Preview {
    std::vector<std::vector<std::string>>
        rows;             ///< The start of the file, in cells if it is a table.
    std::string verdict;  ///< What reading it gives, or why it fails.
    bool isReadable = false;
    Dataset dataset{};
    std::vector<AmbiguousInput::Choice> choices{};  ///< If it fails for want of one.
};

/// Throws only Cancelled.
Preview previewInput(const std::string& input, const ReadOptions& options,
                     const Progress& progress = {});

}  // namespace strata
