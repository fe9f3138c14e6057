#pragma once

#include <optional>

#include "core/scene/scene.h"
#include "core/support/parameter.h"

namespace strata {

/// A view as a project file keeps it.
struct SavedView {
    View view;
    bool followsZoom = true;
    bool staysFitted = true;
};

Settings asSettings(const SavedView& saved);

/// Absent if the settings hold no sound view.
std::optional<SavedView> savedViewIn(const Settings& settings);

}  // namespace strata
