#include "core/scene/drawing/label_places.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace strata {
namespace {

Rect squareFor(const Disc& disc) {
    return Rect::around(disc.centre, disc.radius);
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
                // A rectangle may be in several cells, so visit it only in that of the overlap's
                // corner.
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

LabelPlaces::LabelPlaces(const Rect& room)
    : room_(room), minor_(room), discs_(room), hubs_(room), taken_(room) {}

void LabelPlaces::avoid(const Disc& disc, Obstacle kind) {
    if (disc.radius <= 0) return;
    (kind == Obstacle::Minor ? minor_ : discs_).add(squareFor(disc));
    if (kind == Obstacle::Hub) hubs_.add(squareFor(disc));
}

bool LabelPlaces::isNear(const Grid& grid, const Rect& box, double reach, const Disc& owner) {
    bool isFound = false;
    grid.forOverlapping(box.grown(reach), [&](const Rect& other) {
        isFound = isFound || (other != squareFor(owner) &&
                              box.distanceTo(other.centre()) < other.size().width / 2 + reach);
    });
    return isFound;
}

double LabelPlaces::hiddenBy(const Grid& grid, const Rect& box, const Disc& owner) {
    double hidden = 0;
    grid.forOverlapping(box, [&](const Rect& other) {
        if (other != squareFor(owner))
            hidden += areaOf(other.intersection(box)) /
                      std::min(areaOf(other), areaOf(box) / Rules::discsPerLabel);
    });
    return hidden;
}

std::optional<LabelPlaces::Place> LabelPlaces::beside(const Disc& owner, Size size, double gap,
                                                      double mostHidden,
                                                      const std::function<bool(Vec2)>& belonging) {
    const bool touches = mostHidden > 0;
    std::optional<Place> best;
    double leastCost = touches ? mostHidden : HUGE_VAL;  // in discs hidden
    const auto consider = [&](Vec2 offset, double cost) {
        const Rect box = Rect::around(owner.centre + offset, size);
        if (cost >= leastCost || !isFree(box, gap)) return;
        const double ownGap = std::max(0.0, box.distanceTo(owner.centre) - owner.radius);
        if (touches ? isNear(hubs_, box, 0, owner) : isNear(discs_, box, ownGap, owner)) return;
        cost += hiddenBy(minor_, box, owner) + (touches ? hiddenBy(discs_, box, owner) : 0);
        if (cost >= leastCost || (belonging && !belonging(box.centre()))) return;
        leastCost = cost;
        best = {box, alignmentAt(offset, size)};
    };
    const double radius = owner.radius - (touches ? Rules::labelGapAcross + 1 : 0);
    for (double rank = 0; const Vec2 offset : offsetsAround(radius, size))
        consider(offset, Rules::costPerSide * rank++);
    if (touches) consider({}, Rules::costOnOwnDisc);
    if (best) taken_.add(best->box);
    return best;
}

std::optional<LabelPlaces::Place> LabelPlaces::apart(const Disc& owner, Size size, double step,
                                                     std::size_t steps) {
    for (std::size_t ring = 1; ring <= steps; ++ring) {
        const double radius = owner.radius + step * static_cast<double>(ring);
        std::optional<Place> best;
        double leastCost = HUGE_VAL;
        for (std::size_t turn = 0; turn < Rules::leaderDirections; ++turn) {
            const double angle =
                2 * std::numbers::pi * static_cast<double>(turn) / Rules::leaderDirections;
            const Vec2 way{std::cos(angle), std::sin(angle)};
            const Vec2 offset =
                radius * way + Vec2{std::clamp(2 * way.x, -1.0, 1.0) * size.width,
                                    std::clamp(2 * way.y, -1.0, 1.0) * size.height} /
                                   2;
            const Rect box = Rect::around(owner.centre + offset, size);
            if (!isFree(box, 0) || isNear(discs_, box, Rules::labelGapAcross)) continue;
            // The line should cross few labels and discs.
            double cost = 0;
            for (std::size_t stop = 0; stop < 2 * ring; ++stop) {
                const Rect point = Rect::around(
                    owner.centre + (radius - step * static_cast<double>(stop) / 2) * way, 1);
                cost +=
                    (taken_.overlaps(point) ? 1 : 0) + (isNear(discs_, point, 0, owner) ? 1 : 0);
            }
            if (cost >= leastCost) continue;
            leastCost = cost;
            best = {box, alignmentAt(offset, size), true};
        }
        if (!best) continue;
        taken_.add(best->box);
        return best;
    }
    return std::nullopt;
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
                                                      double leeway, bool mayCoverHub) {
    if (!room_.contains(centre)) return std::nullopt;
    centre = insideRoom(centre, size);
    constexpr std::array<Vec2, 7> steps{
        {{0, 0}, {0, 0.5}, {0, -0.5}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}}};
    std::optional<Place> best;
    for (const Vec2 step : steps) {
        const Rect box = Rect::around(centre + leeway * step, size);
        if (!isFree(box, gap)) continue;
        const bool coversHub = isNear(hubs_, box, 0);
        if (!coversHub || (!best && mayCoverHub)) best = {box};
        if (!coversHub) break;
    }
    if (best) taken_.add(best->box);
    return best;
}

Vec2 LabelPlaces::insideRoom(Vec2 middle, Size size) const {
    const Vec2 least = room_.low + size.middle() + Vec2{2, 2};
    const Vec2 most = room_.high - size.middle() - Vec2{2, 2};
    return {std::min(std::max(middle.x, least.x), most.x),
            std::min(std::max(middle.y, least.y), most.y)};
}

LabelPlaces::Place LabelPlaces::at(Vec2 middle, Size size) {
    const Rect box = Rect::around(insideRoom(middle, size), size);
    taken_.add(box);
    return {box};
}

std::optional<LabelPlaces::Place> LabelPlaces::clearAt(Vec2 middle, Size size) {
    const Rect box = Rect::around(middle, size);
    if (!isFree(box, 0) || isNear(discs_, box, 0)) return std::nullopt;
    taken_.add(box);
    return Place{box};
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
