#pragma once

#include <string_view>

#include "core/layout/diagram.h"
#include "core/layout/running/layout_job.h"

namespace strata {

/// About the ems that a text takes in the usual font, in lines of at most `mostWidth`. It consults
/// no font, so that a layout is the same on every machine.
Size estimatedSizeOf(std::string_view text, double mostWidth);

/// The column that labels the job's vertices. Null if their ids do.
const Attribute* labelColumnOf(const LayoutJob& job);

/// A room of the right size for each vertex's label, on its right.
std::vector<LabelRoom> labelRoomsOf(const LayoutJob& job, double mostWidth);

}  // namespace strata
