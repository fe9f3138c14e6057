#pragma once

#include "core/layout/diagrams/drafting.h"
#include "core/layout/method.h"

namespace strata {

enum class TreeShape { Auto, Tidy, Radial, Map };

struct TreeOptions {
    TreeShape shape = TreeShape::Auto;
    FlowDirection direction = FlowDirection::Down;
    std::string root{};
    std::string lengths{};
    bool fitsPage = true;
};

/// Draws a forest without crossings. For any other graph, does so for a breadth-first tree.
Layout layOutTree(LayoutJob& job, const TreeOptions& options);

Method treeMethod();

}  // namespace strata
