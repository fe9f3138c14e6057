#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// Two columns of the edges such as source_class and target_class describe the ends. If they always
/// say the same of a vertex, it gets the attribute `class`, with a note.
void describeEnds(Dataset& dataset, std::vector<std::string>& notes);

}  // namespace strata
