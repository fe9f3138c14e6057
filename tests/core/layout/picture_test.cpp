#include "core/layout/layout.h"
#include "core/layout/running/shelves.h"
#include "core/metrics/map_quality.h"
#include "core/metrics/quality.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// A complete graph with weightOf(u, v) on each edge.
template <class Weight>
SharedGraph tableOf(Vertex count, const Weight& weightOf) {
    EdgeList list = complete(count);
    for (const auto [u, v] : list.edges) list.weights.push_back(weightOf(u, v));
    return share(list);
}

/// Each vertex hangs off an earlier one, chosen evenly or by degree.
EdgeList randomTree(Vertex count, bool favoursHubs, Seed seed) {
    EdgeList list{count, {{0, 1}}};
    Random random(seed);
    for (Vertex v = 2; v < count; ++v) {
        const Edge drawn = list.edges[random.below(v - 1)];
        list.edges.push_back({favoursHubs && random.below(2) == 0 ? drawn.from : drawn.to, v});
    }
    return list;
}

int countCrossings(const EdgeList& list, const Points& at) {
    const auto side = [&](Edge edge, Vertex v) {
        const ConstPoint a = at[edge.from];
        const ConstPoint b = at[edge.to];
        return (b[0] - a[0]) * (at[v][1] - a[1]) - (b[1] - a[1]) * (at[v][0] - a[0]);
    };
    int count = 0;
    for (const Edge e : list.edges) {
        for (const Edge f : list.edges)
            count +=
                side(e, f.from) * side(e, f.to) < 0 && side(f, e.from) * side(f, e.to) < 0 ? 1 : 0;
    }
    return count / 2;
}

PackingBox boxOf(const Points& at, Vertex begin, Vertex end) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (Vertex v = begin; v < end; ++v) {
        xs.push_back(at[v][0]);
        ys.push_back(at[v][1]);
    }
    const auto [left, right] = std::ranges::minmax(xs);
    const auto [bottom, top] = std::ranges::minmax(ys);
    return {right - left, top - bottom, left, bottom};
}

LayoutRequest byForces() {
    return {.settings = {{"diagrams", "false"}}};
}

}  // namespace

/// What a person sees in auto's pictures of small, weighted and scattered graphs.
class PictureTest : public QObject {
    Q_OBJECT

private slots:
    void aTableOfSimilaritiesShowsItsTeams() {
        for (const Vertex count : {40U, 400U}) {
            Random random(count);
            const SharedGraph graph = tableOf(count, [&](Vertex u, Vertex v) {
                return u % 4 == v % 4 ? random.uniform(0.5, 0.9) : random.uniform(0.1, 0.5);
            });
            std::vector<Vertex> labels(count);
            for (Vertex v = 0; v < count; ++v) labels[v] = v % 4;
            const Partition teams(labels);
            VERIFY_ABOVE(
                *measureMap(*graph, layOut(graph).snapshot.positions(), {.classes = &teams})
                     .classAccuracy,
                0.97);
        }
    }

    void aTableOfDistancesGivesItsMap() {
        for (const Vertex count : {30U, 500U}) {
            const Points places = randomPoints(count, 2);
            const SharedGraph graph = tableOf(
                count, [&](Vertex u, Vertex v) { return 1 / distance(places[u], places[v]); });
            const Points at = layOut(graph).snapshot.positions();
            const double factor = spreadOf(places) / spreadOf(at);
            double error = 0;
            graph->forEdges([&](Vertex u, Vertex v, double weight) {
                error += std::abs(factor * distance(at[u], at[v]) - 1 / weight);
            });
            VERIFY_BELOW(error / static_cast<double>(graph->edgeCount()), 0.08 * spreadOf(places));
        }
    }

    void aHeavyEdgeIsShort() {
        const Points at = layOut(tableOf(3, [](Vertex u, Vertex v) {
                              return u + v == 1 ? 1000 : 1;
                          })).snapshot.positions();
        VERIFY_BELOW(distance(at[0], at[1]), 0.5 * distance(at[0], at[2]));
    }

