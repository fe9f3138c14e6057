#pragma once

#include <string>

#include "core/support/progress.h"
#include "ui/scene/scene.h"

namespace strata {

inline constexpr int maxPictureSide = 65'000;

struct ExportRequest {
    QSize pixels{1600, 1600};
    /// The level to show, the camera's turn and, unless `wholeGraph`, what must be in the picture.
    View view{};
    bool wholeGraph = true;
};

/// Whether the extension of `path` is that of a picture.
bool isPicturePath(std::string_view path);

/// The marks of an export. A picture of another shape than the view shows more, never less.
Picture composePicture(const Scene& scene, const ExportRequest& request);

/// Writes the format that the extension names. Needs a QGuiApplication, but no display.
void exportPicture(const std::string& path, const Scene& scene, const ExportRequest& request,
                   const Progress& progress = {});

}  // namespace strata
