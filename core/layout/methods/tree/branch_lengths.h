#pragma once

#include "core/graph/rooted_forest.h"
#include "core/layout/running/layout_job.h"

namespace strata {

struct BranchLengths {
    std::string column{};             ///< Empty if the branches have no lengths.
    std::vector<double> distances{};  ///< As in TreeTask.
    double longest = 0;               ///< What a distance of 1 stands for.
};

/// From the edges' column `name`. An empty one looks for a column such as length, and "none" asks
/// for no lengths. Throws UsageError for a column that is absent or holds text.
BranchLengths branchLengthsOf(LayoutJob& job, const RootedForest& forest, const std::string& name);

}  // namespace strata
