#include "core/regions/atlas.h"

#include "core/regions/borders.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// A smaller aggregate has no shape to speak of.
constexpr Vertex leastShapedSize = 25;

/// For each aggregate of the top level, whether its component is too small for a region: a crumb,
/// or one without a shape that is a speck in the whole graph.
std::vector<bool> inTinyComponents(const Hierarchy& hierarchy) {
    constexpr std::size_t mostShapeless = 500;
    const std::span<const Vertex> sizes = hierarchy.sizes(hierarchy.topLevel());
    const Partition components = connectedComponents(hierarchy.graph(hierarchy.topLevel()));
    std::vector<Vertex> totals(components.partCount());
    Vertex largest = 0;
    for (Vertex v = 0; v < sizes.size(); ++v)
        largest = std::max(largest, totals[components.partOf(v)] += sizes[v]);
    std::vector<bool> areTiny(sizes.size());
    for (Vertex v = 0; v < sizes.size(); ++v) {
        const Vertex total = totals[components.partOf(v)];
        areTiny[v] =
            isCrumb(total, largest) ||
            (total < leastShapedSize && mostShapeless * total < hierarchy.graph(0).vertexCount());
    }
    return areTiny;
}

std::vector<Vertex> verticesWithRegions(const Hierarchy& hierarchy) {
    const std::vector<bool> areTiny = inTinyComponents(hierarchy);
    std::vector<Vertex> vertices;
    for (Vertex v = 0; const Vertex top : hierarchy.aggregatesOfInput(hierarchy.topLevel())) {
        if (!areTiny[top]) vertices.push_back(v);
        ++v;
    }
    return vertices;
}

/// Whether a level is nearly all single vertices that found no room beside their hub, as in a star.
/// Each would be a region, and a hole in the hub's.
bool isMostlyLoneVertices(const Hierarchy& hierarchy, std::size_t level) {
    constexpr std::size_t mostLone = 100;
    const Graph& graph = hierarchy.graph(level);
    std::size_t lone = 0;
    std::size_t others = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (graph.degree(v) > 0) ++(hierarchy.sizes(level)[v] == 1 ? lone : others);
    }
    return lone > std::max(mostLone, 20 * others);
}

/// Of a grid of points in the ring, the one that is far from it and yet near the middle.
Vec2 heartOf(const Region::Outline& mainland) {
    constexpr std::size_t mostCorners = 80;
    Ring coarse;
    for (std::size_t i = 0; i < mainland.ring.size(); i += mainland.ring.size() / mostCorners + 1)
        coarse.push_back(mainland.ring[i]);
    const Size size = mainland.bounds.size();
    const int steps = mainland.ring.size() > 2 * mostCorners ? 6 : 1;
    Vec2 best = mainland.bounds.centre();
    double bestScore = -HUGE_VAL;
    for (int row = -steps; row <= steps; ++row) {
        for (int column = -steps; column <= steps; ++column) {
            const Vec2 offset = Vec2{column * size.width, row * size.height} / (2 * steps + 2);
            const Vec2 point = mainland.bounds.centre() + offset;
            if (!encloses(coarse, point)) continue;
            double squaredDepth = HUGE_VAL;
            for (const Vec2 corner : coarse) {
                const Vec2 way = corner - point;  // a name is wider than it is tall
                squaredDepth = std::min(squaredDepth, 0.6 * way.x * way.x + way.y * way.y);
            }
            const double score = std::sqrt(squaredDepth) - 0.2 * offset.length();
            if (score <= bestScore) continue;
            bestScore = score;
            best = point;
        }
    }
    return best;
}

void survey(Region& region) {
    for (Region::Outline& outline : region.outlines) {
        outline.bounds = boundsOf(outline.ring);
        outline.area = signedArea(outline.ring);
        region.bounds.include(outline.bounds);
        region.area += outline.area;
    }
    std::ranges::stable_sort(region.outlines, std::greater{}, &Region::Outline::area);
    if (!region.outlines.empty()) region.heart = heartOf(region.outlines.front());
}

}  // namespace

bool Region::contains(Vec2 point) const {
    const auto isAround = [&](const Outline& outline) {
        return outline.bounds.contains(point) && encloses(outline.ring, point);
    };
    return bounds.contains(point) && std::ranges::count_if(outlines, isAround) % 2 == 1;
}

Atlas::Atlas(const Hierarchy& hierarchy, const Points& positions, const Progress& progress)
    : levels_(hierarchy.levelCount()) {
    const std::size_t finest = finestRegionLevel(hierarchy);
    if (finest > hierarchy.topLevel() || positions.empty()) return;
    const std::vector<Vertex> land = verticesWithRegions(hierarchy);
    if (land.empty()) return;
    std::vector<Vec2> points = inPlane(positions);
    for (std::size_t i = 0; i < land.size(); ++i) points[i] = points[land[i]];
    points.resize(land.size());
    const Coast coast(points);
    std::ranges::copy(coast.buoys(), std::back_inserter(points));
    const Triangulation mesh = triangulate(points, progress);
    Territory territory(hierarchy, finest, land, mesh);
    territory.absorbStrays(mesh, progress);
    const Borders borders(mesh, territory, coast, progress);
    // By level and aggregate.
    std::vector<std::vector<std::vector<Borders::Circuit>>> circuits(levels_.size());
    runTasks(levels_.size() - finest, [&](std::size_t above) {
        const std::size_t level = finest + above;
        circuits[level].resize(hierarchy.graph(level).vertexCount());
        borders.trace(level, [&](Vertex owner, const Borders::Circuit& circuit) {
            progress.checkpoint();
            circuits[level][owner].push_back(circuit);
        });
    });
    for (std::size_t level = finest; level < levels_.size(); ++level) {
        levels_[level].resize(circuits[level].size());
        const auto draw = [&](std::size_t aggregate) {
            progress.checkpoint();
            Region& region = levels_[level][aggregate];
            for (const Borders::Circuit& circuit : std::exchange(circuits[level][aggregate], {}))
                region.outlines.push_back({borders.ringAlong(circuit), {}});
            survey(region);
        };
        parallelFor(levels_[level].size(), draw, levels_[level].size() / 1024 + 1);
    }
}

bool hasRegions(const Hierarchy& hierarchy) {
    return hierarchy.topLevel() > 0 && std::ranges::count(inTinyComponents(hierarchy), false) > 0;
}

std::size_t finestRegionLevel(const Hierarchy& hierarchy) {
    std::size_t level = 1;
    for (; level < hierarchy.groupLevel(); ++level) {
        // By the aggregate of the median vertex, since crumbs can be most of the aggregates.
        std::size_t inLargeOnes = 0;
        for (const Vertex size : hierarchy.sizes(level))
            inLargeOnes += size >= leastShapedSize ? size : 0;
        if (2 * inLargeOnes > hierarchy.graph(0).vertexCount() &&
            !isMostlyLoneVertices(hierarchy, level))
            break;
    }
    return level;
}

std::vector<Vec2> inPlane(const Points& points) {
    std::vector<Vec2> flat;
    reserveTouched(flat, points.rows());
    for (std::size_t i = 0; i < points.rows(); ++i)
        flat.push_back({points[i][0], points.columns() > 1 ? points[i][1] : 0});
    return flat;
}

}  // namespace strata
