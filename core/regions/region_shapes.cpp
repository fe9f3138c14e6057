#include "core/regions/region_shapes.h"

#include <optional>

#include "core/hierarchy/groups.h"
#include "core/hierarchy/separation.h"
#include "core/regions/borders.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// A smaller aggregate has no shape to speak of.
constexpr Vertex leastShapedSize = 25;

/// For each aggregate of the top level, whether its component is too small for a region: a tiny
/// component, or one that has too few vertices for a shape and is a negligible share of the graph.
std::vector<bool> inTinyComponents(const Hierarchy& hierarchy) {
    constexpr std::size_t mostShapeless = 500;
    const std::span<const Vertex> sizes = hierarchy.sizes(hierarchy.topLevel());
    if (hierarchy.hasOwnGroups()) return std::vector<bool>(sizes.size());
    const Partition components = connectedComponents(hierarchy.graph(hierarchy.topLevel()));
    std::vector<Vertex> totals(components.partCount());
    Vertex largest = 0;
    for (Vertex v = 0; v < sizes.size(); ++v)
        largest = std::max(largest, totals[components.partOf(v)] += sizes[v]);
    std::vector<bool> areTiny(sizes.size());
    for (Vertex v = 0; v < sizes.size(); ++v) {
        const Vertex total = totals[components.partOf(v)];
        areTiny[v] =
            isTinyComponent(total, largest) ||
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

/// Samples a grid, and picks the point inside the ring that is far from it and yet near the middle.
Vec2 labelAnchorOf(const Region::Outline& largest) {
    constexpr std::size_t mostCorners = 80;
    Ring coarse;
    for (std::size_t i = 0; i < largest.ring.size(); i += largest.ring.size() / mostCorners + 1)
        coarse.push_back(largest.ring[i]);
    const Size size = largest.bounds.size();
    const int steps = largest.ring.size() > 2 * mostCorners ? 6 : 1;
    Vec2 best = largest.bounds.centre();
    double bestScore = -HUGE_VAL;
    for (int row = -steps; row <= steps; ++row) {
        for (int column = -steps; column <= steps; ++column) {
            const Vec2 offset = Vec2{column * size.width, row * size.height} / (2 * steps + 2);
            const Vec2 point = largest.bounds.centre() + offset;
            if (!encloses(coarse, point)) continue;
            double squaredClearance = HUGE_VAL;
            for (const Vec2 corner : coarse) {
                const Vec2 way = corner - point;  // a name is wider than it is tall
                squaredClearance = std::min(squaredClearance, 0.6 * way.x * way.x + way.y * way.y);
            }
            const double score = std::sqrt(squaredClearance) - 0.2 * offset.length();
            if (score <= bestScore) continue;
            bestScore = score;
            best = point;
        }
    }
    return best;
}

void measureRegion(Region& region) {
    for (Region::Outline& outline : region.outlines) {
        outline.bounds = boundsOf(outline.ring);
        outline.area = signedArea(outline.ring);
        region.bounds.include(outline.bounds);
        region.area += outline.area;
    }
    std::ranges::stable_sort(region.outlines, std::greater{}, &Region::Outline::area);
    if (!region.outlines.empty()) region.labelAnchor = labelAnchorOf(region.outlines.front());
}

Footprint footprintOf(const Hierarchy& hierarchy, std::span<const Vertex> vertices,
                      std::span<const Vec2> points) {
    constexpr double leastForChannel = 0.7;
    if (hierarchy.grouping().kind != Grouping::Kind::Communities) return {points, {}};
    const std::size_t level = coarsestGroupLevel(hierarchy);
    AlignedVector<Vertex> groups(vertices.size());
    parallelFor(vertices.size(),
                [&](std::size_t i) { groups[i] = hierarchy.ancestor(0, vertices[i], level); });
    const Separations separations(hierarchy, level);
    return {points, {groups, [&](Vertex a, Vertex b) {
                         return separations.between(a, b) >= leastForChannel;
                     }}};
}

Region::Outline outlineAlong(const Borders& borders, const Borders::Circuit& circuit,
                             std::size_t level, Vertex owner,
                             const std::optional<Separations>& separations) {
    Region::Outline outline;
    bool isOpen = false;
    outline.ring = borders.ringAlong(circuit, level, [&](std::size_t corner, Vertex neighbour) {
        if (isOpen) outline.borders.back().last = corner;
        isOpen = separations && neighbour < owner;
        if (isOpen) outline.borders.push_back({corner, 0, separations->between(owner, neighbour)});
    });
    if (isOpen) outline.borders.back().last = outline.ring.size();
    return outline;
}

/// The border of an own group comes from the data, so it stays visible however many edges cross it.
void sharpenBorders(Region& region) {
    for (Region::Outline& outline : region.outlines) {
        for (Region::Border& border : outline.borders)
            border.separation = std::lerp(0.35, 1.0, border.separation);
    }
}

/// Whether outlines would draw a border that is not there: the members lie in many small pieces, or
/// have far more vertices of other groups beside them than those of one piece would.
bool isScattered(const Region& region, double size, double purity) {
    double inPieces = 0;
    double inLargePieces = 0;
    for (const Region::Outline& outline : region.outlines) inPieces += std::max(0.0, outline.area);
    for (const Region::Outline& outline : region.outlines)
        inLargePieces += 12 * outline.area >= inPieces ? outline.area : 0;
    return size > 1 && (inLargePieces < 0.7 * inPieces ||
                        purity < std::max(0.01, 0.75 * (1 - 1.6 / std::sqrt(size))));
}

/// Removes the outlines of scattered regions. An own group keeps its label anchor. A detected part
/// is removed entirely, also if its parent has no outlines.
void dropScattered(const Hierarchy& hierarchy, std::size_t level, std::span<const double> purities,
                   std::span<const Region> parents, std::span<Region> regions) {
    bool dropsAny = false;
    for (Vertex a = 0; a < regions.size(); ++a) {
        const bool isOwn = hierarchy.isOwnLevel(level);
        if (!isScattered(regions[a], hierarchy.sizes(level)[a], purities[a]) &&
            (isOwn || !parents[hierarchy.partition(level).partOf(a)].outlines.empty()))
            continue;
        regions[a].outlines.clear();
        if (!isOwn) regions[a] = {};
        dropsAny = true;
    }
    // Fill the small holes that the members of the removed regions left in others.
    for (Region& region : regions) {
        std::erase_if(region.outlines, [&](const Region::Outline& outline) {
            return dropsAny && outline.area < 0 && -50 * outline.area < region.area;
        });
    }
}

bool anyOverlap(std::vector<Rect> boxes) {
    std::ranges::sort(boxes, {}, [](const Rect& box) { return box.low.x; });
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        for (auto next = box + 1; next != boxes.end() && next->low.x < box->high.x; ++next) {
            if (box->overlaps(*next)) return true;
        }
    }
    return false;
}

}  // namespace

