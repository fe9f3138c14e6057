#include "core/regions/borders.h"

#include "core/support/threads/collect.h"

namespace strata {

Borders::Borders(const Triangulation& mesh, const Territory& territory, const Footprint& footprint,
                 const Progress& progress)
    : mesh_(mesh), territory_(territory), crossingOf_(mesh.starts.size()) {
    const auto sides = static_cast<HalfEdge>(mesh.starts.size());
    crossings_ = parallelCollect<Crossing>(sides, [&](HalfEdge side, auto& found) {
        if (side == 0) found.emplace_back();
        const std::uint32_t from = mesh.starts[side];
        const std::uint32_t to = mesh.endOf(side);
        if (territory.isOutside(from) || (from > to && !territory.isOutside(to))) return;
        const auto rank = static_cast<std::uint32_t>(territory.rankOfBorder(from, to));
        if (rank == 0) return;
        const double share =
            territory.isOutside(to) ? footprint.crossing(mesh.points[from], mesh.points[to]) : 0.5;
        found.push_back({side, rank, mesh.points[from].towards(mesh.points[to], share)});
    });
    parallelFor(static_cast<std::uint32_t>(crossings_.size() - 1), [&](std::uint32_t i) {
        const HalfEdge side = crossings_[i + 1].side;
        crossingOf_[side] = crossingOf_[mesh.twins[side]] = i + 1;
    });
    straighten(progress);
}

/// Midway between the crossings of the highest rank, so that a lesser border makes no kink in a
/// greater one.
Vec2 Borders::meetingPointBeside(HalfEdge side) const {
    const std::span<const std::uint32_t> three = std::span(crossingOf_).subspan(side - side % 3, 3);
    std::uint32_t highest = 0;
    for (const std::uint32_t i : three) highest = std::max(highest, crossings_[i].rank);
    Vec2 sum;
    double count = 0;
    for (const std::uint32_t i : three) {
        if (crossings_[i].rank < highest) continue;
        sum += crossings_[i].at;
        ++count;
    }
    return sum / count;
}

double Borders::shortcutAcross(HalfEdge side) const {
    const Vec2 from = mesh_.points[mesh_.starts[side]];
    const Vec2 near = meetingPointBeside(side);
    const Vec2 way = meetingPointBeside(mesh_.twins[side]) - near;
    const double share =
        cross(near - from, way) / cross(mesh_.points[mesh_.endOf(side)] - from, way);
    return std::isfinite(share) ? share : 0.5;
}

void Borders::straighten(const Progress& progress) {
    constexpr int rounds = 10;
    constexpr double clearance = 0.14;
    constexpr double pullToMiddle = 0.04;  // or an enclave would shrink to nothing
    AlignedVector<Vec2> moved(crossings_.size());
    for (int round = 0; round < rounds; ++round) {
        progress.checkpoint();
        parallelFor(crossings_.size() - 1, [&](std::size_t i) {
            const auto& [side, rank, at] = crossings_[i + 1];
            const double share = std::lerp(shortcutAcross(side), 0.5, pullToMiddle);
            moved[i + 1] = territory_.isOutside(mesh_.endOf(side))
                               ? at
                               : mesh_.points[mesh_.starts[side]].towards(
                                     mesh_.points[mesh_.endOf(side)],
                                     std::clamp(share, clearance, 1 - clearance));
        });
        parallelFor(moved.size(), [&](std::size_t i) { crossings_[i].at = moved[i]; });
    }
}

void Borders::appendPiece(HalfEdge side, Ring& ring) const {
    const Crossing& crossing = crossings_[crossingOf_[side]];
    const Vec2 from = meetingPointBeside(mesh_.twins[side]);
    const Vec2 to = meetingPointBeside(side);
    ring.push_back(from);
    if (const double share = shortcutAcross(crossing.side); share < 0.02 || share > 0.98)
        return ring.push_back(crossing.at);  // a curve would pass on the wrong side of a vertex
    // Two points of a quadratic Bézier curve, which come out the same from either end.
    ring.push_back((4 * (from + crossing.at) + to) / 9);
    ring.push_back((4 * (to + crossing.at) + from) / 9);
}

Ring Borders::ringAlong(const Circuit& circuit, std::size_t level,
                        const std::function<void(std::size_t, Vertex)>& meet) const {
    Ring ring;
    ring.reserve(3 * circuit.size());
    Vertex last = noVertex;
    for (const HalfEdge side : circuit) {
        const Vertex neighbour = territory_.ownerOf(mesh_.endOf(side), level);
        if (std::exchange(last, neighbour) != neighbour || ring.empty())
            meet(ring.size(), neighbour);
        appendPiece(side, ring);
    }
    return ring;
}

void Borders::trace(std::size_t level,
                    const std::function<void(Vertex, const Circuit&)>& visit) const {
    Circuit circuit;
    std::vector<bool> isTraced(mesh_.starts.size());
    for (const Crossing& crossing : crossings_) {
        if (crossing.rank < level) continue;
        for (const HalfEdge first : {crossing.side, mesh_.twins[crossing.side]}) {
            const Vertex owner = territory_.ownerOf(mesh_.starts[first], level);
            if (isTraced[first] || owner == noVertex) continue;
            circuit.clear();
            // Each of these half-edges leads out of the owner's area.
            for (HalfEdge side = first; !isTraced[side];) {
                isTraced[side] = true;
                circuit.push_back(side);
                const HalfEdge back = Triangulation::previous(side);
                const bool isCornerInside = crossings_[crossingOf_[back]].rank < level;
                side = mesh_.twins[isCornerInside ? Triangulation::next(side) : back];
            }
            visit(owner, circuit);
        }
    }
}

}  // namespace strata
