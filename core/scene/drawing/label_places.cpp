#include "core/scene/drawing/label_places.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace strata {
namespace {

/// About as large as the disc, and far quicker to intersect.
Rect squareFor(const Disc& disc) {
    return Rect::around(disc.centre, Rules::discSquare * disc.radius);
}

double areaOf(const Rect& rect) {
    return rect.size().area();
}

/// From a disc's centre to a label's, in the order of preference.
std::array<Vec2, 12> offsetsAround(double radius, Size size) {
    const double across = radius + Rules::labelGapAcross + size.width / 2;
    const double down = radius + Rules::labelGapDown + size.height / 2;
    const Vec2 corner(across - Rules::cornerTuck * radius - Rules::cornerTuckAcross,
                      down - Rules::cornerTuck * radius - Rules::cornerTuckDown);
    const double shift = size.width / Rules::widthPerShift;
    return {{{across, 0},
             {-across, 0},
             {0, -down},
             {0, down},
             {corner.x, -corner.y},
             corner,
             -corner,
             {-corner.x, corner.y},
             {shift, -down},
             {shift, down},
             {-shift, -down},
             {-shift, down}}};
}

Text::Alignment alignmentAt(Vec2 offset, Size size) {
    if (std::abs(offset.x) < size.width / Rules::widthPerCentred) return Text::Alignment::Centre;
    return offset.x > 0 ? Text::Alignment::Left : Text::Alignment::Right;
}

}  // namespace

LabelPlaces::Grid::Grid(const Rect& room)
    : room_(room),
      cellSide_(std::max(40.0, room.size().longSide() / 100)),
      columns_(static_cast<std::size_t>(room.size().width / cellSide_) + 1),
      cells_(columns_ * (static_cast<std::size_t>(room.size().height / cellSide_) + 1)) {}

std::pair<std::size_t, std::size_t> LabelPlaces::Grid::cellOf(Vec2 point) const {
    const Vec2 offset = point - room_.low;
    return {static_cast<std::size_t>(std::clamp(offset.x, 0.0, room_.size().width) / cellSide_),
            static_cast<std::size_t>(std::clamp(offset.y, 0.0, room_.size().height) / cellSide_)};
}

void LabelPlaces::Grid::add(const Rect& rect) {
    const auto [left, top] = cellOf(rect.low);
    const auto [right, bottom] = cellOf(rect.high);
    for (std::size_t row = top; row <= bottom; ++row) {
        for (std::size_t column = left; column <= right; ++column)
            cells_[row * columns_ + column].push_back(rect);
    }
}

template <class Visit>
void LabelPlaces::Grid::forOverlapping(const Rect& area, const Visit& visit) const {
    const auto [left, top] = cellOf(area.low);
    const auto [right, bottom] = cellOf(area.high);
    for (std::size_t row = top; row <= bottom; ++row) {
        for (std::size_t column = left; column <= right; ++column) {
            for (const Rect& rect : cells_[row * columns_ + column]) {
                // It may be in several cells, but the corner of the overlap is in one.
                if (rect.overlaps(area) &&
                    cellOf(rect.intersection(area).low) == std::pair(column, row))
                    visit(rect);
            }
        }
    }
}

bool LabelPlaces::Grid::overlaps(const Rect& area) const {
    bool isFound = false;
    forOverlapping(area, [&](const Rect&) { isFound = true; });
    return isFound;
}

LabelPlaces::LabelPlaces(const Rect& room) : room_(room), obstacles_(room), taken_(room) {}

void LabelPlaces::avoid(const Disc& obstacle) {
    if (obstacle.radius > 0) obstacles_.add(squareFor(obstacle));
}

std::optional<LabelPlaces::Place> LabelPlaces::beside(const Disc& owner, Size size, double gap,
                                                      bool isEssential,
                                                      const std::function<bool(Vec2)>& belonging) {
    const Rect own = squareFor(owner);
    // The cost is in discs hidden, and each step down the order of preference counts a little.
    std::optional<Place> best;
    double leastCost = isEssential ? HUGE_VAL : Rules::mostHiddenDiscs;
    for (std::uint8_t side = 0; const Vec2 offset : offsetsAround(owner.radius, size)) {
        const Rect box = Rect::around(owner.centre + offset, size);
        double cost = Rules::costPerSide * side++;
        if (cost >= leastCost || !isFree(box, gap)) continue;
        obstacles_.forOverlapping(box, [&](const Rect& obstacle) {
            if (obstacle != own)
                cost += areaOf(obstacle.intersection(box)) /
                        std::min(areaOf(obstacle), areaOf(box) / Rules::discsPerLabel);
        });
        if (cost >= leastCost || (belonging && !belonging(box.centre()))) continue;
        leastCost = cost;
        best = {box, alignmentAt(offset, size)};
    }
    if (best) taken_.add(best->box);
    return best;
}

std::optional<LabelPlaces::Place> LabelPlaces::onSide(const Disc& owner, std::size_t side,
                                                      Size size, double gap) {
    const Vec2 offset = offsetsAround(owner.radius, size).at(side);
    const Rect box = Rect::around(owner.centre + offset, size);
    if (!isFree(box, gap)) return std::nullopt;
    taken_.add(box);
    return Place{box, alignmentAt(offset, size)};
}

bool LabelPlaces::along(Vec2 start, Vec2 direction, Size size) {
    const double side =
        Rules::labelSquare * size.height / (std::abs(direction.x) + std::abs(direction.y));
    std::vector<Rect> squares;
    for (double way = side / 2; way < size.width + side / 2; way += side) {
        const Rect square = Rect::around(start + way * direction, side / 2);
        if (!room_.contains(square) || taken_.overlaps(square)) return false;
        squares.push_back(square);
    }
    for (const Rect& square : squares) taken_.add(square);
    return true;
}

std::optional<LabelPlaces::Place> LabelPlaces::around(Vec2 centre, Size size, double gap,
                                                      double leeway) {
    if (!room_.contains(centre)) return std::nullopt;
    // At the rim it slides inwards.
    const Vec2 least = room_.low + size.middle() + Vec2{2, 2};
    const Vec2 most = room_.high - size.middle() - Vec2{2, 2};
    centre = {std::min(std::max(centre.x, least.x), most.x),
              std::min(std::max(centre.y, least.y), most.y)};
    constexpr std::array<Vec2, 7> steps{
        {{0, 0}, {0, 0.5}, {0, -0.5}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}}};
    for (const Vec2 step : steps) {
        const Rect box = Rect::around(centre + leeway * step, size);
        if (!isFree(box, gap)) continue;
        taken_.add(box);
        return Place{box, Text::Alignment::Centre};
    }
    return std::nullopt;
}

bool LabelPlaces::isTaken(Vec2 point, double gap) const {
    return taken_.overlaps(Rect::around(point, std::max(gap, 1e-6)));
}

bool LabelPlaces::isFree(const Rect& box, double gap) const {
    // Two labels that abut on one line would read as one.
    const Vec2 margin{gap + Rules::labelMargin, gap};
    return room_.contains(box) && !taken_.overlaps({box.low - margin, box.high + margin});
}

}  // namespace strata
