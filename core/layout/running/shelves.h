#pragma once

#include <span>

namespace strata {

/// An upright rectangle, by its lowest corner.
struct PackingBox {
    double width = 0;
    double height = 0;
    double x = 0;
    double y = 0;
};

/// Places the boxes in their order on shelves, about as wide for their height as `shape` says, and
/// stacks the low ones. The `tiny` boxes go in a block at the lowest end of one side. O(n).
void packOnPage(std::span<PackingBox> boxes, std::span<PackingBox> tiny, double shape);

}  // namespace strata
