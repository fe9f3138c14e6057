#pragma once

#include "app/verbs.h"
#include "core/io/project.h"

namespace strata {

/// Throws for whatever is wrong with the files that `strata layout` should write, before any work.
void checkOutputs(const LayoutArguments& arguments);

/// Writes them all. The project's appearance must be final, with its attributes computed.
void writeOutputs(const LayoutArguments& arguments, const Project& project,
                  std::span<const TracePoint> trace);

/// The width over the height of the pictures that are asked for.
double pageShapeOf(const LayoutArguments& arguments);

}  // namespace strata
