#pragma once

#include <optional>

#include "core/picture/marks.h"
#include "core/scene/scene.h"
#include "core/support/progress.h"

namespace strata {

/// As in the multilevel paper's figure 4: a row for each level, from the top down, that zooms in
/// from left to right on `focus`, or else on the most important vertex. `view` gives the sheet's
/// size and the camera's turn.
Picture drawLevelSheet(const Scene& scene, const View& view, const std::optional<Vector3>& focus,
                       const Progress& progress = {});

}  // namespace strata
