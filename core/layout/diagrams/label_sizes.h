#pragma once

#include "core/layout/diagram.h"
#include "core/layout/running/layout_job.h"

namespace strata {

/// The column that labels the job's vertices. Null if their ids do.
const Attribute* labelColumnOf(const LayoutJob& job);

/// A room of the right size for each vertex's label, on its right.
std::vector<LabelRoom> labelRoomsOf(const LayoutJob& job, double mostWidth);

}  // namespace strata
