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

/// The same settings as one word, "x=1,y=2,...".
std::string spellView(const SavedView& saved);
/// Throws UsageError.
SavedView parseView(std::string_view text);

}  // namespace strata
