#pragma once

#include "core/steps/step.h"

namespace strata {

inline constexpr const char* joinKind = "vertices";

/// The step that joins a table of vertices, with those of a graph's settings for reading that also
/// count for such a table. The path is empty if the caller will give it the content.
Step joinStep(const std::string& path, const Settings& readSettings, bool addsVertices);

}  // namespace strata
