#pragma once

#include "core/steps/step.h"

namespace strata {

enum class Elements { Vertices, Edges };

/// A column that a step may change, which rules out measures. The weights count as a column of the
/// edges.
std::optional<Attribute> ownColumn(const Dataset& dataset, Elements elements,
                                   const std::string& name);

/// Puts a column in the place of the one with its name, or else last. A column "weight" of the
/// edges gives their weights. Throws UsageError for a name that stands for the ids.
void putColumn(StepContext& context, Elements elements, Attribute column);

}  // namespace strata
