#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/scene/scene.h"
#include "core/scene/view_settings.h"

namespace strata {

bool isPagePath(std::string_view path);

/// A named view that a reader can go to.
struct PageView {
    std::string name;
    std::shared_ptr<const Scene> scene;  ///< In its style, with nothing selected.
    SavedView view;
    Selection selection;
};

struct PageContent {
    std::vector<std::string> omittedColumns{};
    std::vector<PageView> views{};
};

/// Writes an interactive map as one HTML document, which needs no server and no network, and
/// returns a note on what it leaves out. The scene's selection is passed over. Throws UsageError
/// unless the layout is finished.
std::string exportPage(const std::string& path, const Scene& scene, const PageContent& content = {},
                       const Progress& progress = {});

}  // namespace strata
