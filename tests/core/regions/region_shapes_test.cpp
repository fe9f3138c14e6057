#include "core/regions/region_shapes.h"

#include <numbers>
#include <set>

#include "core/hierarchy/coarsening.h"
#include "core/layout/layout.h"
#include "core/support/space/triangulation.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/qhull.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Whether the triangles are all anticlockwise and fill the frame exactly once.
bool tilesItsFrame(const Triangulation& mesh) {
    double area = 0;
    for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
        const HalfEdge twin = mesh.twins[side];
        if (twin != noHalfEdge &&
            (mesh.twins[twin] != side || mesh.endOf(twin) != mesh.starts[side]))
            return false;
        const double own =
            signedArea({mesh.points[mesh.starts[side]], mesh.points[mesh.endOf(side)],
                        mesh.points[mesh.starts[Triangulation::previous(side)]]});
        if (own <= 0) return false;
        area += own / 3;
    }
    return std::abs(area / boundsOf(mesh.points).size().area() - 1) < 1e-9;
}

/// What is wrong with the regions of a layout, by testing points against them.
std::string faultOf(const Hierarchy& hierarchy, const Points& positions) {
    const RegionShapes regionShapes(hierarchy, positions);
    const std::vector<Vec2> vertices = inPlane(positions);
    const Partition components = connectedComponents(hierarchy.graph(0));
    std::vector<Vertex> sizes(components.partCount());
    for (Vertex v = 0; v < vertices.size(); ++v) ++sizes[components.partOf(v)];
    const auto isInTinyComponent = [&](Vertex v) {
        return isTinyComponent(sizes[components.partOf(v)], std::ranges::max(sizes));
    };
    for (std::size_t level = finestRegionLevel(hierarchy); level < hierarchy.levelCount();
         ++level) {
        if (!regionShapes.hasLevel(level)) return std::ranges::max(sizes) > 1 ? "no regions" : "";
        const std::vector<Region>& regions = regionShapes.regions(level);
        std::vector<double> inside(regions.size());
        for (Vertex v = 0; v < vertices.size(); ++v) {
            const Vertex own = hierarchy.ancestor(0, v, level);
            if (isInTinyComponent(v) && !regions[own].outlines.empty()) return "a tiny region";
            inside[own] += isInTinyComponent(v) || regions[own].contains(vertices[v]) ? 1 : 0;
        }
        for (Vertex a = 0; a < regions.size(); ++a) {
            if (inside[a] < 0.95 * hierarchy.sizes(level)[a]) return "too few vertices inside";
        }
        Random random(level);
        const Rect bounds = boundsOf(vertices);
        for (int probe = 0; probe < 2000; ++probe) {
            const Vec2 point{random.uniform(bounds.low.x, bounds.high.x),
                             random.uniform(bounds.low.y, bounds.high.y)};
            for (Vertex a = 0, owners = 0; a < regions.size(); ++a) {
                if (!regions[a].contains(point)) continue;
                if (++owners > 1) return "an overlap";
                if (level < hierarchy.topLevel() &&
                    !regionShapes.regions(level + 1)[hierarchy.partition(level).partOf(a)].contains(
                        point))
                    return "ground outside the parent";
            }
        }
    }
    return {};
}

}  // namespace

class RegionShapesTest : public QObject {
    Q_OBJECT

private slots:
    void theTriangulationIsQhulls() {
        QVERIFY(holdsForAnySeed(20, [](Seed seed) {
            const Triangulation mesh = triangulate(inPlane(randomPoints(3 + seed % 300, 2, seed)));
            Points framed(mesh.points.size(), 2);
            for (std::size_t i = 0; i < framed.rows(); ++i)
                std::ranges::copy(std::array{mesh.points[i].x, mesh.points[i].y},
                                  framed[i].begin());
            const Graph expected = qhullDelaunayGraph(framed);
            std::size_t missing = 0;
            for (HalfEdge side = 0; side < mesh.starts.size(); ++side)
                missing += 1 - std::ranges::count(expected.neighbours(mesh.starts[side]),
                                                  mesh.endOf(side));
            return tilesItsFrame(mesh) && missing == 0;
        }));
    }

