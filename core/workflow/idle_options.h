#pragma once

#include "core/scene/scene.h"
#include "core/workflow/job.h"

namespace strata {

/// A note for each of the job's options that is valid, but changes nothing in pictures of `scene`.
std::vector<std::string> notesOnIdleOptions(const Job& job, const Scene& scene);

}  // namespace strata
