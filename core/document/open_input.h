#pragma once

#include <filesystem>

#include "core/document/document.h"
#include "core/io/read_dataset.h"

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
    Document document;
    bool isProjectFile = false;
    std::vector<InputFile> inputs{};
    std::vector<std::string> remarks{};  ///< What a person should know about opening a project.
    bool hasOtherGroups = false;  ///< Whether the grouping columns differ from the saved ones.
};

/// Reads a file of any format, perhaps in an archive, or standard input ("-"), or a generated graph
/// ("example:NAME"), by the settings of readOptionsTable(). Throws InputError, which names the
/// file, the line and the cause. `shown` is as in ReadOptions.
Opened openInput(const std::string& input, const Settings& settings = {},
                 const Progress& progress = {}, const std::vector<std::string>& shown = {});

/// The same for content that is already in memory.
Opened parseInput(Source source, const Settings& settings = {}, const Progress& progress = {},
                  const std::vector<std::string>& shown = {});

/// The graph alone.
Dataset readDataset(const std::string& input, const ReadOptions& options = {},
                    const Progress& progress = {});

}  // namespace strata
