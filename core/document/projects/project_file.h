#pragma once

#include "core/document/open_input.h"

namespace strata {

/// The version of the project format that is written. All earlier ones can be read.
inline constexpr int projectVersion = 4;

/// The write is atomic. docs/project-files.md describes the format.
void writeProject(const std::string& path, const Document& document, const Progress& progress = {});

/// Reads no other file, and runs no step. The paths of the sources are taken from the folder of
/// `name`. Throws an InputError under that name if the project is damaged, or from a newer version.
Opened parseProject(const std::string& name, const std::vector<Source>& members,
                    const Progress& progress = {});

}  // namespace strata
