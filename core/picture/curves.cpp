#include "core/picture/curves.h"

#include "core/picture/clipping.h"
#include "core/support/threads/parallel.h"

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

void appendCourse(std::span<const Vec2> knots, Vec2 flow, std::vector<Cubic>& course) {
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const Vec2 step = knots[i] - knots[i - 1];
        const bool isStraight = std::abs(cross(step, flow)) < 1e-6;
        const Vec2 lead = isStraight ? step / 3 : Rules::flowTension * dot(step, flow) * flow;
        course.push_back({knots[i - 1], knots[i - 1] + lead, knots[i] - lead, knots[i]});
    }
}

void shortenTo(double radius, Vec2 target, std::vector<Cubic>& course) {
    const auto isInside = [&](Vec2 point) { return (point - target).length() < radius; };
    while (course.size() > 1 && isInside(course.back().front())) course.pop_back();
    double t = 0;
    for (int halvings = 1; halvings <= 20; ++halvings) {
        const double further = t + std::ldexp(1.0, -halvings);
        if (!isInside(pointOn(course.back(), further))) t = further;
    }
    course.back() = partOf(course.back(), 0, t);
}

Cubic partOf(const Cubic& curve, double begin, double end) {
    // De Casteljau's construction, with a parameter of its own for each round.
    const auto blossom = [&](double r, double s, double t) {
        const Vec2 middle = curve[1].towards(curve[2], r);
        return curve[0]
            .towards(curve[1], r)
            .towards(middle, s)
            .towards(middle.towards(curve[2].towards(curve[3], r), s), t);
    };
    return {blossom(begin, begin, begin), blossom(begin, begin, end), blossom(begin, end, end),
            blossom(end, end, end)};
}

Flattened flatten(std::span<const Curve> curves, double scale) {
    Flattened flat;
    for (const Curve& curve : curves) {
        const auto& [a, b, c, d] = curve.points;
        const double bend = std::max((a - 2 * b + c).length(), (b - 2 * c + d).length());
        flat.offsets.push_back(flat.offsets.back() + 1 +
                               static_cast<std::size_t>(std::sqrt(3.75 * scale * bend)));
    }
    flat.lines.resize(flat.offsets.back());
    parallelFor(curves.size(), [&](std::size_t i) {
        const std::size_t count = flat.offsets[i + 1] - flat.offsets[i];
        Vec2 from = curves[i].points[0];
        for (std::size_t step = 0; step < count; ++step) {
            const Vec2 to = pointOn(curves[i].points,
                                    static_cast<double>(step + 1) / static_cast<double>(count));
            flat.lines[flat.offsets[i] + step] =
                lineBetween(from, to, curves[i].width, curves[i].colour);
            from = to;
        }
    });
    return flat;
}

std::optional<EdgeKey> edgeNear(std::span<const Handle> handles, Vec2 point, double reach) {
    constexpr int pieces = 12;
    std::optional<EdgeKey> nearest;
    for (const auto& [course, edge] : handles) {
        if (!boundsOf(course).grown(reach).contains(point)) continue;
        Vec2 from = course[0];
        for (int piece = 1; piece <= pieces; ++piece) {
            const Vec2 to = pointOn(course, 1.0 * piece / pieces);
            const double along = std::clamp(
                dot(point - from, to - from) / (dot(to - from, to - from) + 1e-300), 0.0, 1.0);
            if (const double miss = (from.towards(to, along) - point).length(); miss < reach) {
                reach = miss;
                nearest = edge;
            }
            from = to;
        }
    }
    return nearest;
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
