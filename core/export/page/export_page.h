#pragma once

#include <string>
#include <string_view>

#include "core/scene/scene.h"

namespace strata {

/// An interactive map in one HTML document, which needs no server and no network.
struct Page {
    std::string html;
    std::string note;  ///< What the page leaves out of the scene, or empty.
};

/// The scene's selection is passed over. Throws UsageError unless the layout is finished.
Page composePage(const Scene& scene, const Progress& progress = {});

bool isPagePath(std::string_view path);

/// Returns the page's note.
std::string exportPage(const std::string& path, const Scene& scene, const Progress& progress = {});

}  // namespace strata
