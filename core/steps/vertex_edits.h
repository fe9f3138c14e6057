#pragma once

#include "core/steps/step.h"

namespace strata {

/// Gives vertices new ids, and reports them. noVertex is passed over. Throws UsageError for an id
/// that is empty, or that two would share.
void renameVertices(StepContext& context, std::span<const Vertex> vertices,
                    std::span<const std::string> newIds);

}  // namespace strata
