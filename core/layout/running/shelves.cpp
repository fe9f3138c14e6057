#include "core/layout/running/shelves.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace strata {
namespace {

double areaOf(std::span<const PackingBox> boxes) {
    double area = 0;
    for (const PackingBox& box : boxes) area += box.width * box.height;
    return area;
}

/// Fills shelves of at most `width`, each as high as its first box, column by
/// column. Returns the box around them all.
PackingBox shelve(std::span<PackingBox> boxes, double width) {
    PackingBox all;
    PackingBox shelf;
    PackingBox column;
    for (PackingBox& box : boxes) {
        const bool stacks =
            column.height + box.height <= shelf.height && column.x + box.width <= width;
        if (!stacks) column = {.x = column.x + column.width};
        if (column.x > 0 && column.x + box.width > width) {
            shelf = {.y = shelf.y + shelf.height};
            column = {};
        }
        box.x = column.x;
        box.y = shelf.y + column.height;
        column.width = std::max(column.width, box.width);
        column.height += box.height;
        shelf.height = std::max(shelf.height, box.height);
        all.width = std::max(all.width, box.x + box.width);
        all.height = std::max(all.height, box.y + box.height);
    }
    return all;
}

/// Rows that make an upright block, no higher than `mostHeight`.
void shelveAsBlock(std::span<PackingBox> boxes, double mostHeight) {
    constexpr double leastShape = 0.5;
    if (boxes.empty()) return;
    const double area = areaOf(boxes);
    const double tallest = std::ranges::max(boxes, {}, &PackingBox::height).height;
    double width = std::max(std::sqrt(leastShape * area), area / mostHeight);
    while (shelve(boxes, width).height >
           std::max(std::min(mostHeight, width / leastShape), tallest))
        width *= 1.05;
}

void packOnWidePage(std::span<PackingBox> boxes, std::span<PackingBox> tiny, double shape) {
    const double tinyArea = areaOf(tiny);
    const double evenWidth = std::sqrt(areaOf(boxes) * shape);
    const auto pageHeightFor = [&](double width) {
        const PackingBox all = shelve(boxes, width);
        return std::max(all.height, (all.width + tinyArea / all.height) / shape);
    };
    std::vector<double> widths{0.6 * evenWidth};
    while (widths.back() < 2 * evenWidth) widths.push_back(1.05 * widths.back());
    const PackingBox all = shelve(boxes, std::ranges::min(widths, {}, pageHeightFor));
    shelveAsBlock(tiny, all.height);
    for (PackingBox& box : tiny) box.x += all.width;
}

}  // namespace

void packOnPage(std::span<PackingBox> boxes, std::span<PackingBox> tiny, double shape) {
    if (shape >= 1) return packOnWidePage(boxes, tiny, shape);
    const auto transpose = [&] {
        for (const std::span<PackingBox> some : {boxes, tiny}) {
            for (PackingBox& box : some)
                box = {.width = box.height, .height = box.width, .x = box.y, .y = box.x};
        }
    };
    transpose();
    packOnWidePage(boxes, tiny, 1 / shape);
    transpose();
}

}  // namespace strata
