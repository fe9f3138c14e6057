#pragma once

#include <optional>

#include "core/support/parameter.h"
#include "ui/scene/scene.h"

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
