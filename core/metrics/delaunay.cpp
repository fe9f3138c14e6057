#include "core/metrics/delaunay.h"

#include <deque>
#include <numeric>

#include "core/graph/edge_list.h"
#include "core/support/space/geometry.h"
#include "core/support/space/triangulation.h"

namespace strata {
namespace {

/// Perturbed, and rounded to the grid of triangulate(). Cross and dot products of differences on
/// that grid are exact in doubles.
std::vector<Vec2> perturbedOnGrid(Points points) {
    constexpr double steps = (1U << 26U) - 1;
    centre(points);
    const double spread = spreadOf(points);
    Random random(defaultSeed);
    for (double& x : points.values()) x = (spread > 0 ? x / spread : 0) + 1e-7 * random.normal();
    std::vector<Vec2> rounded(points.rows());
    for (std::size_t v = 0; v < rounded.size(); ++v) rounded[v] = {points[v][0], points[v][1]};
    const Rect bounds = boundsOf(rounded);
    for (Vec2& point : rounded) {
        const Vec2 exact = steps * ((point - bounds.low) / bounds.size().longSide());
        point = {std::round(exact.x), std::round(exact.y)};
    }
    return rounded;
}

/// triangulate() adds a frame, whose corners take the place of the thin triangles along the convex
/// hull. This restores those: it fills the pockets of the boundary, and then flips edges (Lawson,
/// 1977).
class HullFiller {
public:
    explicit HullFiller(Triangulation& mesh) : mesh_(mesh) {}

    void run() {
        std::deque<HalfEdge> ring = boundary();
        for (std::size_t convex = 0; convex < ring.size();) {
            const HalfEdge side = ring.back();
            const HalfEdge next = ring.front();
            ring.pop_front();
            if (cross(at(next) - at(side), at(mesh_.twins[next]) - at(next)) <= 0) {
                ring.push_back(next);
                ++convex;
                continue;
            }
            addTriangle(side, next);
            ring.pop_back();
            ring.push_front(side);
            convex = 0;
        }
        while (!unchecked_.empty()) {
            const HalfEdge side = unchecked_.back();
            unchecked_.pop_back();
            if (needsFlip(side)) flip(side);
        }
    }

private:
    Vec2 at(HalfEdge side) const { return mesh_.points[mesh_.starts[side]]; }
    bool startsAtFrame(HalfEdge side) const {
        return mesh_.starts[side] + 4 >= mesh_.points.size();
    }

    /// For a side between two given points: whether its triangle has a corner of the frame.
    bool isOuter(HalfEdge side) const { return startsAtFrame(Triangulation::previous(side)); }

    void join(HalfEdge side, HalfEdge twin) {
        mesh_.twins[side] = twin;
        mesh_.twins[twin] = side;
    }

    /// The outer sides, clockwise.
    std::deque<HalfEdge> boundary() const {
        HalfEdge first = 0;
        while (startsAtFrame(first) || startsAtFrame(Triangulation::next(first)) || !isOuter(first))
            ++first;
        std::deque<HalfEdge> ring;
        for (HalfEdge side = first; ring.empty() || side != first;) {
            ring.push_back(side);
            side = Triangulation::next(side);
            while (startsAtFrame(Triangulation::next(side)))
                side = Triangulation::next(mesh_.twins[side]);
        }
        return ring;
    }

    /// Covers two consecutive outer sides. `side` becomes the twin of the triangle's third side.
    void addTriangle(HalfEdge side, HalfEdge next) {
        const auto first = static_cast<HalfEdge>(mesh_.starts.size());
        for (const HalfEdge corner : {side, next, mesh_.twins[next]}) {
            const std::uint32_t point = mesh_.starts[corner];
            mesh_.starts.push_back(point);
            mesh_.twins.push_back(noHalfEdge);
        }
        join(first, mesh_.twins[side]);
        join(first + 1, mesh_.twins[next]);
        join(first + 2, side);
        unchecked_.insert(unchecked_.end(), {first, first + 1});
    }

    /// Whether the two angles that face a side exceed a half turn. Rounding the last products can
    /// only turn a yes into a no, so the flips come to an end.
    bool needsFlip(HalfEdge side) const {
        const HalfEdge twin = mesh_.twins[side];
        if (isOuter(twin)) return false;
        const auto facingAngle = [&](HalfEdge base) {
            const Vec2 corner = at(Triangulation::previous(base));
            const Vec2 from = at(base) - corner;
            const Vec2 to = at(Triangulation::next(base)) - corner;
            return Vec2{dot(from, to), cross(from, to)};
        };
        const Vec2 a = facingAngle(side);
        const Vec2 b = facingAngle(twin);
        return a.x * b.y < -b.x * a.y;
    }

    void flip(HalfEdge side) {
        const HalfEdge twin = mesh_.twins[side];
        const HalfEdge beforeSide = Triangulation::previous(side);
        const HalfEdge beforeTwin = Triangulation::previous(twin);
        mesh_.starts[side] = mesh_.starts[beforeTwin];
        mesh_.starts[twin] = mesh_.starts[beforeSide];
        join(side, mesh_.twins[beforeTwin]);
        join(twin, mesh_.twins[beforeSide]);
        join(beforeSide, beforeTwin);
        unchecked_.insert(unchecked_.end(),
                          {side, twin, Triangulation::next(side), Triangulation::next(twin)});
    }

    Triangulation& mesh_;
    std::vector<HalfEdge> unchecked_;
};

/// Only one of the points at a place is in any triangle, so this chains them.
void joinRepeatedPoints(std::span<const Vec2> points, EdgeList& list) {
    std::vector<Vertex> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Vertex v) { return std::tuple(points[v].x, points[v].y, v); });
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (points[order[i - 1]] == points[order[i]])
            list.edges.push_back({order[i - 1], order[i]});
    }
}

void addDelaunayEdges(std::span<const Vec2> points, EdgeList& list) {
    Triangulation mesh = triangulate(points);
    HullFiller(mesh).run();
    for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
        const Edge edge{mesh.origins[mesh.starts[side]], mesh.origins[mesh.endOf(side)]};
        if (std::max(edge.from, edge.to) < list.vertexCount) list.edges.push_back(edge);
    }
    joinRepeatedPoints(points, list);
}

}  // namespace

Graph delaunayGraph(const Points& points) {
    EdgeList list{static_cast<Vertex>(points.rows())};
    if (list.vertexCount > 3) {
        addDelaunayEdges(perturbedOnGrid(points), list);
    } else {
        for (Vertex v = 0; v < list.vertexCount; ++v)
            list.edges.push_back({v, (v + 1) % list.vertexCount});
    }
    return buildGraph(list);
}

}  // namespace strata
