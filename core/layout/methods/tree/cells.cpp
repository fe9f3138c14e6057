#include "core/layout/methods/tree/cells.h"

#include <numeric>

namespace strata {

std::vector<Cell> fanOf(const Cell& cell, std::span<const double> shares) {
    const Vec2 apex = cell.front();
    const auto areaOver = [&](Vec2 from, Vec2 to) { return cross(from - apex, to - apex) / 2; };
    double area = 0;
    for (std::size_t i = 2; i < cell.size(); ++i) area += areaOver(cell[i - 1], cell[i]);
    const double perShare = area / std::accumulate(shares.begin(), shares.end(), 0.0);
    std::vector<Cell> parts;
    parts.reserve(shares.size());
    Vec2 from = cell[1];
    std::size_t next = 2;
    for (const double share : shares) {
        Cell& part = parts.emplace_back(Cell{apex, from});
        double wanted = share * perShare;
        for (; next + 1 < cell.size() && areaOver(from, cell[next]) < wanted; ++next) {
            wanted -= areaOver(from, cell[next]);
            part.push_back(from = cell[next]);
        }
        const double whole = areaOver(from, cell[next]);
        part.push_back(from =
                           whole > wanted ? from.towards(cell[next], wanted / whole) : cell[next]);
    }
    return parts;
}

Flank::Flank(const Cell& half, Vec2 ahead, double side, double length)
    : origin_(half.front()), ahead_(ahead), side_(side) {
    for (std::size_t i = 0; i < half.size(); ++i) {
        const Vec2 offset = half[side > 0 ? (half.size() - i) % half.size() : i] - origin_;
        const Vec2 corner{dot(offset, ahead), std::max(0.0, side * cross(ahead, offset))};
        // What lies behind the apex or beyond the line's end goes unused.
        if (!rim_.empty() && rim_.back().x <= 0 && corner.x <= rim_.back().x) rim_.pop_back();
        if (!rim_.empty() && corner.x <= rim_.back().x) continue;
        rim_.push_back(corner);
    }
    const Vec2 first{0, breadthAt(0)};
    const Vec2 last{length, breadthAt(length)};
    std::erase_if(rim_, [&](Vec2 corner) { return corner.x <= 0 || corner.x >= length; });
    rim_.insert(rim_.begin(), first);
    rim_.push_back(last);
}

double Flank::breadthAt(double place) const {
    const auto after = std::ranges::upper_bound(rim_, place, {}, &Vec2::x);
    if (after == rim_.begin()) return after->y;
    const Vec2 before = *std::prev(after);
    return after == rim_.end()
               ? before.y
               : std::lerp(before.y, after->y, (place - before.x) / (after->x - before.x));
}

double Flank::areaTo(double place) const {
    double area = 0;
    for (std::size_t i = 1; i < rim_.size() && rim_[i - 1].x < place; ++i) {
        const Vec2 end = rim_[i].x <= place ? rim_[i] : Vec2{place, breadthAt(place)};
        area += (end.x - rim_[i - 1].x) * (rim_[i - 1].y + end.y) / 2;
    }
    return area;
}

double Flank::placeAt(double area) const {
    for (std::size_t i = 1; i < rim_.size() && area > 0; ++i) {
        const Vec2 start = rim_[i - 1];
        const Vec2 step = rim_[i] - start;
        const double whole = step.x * (start.y + step.y / 2);
        if (area <= whole) {
            const double breadth =
                std::sqrt(std::max(0.0, start.y * start.y + 2 * area * step.y / step.x));
            return start.x + 2 * area / (start.y + breadth);
        }
        area -= whole;
    }
    return area > 0 ? rim_.back().x : 0;
}

Cell Flank::slab(double begin, double end, double apex) const {
    Cell cell{{apex, 0}, {end, 0}, {end, breadthAt(end)}};
    std::copy_if(rim_.rbegin(), rim_.rend(), std::back_inserter(cell),
                 [&](Vec2 corner) { return corner.x > begin && corner.x < end; });
    cell.insert(cell.end(), {{begin, breadthAt(begin)}, {begin, 0}});
    if (side_ < 0) std::reverse(cell.begin() + 1, cell.end());
    for (Vec2& corner : cell)
        corner = origin_ + corner.x * ahead_ + side_ * corner.y * ahead_.turned();
    return cell;
}

}  // namespace strata
