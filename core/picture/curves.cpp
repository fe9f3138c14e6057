#include "core/picture/curves.h"

#include "core/picture/clipping.h"

namespace strata {

Cubic arcBetween(Vec2 from, Vec2 to, double bend) {
    const Vec2 control = from.towards(to, 0.5) - bend * (to - from).turned();
    return {from, from.towards(control, 2.0 / 3), to.towards(control, 2.0 / 3), to};
}

void appendSpline(std::span<const Vec2> guides, std::vector<Cubic>& course) {
    const auto knot = [&](std::size_t i) {
        return i == 0 || i + 1 == guides.size()
                   ? guides[i]
                   : (guides[i - 1] + 4 * guides[i] + guides[i + 1]) / 6;
    };
    for (std::size_t i = 0; i + 1 < guides.size(); ++i)
        course.push_back({knot(i), guides[i].towards(guides[i + 1], 1.0 / 3),
                          guides[i].towards(guides[i + 1], 2.0 / 3), knot(i + 1)});
}

void shortenTo(double radius, Vec2 target, std::vector<Cubic>& course) {
    const auto isInside = [&](Vec2 point) { return (point - target).length() < radius; };
    while (course.size() > 1 && isInside(course.back().front())) course.pop_back();
    double t = 0;
    for (int halvings = 1; halvings <= 20; ++halvings) {
        const double further = t + std::ldexp(1.0, -halvings);
        if (!isInside(pointOn(course.back(), further))) t = further;
    }
    const auto [a, b, c, d] = course.back();
    const Vec2 first = a.towards(b, t);
    course.back() = {a, first, first.towards(b.towards(c, t), t), pointOn(course.back(), t)};
}

Ring simplified(const Ring& ring, double tolerance) {
    if (ring.size() < 8) return ring;
    Ring kept;
    // The stretches still to be looked at, the first on top. The last ends where the ring begins.
    std::vector<std::pair<std::size_t, std::size_t>> stretches{{ring.size() / 2, ring.size()},
                                                               {0, ring.size() / 2}};
    while (!stretches.empty()) {
        const auto [begin, end] = stretches.back();
        stretches.pop_back();
        const Vec2 chord = ring[end % ring.size()] - ring[begin];
        const double perSquare = 1 / (dot(chord, chord) + 1e-300);
        double worst = tolerance * tolerance;
        std::size_t furthest = begin;
        for (std::size_t i = begin + 1; i < end; ++i) {
            const Vec2 way = ring[i] - ring[begin];
            const Vec2 miss = way - std::clamp(dot(way, chord) * perSquare, 0.0, 1.0) * chord;
            if (dot(miss, miss) <= worst) continue;
            worst = dot(miss, miss);
            furthest = i;
        }
        if (furthest == begin) {
            kept.push_back(ring[begin]);
        } else {
            stretches.insert(stretches.end(), {{furthest, end}, {begin, furthest}});
        }
    }
    return kept;
}

}  // namespace strata
