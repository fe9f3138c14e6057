#include "core/scene/label_places.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace strata {
namespace {

/// About as large as the disc, and far quicker to intersect.
QRectF squareFor(const Disc& disc) {
    const QPointF corner(0.88 * disc.radius, 0.88 * disc.radius);
    return {disc.centre - corner, disc.centre + corner};
}

double areaOf(const QRectF& rect) {
    return rect.width() * rect.height();
}

/// From a disc's centre to a label's, in the order of preference.
std::array<QPointF, 8> offsetsAround(double radius, QSizeF size) {
    const double across = radius + 1 + size.width() / 2;
    const double down = radius + size.height() / 2;
    const QPointF corner(across - 0.3 * radius - 2, down - 0.3 * radius - 2);
    return {{{across, 0},
             {-across, 0},
             {0, -down},
             {0, down},
             {corner.x(), -corner.y()},
             corner,
             -corner,
             {-corner.x(), corner.y()}}};
}

QRectF boxAround(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

}  // namespace

LabelPlaces::LabelPlaces(const QRectF& room, std::span<const Disc> obstacles)
    : room_(room), obstacles_(obstacles.size()) {
    std::ranges::transform(obstacles, obstacles_.begin(), squareFor);
}

std::optional<QRectF> LabelPlaces::beside(const Disc& owner, QSizeF size, bool isEssential) {
    const QRectF own = squareFor(owner);
    const auto hidesOwner = [&](const QRectF& label) { return label.contains(owner.centre); };
    if (!isEssential && !obstacles_.empty() && std::ranges::any_of(taken_, hidesOwner)) return {};

    const QRectF reach =
        own.adjusted(-size.width() - 4, -size.height() - 4, size.width() + 4, size.height() + 4);
    std::vector<QRectF> near;
    std::ranges::copy_if(obstacles_, std::back_inserter(near), [&](const QRectF& obstacle) {
        return obstacle.intersects(reach) && obstacle != own;
    });

    // The cost is in discs hidden, and each step down the order of preference counts a little.
    std::optional<QRectF> best;
    double leastCost = isEssential ? HUGE_VAL : 0.45;
    for (double reluctance = 0; const QPointF offset : offsetsAround(owner.radius, size)) {
        const QRectF box = boxAround(owner.centre + offset, size);
        double cost = reluctance += 0.02;
        for (const QRectF& obstacle : near)
            cost += areaOf(obstacle & box) / std::min(areaOf(obstacle), areaOf(box) / 5);
        if (cost >= leastCost || !isFree(box)) continue;
        leastCost = cost;
        best = box;
    }
    if (best) taken_.push_back(*best);
    return best;
}

std::optional<QRectF> LabelPlaces::around(QPointF centre, QSizeF size) {
    const QRectF box = boxAround(centre, size);
    return isFree(box) ? std::optional(taken_.emplace_back(box)) : std::nullopt;
}

bool LabelPlaces::isFree(const QRectF& box) const {
    // Two labels that abut on one line would read as one.
    const QRectF spaced = box.adjusted(-box.height() / 2, 0, box.height() / 2, 0);
    return room_.contains(box) && std::ranges::none_of(taken_, [&](const QRectF& other) {
               return other.intersects(spaced);
           });
}

}  // namespace strata
