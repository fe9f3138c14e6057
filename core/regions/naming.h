#pragma once

#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/hierarchy.h"
#include "core/support/progress.h"

namespace strata {

/// By level and aggregate. A level without regions has no names, and a name is empty if there is
/// nothing to make it from.
using RegionNames = std::vector<std::vector<std::string>>;

/// Names each region after a class that is much commoner there than elsewhere, its hub, the phrases
/// that set its labels apart, or its leading members. `labels` is empty if the vertices have none.
/// No two regions of one parent get the same name.
///
/// An own group keeps its name. With `keepsNames`, so does any other that the hierarchy names.
RegionNames nameRegions(const Dataset& dataset, std::span<const std::string> labels,
                        const Hierarchy& hierarchy, const Progress& progress = {},
                        bool keepsNames = true);

/// The same, but only after the phrases of a column of texts, which are too long to be names
/// themselves.
RegionNames nameRegionsByTexts(const Dataset& dataset, const Attribute& texts,
                               const Hierarchy& hierarchy, const Progress& progress = {},
                               bool keepsNames = true);

/// "3.12" for the twelfth member of the third aggregate of the group level.
std::string numberOfAggregate(const Hierarchy& hierarchy, std::size_t level, Vertex aggregate);

}  // namespace strata
