#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/scene/drawing/draw.h"
#include "core/support/progress.h"

namespace strata {

inline constexpr int maxPictureSide = 65'000;

enum class Extent { View, WholeGraph, LevelSheet };

enum class Animation {
    Auto,    ///< Through time if the graph has times, and otherwise down the levels.
    Time,    ///< Each frame has the edges of its own span.
    Growth,  ///< Each frame has all edges up to the end of its span.
    Levels,
};

inline constexpr std::array animationNames{"auto", "time", "growth", "levels"};

struct ExportRequest {
    PixelSize pixels{1600, 1600};
    /// The level to show, the camera's turn and, for Extent::View, what must be in the picture.
    View view{};
    Extent extent = Extent::WholeGraph;
    bool isTransparent = false;
    bool keepsVectors = false;              ///< Never rasterise a layer of an SVG or a PDF.
    std::optional<Vector3> focus{};         ///< What a level sheet or an animation zooms in on.
    std::optional<Size> millimetres{};      ///< Set by printAt().
    Animation animation = Animation::Auto;  ///< For a GIF, like `frameCount`.
    std::optional<std::size_t> frameCount{};

    /// Gives the picture a size on paper, where marks and texts have fixed sizes.
    void printAt(Size sizeInMillimetres);
};

/// Whether the extension of `path` is that of a picture.
bool isPicturePath(std::string_view path);
bool isAnimationPath(std::string_view path);

/// The request's view at the shape of the picture, fitted to the whole graph.
View wholeView(const Scene& scene, const ExportRequest& request);

/// The view that an export shows.
View viewOf(const Scene& scene, const ExportRequest& request);

/// The marks of an export. A picture of another shape than the view shows more, never less.
Picture composePicture(const Scene& scene, const ExportRequest& request, const Detail& detail = {},
                       const Progress& progress = {});

/// Writes the format that the extension names. Returns a note on missing fonts, or an empty string.
std::string exportPicture(const std::string& path, const Scene& scene, const ExportRequest& request,
                          const Progress& progress = {});

}  // namespace strata
