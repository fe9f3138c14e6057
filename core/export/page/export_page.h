#pragma once

#include <string>
#include <string_view>

#include "core/scene/scene.h"

namespace strata {

bool isPagePath(std::string_view path);

/// Writes an interactive map as one HTML document, which needs no server and no network, and
/// returns a note on what it leaves out. The scene's selection is passed over. Throws UsageError
/// unless the layout is finished.
std::string exportPage(const std::string& path, const Scene& scene, const Progress& progress = {});

}  // namespace strata
