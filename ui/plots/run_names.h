#pragma once

#include <span>

#include "ui/workspace/jobs/layout_control.h"

namespace strata {

/// For each run, its method and whatever tells it from the others of that method, such as
/// "ForceAtlas2, gravity 7". No two are alike.
std::vector<std::string> namesOfRuns(std::span<const RunDescription> runs);

}  // namespace strata
