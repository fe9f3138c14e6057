#include "core/scene/drawing/label_places.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace strata {
namespace {

/// About as large as the disc, and far quicker to intersect.
Rect squareFor(const Disc& disc) {
    const Vec2 corner(0.88 * disc.radius, 0.88 * disc.radius);
    return {disc.centre - corner, disc.centre + corner};
}

double areaOf(const Rect& rect) {
    return rect.size().area();
}

/// From a disc's centre to a label's, in the order of preference.
std::array<Vec2, 8> offsetsAround(double radius, Size size) {
    const double across = radius + 1 + size.width / 2;
    const double down = radius + size.height / 2;
    const Vec2 corner(across - 0.3 * radius - 2, down - 0.3 * radius - 2);
    return {{{across, 0},
             {-across, 0},
             {0, -down},
             {0, down},
             {corner.x, -corner.y},
             corner,
             -corner,
             {-corner.x, corner.y}}};
}

Rect boxAround(Vec2 centre, Size size) {
    return Rect::around(centre, size);
}

}  // namespace

LabelPlaces::LabelPlaces(const Rect& room, std::span<const Disc> obstacles)
    : room_(room), obstacles_(obstacles.size()) {
    std::ranges::transform(obstacles, obstacles_.begin(), squareFor);
}

std::optional<Rect> LabelPlaces::beside(const Disc& owner, Size size, bool isEssential) {
    const Rect own = squareFor(owner);
    const auto hidesOwner = [&](const Rect& label) { return label.contains(owner.centre); };
    if (!isEssential && !obstacles_.empty() && std::ranges::any_of(taken_, hidesOwner)) return {};

    const Rect reach = own.grown(size.longSide() + 4);
    std::vector<Rect> near;
    std::ranges::copy_if(obstacles_, std::back_inserter(near), [&](const Rect& obstacle) {
        return obstacle.overlaps(reach) && obstacle != own;
    });

    // The cost is in discs hidden, and each step down the order of preference counts a little.
    std::optional<Rect> best;
    double leastCost = isEssential ? HUGE_VAL : 0.45;
    for (double reluctance = 0; const Vec2 offset : offsetsAround(owner.radius, size)) {
        const Rect box = boxAround(owner.centre + offset, size);
        double cost = reluctance += 0.02;
        for (const Rect& obstacle : near)
            cost +=
                areaOf(obstacle.intersection(box)) / std::min(areaOf(obstacle), areaOf(box) / 5);
        if (cost >= leastCost || !isFree(box)) continue;
        leastCost = cost;
        best = box;
    }
    if (best) taken_.push_back(*best);
    return best;
}

std::optional<Rect> LabelPlaces::around(Vec2 centre, Size size) {
    const Rect box = boxAround(centre, size);
    return isFree(box) ? std::optional(taken_.emplace_back(box)) : std::nullopt;
}

bool LabelPlaces::isFree(const Rect& box) const {
    // Two labels that abut on one line would read as one.
    const Rect spaced =
        Rect::around(box.centre(), Size{box.size().width + box.size().height, box.size().height});
    return room_.contains(box) &&
           std::ranges::none_of(taken_, [&](const Rect& other) { return other.overlaps(spaced); });
}

}  // namespace strata