    void aTriangulationInStripsIsTheSameOnAnyNumberOfThreads() {
        std::vector<Vec2> points = inPlane(randomPoints(40'000, 2, 1));
        const std::size_t distinct = points.size();
        for (std::size_t i = 0; i < distinct; i += 50) points.push_back(points[i]);
        const auto meshOn = [&](std::size_t threads) {
            const ThreadLimit limit(threads);
            return triangulate(points);
        };
        const Triangulation mesh = meshOn(3);
        QVERIFY(tilesItsFrame(mesh));
        QCOMPARE(mesh.starts.size(), 3 * (2 * distinct + 2));
        QVERIFY(mesh.starts == meshOn(1).starts);
        // In a Delaunay triangulation, the two angles that face a side are at most a half turn.
        const auto angleFacing = [&](HalfEdge side) {
            const Vec2 corner = mesh.points[mesh.starts[Triangulation::previous(side)]];
            const Vec2 from = mesh.points[mesh.starts[side]] - corner;
            const Vec2 to = mesh.points[mesh.endOf(side)] - corner;
            return std::atan2(cross(from, to), from.x * to.x + from.y * to.y);
        };
        for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
            QVERIFY(mesh.twins[side] == noHalfEdge ||
                    angleFacing(side) + angleFacing(mesh.twins[side]) < std::numbers::pi + 1e-9);
        }
    }

    void aLatticeWithRepeatsIsTriangulated() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            Random random(seed);
            const std::uint32_t rows = 1 + random.below(4);
            std::vector<Vec2> points(random.below(60));
            std::set<std::pair<double, double>> distinct;
            for (Vec2& point : points) {
                point = {1.0 * random.below(4), 1.0 * random.below(rows)};
                distinct.emplace(point.x, point.y);
            }
            const Triangulation mesh = triangulate(points);
            return tilesItsFrame(mesh) && mesh.starts.size() == 3 * (2 * distinct.size() + 2);
        }));
    }

    void regionsHoldTheirVerticesAndNestWithoutOverlap() {
        std::vector<NamedGraph> graphs = zoo();
        graphs.push_back({"hubs", generated(PowerLawOptions{.vertices = 9000})});
        graphs.push_back({"roads", generated(RoadOptions{})});
        for (const auto& [name, graph] : graphs) {
            const Snapshot snapshot = layOut(graph, {}).snapshot;
            QCOMPARE(name + faultOf(*snapshot.hierarchy, snapshot.positions()), name);
        }
    }

    void soTheyDoInALayoutThatMixesTheAggregates() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 1500});
        const auto hierarchy = hierarchyOf(graph, {}, defaultSeed, {});
        QVERIFY(holdsForAnySeed(4, [&](Seed seed) {
            return faultOf(*hierarchy, randomPoints(1500, 2, seed)).empty();
        }));
    }

    void aStrayMakesNoEnclave() {
        const SharedGraph graph = share(together({path(100), path(100)}));
        Hierarchy hierarchy(graph);
        hierarchy.addLevel(connectedComponents(*graph));
        Points positions(200, 2);
        for (Vertex v = 0; v < 200; ++v) {
            positions[v][0] = std::floor(v / 10.0);
            positions[v][1] = v % 10;
        }
        positions[0][0] = 15.5;
        positions[0][1] = 4.5;
        const RegionShapes regionShapes(hierarchy, positions);
        for (const Region& region : regionShapes.regions(1)) {
            QCOMPARE(region.outlines.size(), 1U);
            VERIFY_NEAR(region.area, 100, 12);
            VERIFY_NEAR(region.labelAnchor.y, 4.5, 1);
        }
    }
};

STRATA_SUITE(RegionShapesTest)
#include "region_shapes_test.moc"
