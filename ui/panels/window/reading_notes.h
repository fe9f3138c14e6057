#pragma once

#include <functional>
#include <vector>

#include "ui/widgets/banner.h"
#include "ui/workspace/workspace.h"

namespace strata {

/// The import report, with each note as one sentence and a button that settles it. The notes that
/// one click settles come first. For the others the button calls `askForOptions`.
std::vector<Banner::Note> notesOnReading(Workspace& workspace,
                                         const std::function<void()>& askForOptions);

}  // namespace strata