bool Region::contains(Vec2 point) const {
    const auto isAround = [&](const Outline& outline) {
        return outline.bounds.contains(point) && encloses(outline.ring, point);
    };
    return bounds.contains(point) && std::ranges::count_if(outlines, isAround) % 2 == 1;
}

RegionShapes::RegionShapes(const Hierarchy& hierarchy, const Points& positions,
                           const Progress& progress)
    : levels_(hierarchy.levelCount()) {
    const std::size_t finest = finestRegionLevel(hierarchy);
    if (finest > hierarchy.topLevel() || positions.empty()) return;
    const std::vector<Vertex> vertices = verticesWithRegions(hierarchy);
    if (vertices.empty()) return;
    std::vector<Vec2> points = inPlane(positions);
    for (std::size_t i = 0; i < vertices.size(); ++i) points[i] = points[vertices[i]];
    points.resize(vertices.size());
    const Footprint footprint = footprintOf(hierarchy, vertices, points);
    std::ranges::copy(footprint.outsideSamples(), std::back_inserter(points));
    const Triangulation mesh = triangulate(points, progress);
    Territory territory(hierarchy, finest, vertices, mesh);
    territory.absorbStrays(mesh, progress);
    const Borders borders(mesh, territory, footprint, progress);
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
    for (std::size_t level = hierarchy.topLevel(); level >= finest; --level) {
        levels_[level].resize(circuits[level].size());
        std::optional<Separations> separations;
        if (level >= hierarchy.groupLevel()) separations.emplace(hierarchy, level);
        const auto draw = [&](std::size_t aggregate) {
            progress.checkpoint();
            Region& region = levels_[level][aggregate];
            for (const Borders::Circuit& circuit : std::exchange(circuits[level][aggregate], {}))
                region.outlines.push_back(outlineAlong(
                    borders, circuit, level, static_cast<Vertex>(aggregate), separations));
            measureRegion(region);
            if (hierarchy.isOwnLevel(level)) sharpenBorders(region);
        };
        parallelFor(levels_[level].size(), draw, levels_[level].size() / 1024 + 1);
        if (hierarchy.hasOwnGroups())
            dropScattered(hierarchy, level, territory.purities(mesh, level),
                          levels_[std::min(level + 1, hierarchy.topLevel())], levels_[level]);
    }
}

std::optional<RegionShapes> RegionShapes::ofRectangles(const Hierarchy& hierarchy,
                                                       std::vector<Rect> rooms) {
    constexpr double margin = 0.35;
    RegionShapes regionShapes(hierarchy.levelCount());
    const std::size_t finest = finestRegionLevel(hierarchy);
    for (std::size_t level = 1; level <= hierarchy.topLevel(); ++level) {
        std::vector<Rect> boxes(hierarchy.graph(level).vertexCount());
        for (Vertex v = 0; const Rect& room : rooms)
            boxes[hierarchy.partition(level - 1).partOf(v++)].include(
                room.grown(hierarchy.isOwnLevel(level) ? margin : 0));
        rooms = std::move(boxes);
        if (level >= finest) regionShapes.levels_[level].resize(rooms.size());
        if (!hierarchy.isOwnLevel(level)) continue;
        if (anyOverlap(rooms)) return std::nullopt;
        for (Vertex group = 0; Region & region : regionShapes.levels_[level]) {
            const auto [low, high] = rooms[group++];
            region.outlines = {
                {.ring = {low, {high.x, low.y}, high, {low.x, high.y}}, .bounds = {}}};
            measureRegion(region);
        }
    }
    return regionShapes;
}

bool hasRegions(const Hierarchy& hierarchy) {
    return hierarchy.topLevel() > 0 && std::ranges::count(inTinyComponents(hierarchy), false) > 0;
}

std::size_t finestRegionLevel(const Hierarchy& hierarchy) {
    std::size_t level = 1;
    for (; level < hierarchy.groupLevel(); ++level) {
        // By the aggregate of the median vertex, since tiny components can be most of the
        // aggregates.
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
