#include "core/hierarchy/packing.h"

#include <algorithm>
#include <array>
#include <complex>
#include <numbers>
#include <numeric>

#include "core/support/space/geometry.h"

namespace strata {
namespace {

using Place = std::complex<double>;

struct Circle {
    Place centre;
    double radius = 0;
};

/// The free place nearest the origin where a circle of `radius` touches two placed ones.
Place snuggestPlace(const std::vector<Circle>& placed, double radius) {
    Place best;
    for (const Circle& circle : placed) {  // beyond them all, should no pair offer a place
        best = std::max(best.real(), circle.centre.real() + circle.radius + radius);
    }
    for (const Circle& a : placed) {
        for (const Circle& b : placed) {
            const double span = std::abs(b.centre - a.centre);
            const double fromA = a.radius + radius;
            const double fromB = b.radius + radius;
            if (span == 0 || span > fromA + fromB) continue;
            const double along = (square(span) + square(fromA) - square(fromB)) / (2 * span);
            const double across = std::sqrt(std::max(0.0, square(fromA) - square(along)));
            const Place place = a.centre + (b.centre - a.centre) / span * Place(along, across);
            const auto isClear = [&](const Circle& other) {
                return std::abs(place - other.centre) >= (other.radius + radius) * (1 - 1e-9);
            };
            // The margin settles ties, so that a small change in the radii moves nothing far.
            if (std::abs(place) < 0.999 * std::abs(best) && std::ranges::all_of(placed, isClear)) {
                best = place;
            }
        }
    }
    return best;
}

}  // namespace

Points packBalls(std::span<const double> radii, std::size_t dimension) {
    Points centres(radii.size(), dimension);
    if (radii.size() <= 1) return centres;
    std::vector<std::size_t> order(radii.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return radii[i]; });
    if (dimension == 1) {
        for (double edge = 0; const std::size_t i : order) {
            centres[i][0] = edge + radii[i];
            edge += 2 * radii[i];
        }
        return centres;
    }
    const auto put = [&](std::size_t rank, Place place) {
        centres[order[rank]][0] = place.real();
        centres[order[rank]][1] = place.imag();
    };
    const auto radiusAt = [&](std::size_t rank) { return radii[order[rank]]; };

    constexpr std::size_t mostInCore = 37;
    std::vector<Circle> core{{{}, radiusAt(0)}};
    while (core.size() < std::min(mostInCore, order.size()) &&
           radiusAt(core.size()) > radiusAt(0) / 3) {
        core.push_back({snuggestPlace(core, radiusAt(core.size())), radiusAt(core.size())});
    }
    Points coreCentres(core.size(), 2);
    std::vector<double> coreRadii;
    for (const Circle& circle : core) {
        coreCentres[coreRadii.size()][0] = circle.centre.real();
        coreCentres[coreRadii.size()][1] = circle.centre.imag();
        coreRadii.push_back(circle.radius);
    }
    std::array<double, 2> middle{};
    double filled = enclose(coreCentres, coreRadii, middle);
    for (std::size_t rank = 0; rank < core.size(); ++rank) {
        put(rank, core[rank].centre - Place(middle[0], middle[1]));
    }

    constexpr double fullTurn = 2 * std::numbers::pi;
    for (std::size_t first = core.size(); first < order.size();) {
        const double ring = filled + radiusAt(first);
        const auto angleOf = [&](std::size_t rank) { return 2 * std::asin(radiusAt(rank) / ring); };
        std::size_t end = first;
        double used = 0;
        while (end < order.size() && used + angleOf(end) <= fullTurn) used += angleOf(end++);
        const double gap = (fullTurn - used) / static_cast<double>(end - first);
        filled = ring + radiusAt(first);
        for (double angle = 0; first < end; ++first) {
            put(first, std::polar(ring, angle + angleOf(first) / 2));
            angle += angleOf(first) + gap;
        }
    }
    return centres;
}

}  // namespace strata
