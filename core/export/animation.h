#pragma once

#include <string>

#include "core/export/export_picture.h"

namespace strata {

inline constexpr std::size_t mostFrames = 1000;
inline constexpr int mostAnimationSide = 4000;

/// Writes the request's animation as a GIF. Returns a note on missing fonts, or an empty string.
std::string exportAnimation(const std::string& path, const Scene& scene, ExportRequest request,
                            const Progress& progress);

}  // namespace strata