    void chainsAreEven() {
        const SharedGraph graph = generated(RoadOptions{.vertices = 20'000, .chain = 12});
        VERIFY_BELOW(measureQuality(*graph, layOut(graph).snapshot.positions()).edgeLengthSpread,
                     0.6);
    }

    void smallGraphsHaveNoClumps() {
        for (const SharedGraph& graph :
             {generated(PowerLawOptions{.vertices = 100}),
              generated(PowerLawOptions{.vertices = 1000}),
              generated(BlockModelOptions{.vertices = 600}), share(star(200))}) {
            const Points at = layOut(graph, byForces()).snapshot.positions();
            const double evenGap = spreadOf(at) * std::sqrt(2 * M_PI / graph->vertexCount());
            for (Vertex v = 0; v < at.rows(); ++v) {
                for (Vertex u = 0; u < v; ++u) VERIFY_ABOVE(distance(at[u], at[v]), 0.25 * evenGap);
            }
        }
    }

    void smallTreesDoNotCross() {
        for (Seed seed = 0; seed < 40; ++seed) {
            const EdgeList tree =
                randomTree(10 + 4 * static_cast<Vertex>(seed), seed % 2 == 0, seed);
            QCOMPARE(countCrossings(tree, layOut(share(tree), byForces()).snapshot.positions()), 0);
        }
    }

    void aTendrilDoesNotSetTheScale() {
        for (const Vertex blocks : {1U, 8U}) {
            EdgeList list = generate(BlockModelOptions{.vertices = 3000, .blocks = blocks}).list;
            for (; list.vertexCount < 3080; ++list.vertexCount)
                list.edges.push_back({list.vertexCount - 1, list.vertexCount});
            const Points at = layOut(share(list)).snapshot.positions();
            const PackingBox all = boxOf(at, 0, 3080);
            VERIFY_BELOW(std::max(all.width, all.height), 1.6 * boxOf(at, 0, 3000).width);
        }
    }

    void tinyComponentsLieToOneSideAndLeaveTheRoom() {
        std::vector<EdgeList> parts(300, path(3));
        parts.front() = generate(GridOptions{20, 20}).list;
        parts.push_back({1500});
        const SharedGraph graph = share(together(parts));
        for (const double shape : {1.0, 0.7}) {
            const Points at = layOut(graph, {.pageShape = shape}).snapshot.positions();
            const PackingBox main = boxOf(at, 0, 400);
            const PackingBox tiny = boxOf(at, 400, graph->vertexCount());
            const PackingBox all = boxOf(at, 0, graph->vertexCount());
            VERIFY_ABOVE(main.width * main.height, 0.6 * all.width * all.height);
            QVERIFY(shape < 1 ? tiny.y > main.y + main.height : tiny.x > main.x + main.width);
        }
    }

    void componentsGetRoomBySizeInTheShapeOfThePage() {
        std::vector<EdgeList> parts(20, cycle(25));
        parts.front() = complete(100);
        for (const double shape : {0.5, 1.0, 2.0}) {
            const Points at =
                layOut(share(together(parts)), {.pageShape = shape}).snapshot.positions();
            const PackingBox all = boxOf(at, 0, 575);
            VERIFY_NEAR(std::log(all.width / all.height / shape), 0, 0.35);
            VERIFY_NEAR(boxOf(at, 0, 100).width / boxOf(at, 100, 125).width, 2.4, 0.6);
        }
    }

    void shelvedBoxesDoNotOverlap() {
        QVERIFY(holdsForAnySeed(100, [](Seed seed) {
            Random random(seed);
            std::vector<PackingBox> boxes(1 + random.below(60));
            for (PackingBox& box : boxes)
                box = {std::exp(random.uniform(0, 3)), std::exp(random.uniform(0, 3))};
            const std::size_t mainCount = 1 + random.below(static_cast<Vertex>(boxes.size()));
            packOnPage(std::span(boxes).first(mainCount), std::span(boxes).subspan(mainCount),
                       random.uniform(0.3, 3));
            const auto precedes = [](const PackingBox& a, const PackingBox& b) {
                return a.x + a.width <= b.x + 1e-9 || a.y + a.height <= b.y + 1e-9;
            };
            for (std::size_t i = 0; i < boxes.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    if (!precedes(boxes[i], boxes[j]) && !precedes(boxes[j], boxes[i]))
                        return false;
                }
            }
            return true;
        }));
    }
};

STRATA_SUITE(PictureTest)
#include "picture_test.moc"
