#pragma once

#include "core/steps/step.h"

/// The entries of the registry. Each function has a file of its own.
namespace strata {

std::vector<StepKind> filterSteps();
std::vector<StepKind> joinSteps();
std::vector<StepKind> mergeSteps();
std::vector<StepKind> columnSteps();
std::vector<StepKind> cellSteps();
std::vector<StepKind> vertexSteps();
std::vector<StepKind> edgeSteps();
std::vector<StepKind> collapseSteps();

}  // namespace strata
