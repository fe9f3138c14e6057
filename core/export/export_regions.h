#pragma once

#include <string>

#include "core/scene/scene.h"

namespace strata {

bool isRegionsPath(std::string_view path);

/// Writes GeoJSON, with a feature for each aggregate of each level that has regions, in the
/// layout's coordinates, or in degrees if those are of places. The scene need not show them. Throws
/// UsageError unless the layout is flat.
void exportRegions(const std::string& path, const Scene& scene, const Progress& progress = {});

}  // namespace strata
