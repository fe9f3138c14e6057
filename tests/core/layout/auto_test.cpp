#include <set>

#include "core/graph/distances.h"
#include "core/graph/renumbering.h"
#include "core/hierarchy/coarsening.h"
#include "core/layout/forces/pivots.h"
#include "core/layout/layout.h"
#include "core/layout/methods/auto/affinities.h"
#include "core/metrics/quality.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Quality qualityOf(const SharedGraph& graph, const LayoutRequest& request) {
    return measureQuality(*graph, layOut(graph, request).snapshot.positions());
}

std::multiset<std::pair<Vertex, Vertex>> arcsOf(const GraphView& graph,
                                                std::span<const Vertex> names = {}) {
    std::multiset<std::pair<Vertex, Vertex>> arcs;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (const Vertex u : graph.neighbours(v))
            arcs.emplace(names.empty() ? v : names[v], names.empty() ? u : names[u]);
    }
    return arcs;
}

std::vector<Vertex> shuffledOrder(Vertex count, Seed seed) {
    std::vector<Vertex> order = orderByKeys(count, {});
    Random(seed).shuffle(std::span(order));
    return order;
}

}  // namespace

class AutoTest : public QObject {
    Q_OBJECT

private slots:
    void renumberingKeepsTheGraph() {
        QVERIFY(holdsForAnySeed(50, [](Seed seed) {
            const SharedGraph graph = share(arbitraryList(seed, 40));
            const std::vector<Vertex> order = shuffledOrder(graph->vertexCount(), seed);
            return arcsOf(renumbered(*graph, order), order) == arcsOf(*graph);
        }));
    }

    void theNestedOrderKeepsAggregatesTogether() {
        const Hierarchy hierarchy = buildHierarchy(generated(RmatOptions{}));
        const std::vector<Vertex> order = orderByKeys(4096, hierarchy.nestedRanks(0));
        for (std::size_t level = 0; level < hierarchy.levelCount(); ++level) {
            Vertex runs = 1;
            for (std::size_t i = 1; i < order.size(); ++i)
                runs += hierarchy.ancestor(0, order[i], level) !=
                                hierarchy.ancestor(0, order[i - 1], level)
                            ? 1
                            : 0;
            QCOMPARE(runs, hierarchy.graph(level).vertexCount());
        }
    }

    void pivotsHaveTheDistancesOfASearch() {
        // Swept, swept in vain for its long tail, and too wide for bytes.
        EdgeList tailed = star(3000);
        for (; tailed.vertexCount < 3150; ++tailed.vertexCount)
            tailed.edges.push_back({tailed.vertexCount - 1, tailed.vertexCount});
        for (const SharedGraph& graph :
             {generated(PowerLawOptions{.vertices = 3000}), share(tailed), share(path(700))}) {
            const Pivots pivots(*graph, {}, 70, defaultSeed, {});
            std::vector<float> found(graph->vertexCount());
            std::vector<float> expected(found.size());
            for (std::size_t pivot = 0; pivot < pivots.count(); ++pivot) {
                for (Vertex v = 0; v < found.size(); ++v) found[v] = pivots.distance(pivot, v);
                ShortestPaths().from(
                    static_cast<Vertex>(std::ranges::min_element(found) - found.begin()), *graph,
                    expected);
                QVERIFY(found == expected);
            }
        }
    }

    void coarsePivotsErrByHalfAStep() {
        for (const auto& [graph, mostError] :
             {std::pair{generated(GridOptions{.rows = 20, .columns = 600}), 620 / 510.0F},
              {share(path(700)), 0}}) {
            const Pivots fine(*graph, {}, 9, defaultSeed, {});
            const Pivots coarse(*graph, {}, 9, defaultSeed, {}, Pivots::Precision::Coarse);
            float error = 0;
            for (std::size_t pivot = 0; pivot < fine.count(); ++pivot) {
                for (Vertex v = 0; v < graph->vertexCount(); ++v) {
                    if (fine.distance(pivot, v) == 1) continue;  // no step is rounded to nothing
                    error = std::max(error,
                                     std::abs(coarse.distance(pivot, v) - fine.distance(pivot, v)));
                }
            }
            QVERIFY(error <= mostError && error >= mostError / 2);
        }
    }

    void theFirstPictureIsCoarseAndLiesLikeTheLast() {
        const SharedGraph graph = generated(RoadOptions{.vertices = 20'000});
        std::vector<Snapshot> shown;
        const Snapshot last =
            layOut(graph, {}, {},
                   {.onSnapshot = [&](const Snapshot& now) { shown.push_back(now); }})
                .snapshot;
        QVERIFY(last.positions() == layOut(graph).snapshot.positions());
        const std::size_t level = shown.front().finestLevel();
        VERIFY_ABOVE(level, 0U);
        Points first = shown.front().levels[level]->centres;
        Points final = last.levels[level]->centres;
        for (Points* points : {&first, &final}) {
            centre(*points);
            scale(points->values(), 1 / norm(points->values()));
        }
        VERIFY_BELOW(distance(first.values(), final.values()), 0.3);
    }

    void theCacheChangesNoResult() {
        const CachedGraph graph = generated(PowerLawOptions{.vertices = 1500});
        LayoutRequest request{.keepsTables = true};
        request.start = std::make_shared<const Points>(layOut(graph, request).snapshot.positions());
        request.settings = {{"locality", "3"}};
        const Points recalled = layOut(graph, request).snapshot.positions();
        QVERIFY(recalled == layOut(graph.shared(), request).snapshot.positions());
    }

    void springsReachWhatIsWithinTwoHops() {
        QVERIFY(holdsForAnySeed(50, [](Seed seed) {
            const SharedGraph graph = share(arbitraryList(seed, 30));
            const std::vector<Vertex> order = shuffledOrder(graph->vertexCount(), seed);
            const Graph sorted = renumbered(*graph, order);
            const SpringTable all = affinities(*graph, order, 1000, {}, seed, {});
            const SpringTable sampled = affinities(*graph, order, 3, {}, seed, {});
            const auto endsOf = [](const SpringTable& table, Vertex v) {
                const Springs springs = table.springs();
                const auto ends = springs.targets.subspan(
                    springs.offsets[v], springs.offsets[v + 1] - springs.offsets[v]);
                return std::set(ends.begin(), ends.end());
            };
            for (Vertex v = 0; v < graph->vertexCount(); ++v) {
                std::set<Vertex> near;
                for (const Vertex u : sorted.neighbours(v)) {
                    near.insert(u);
                    near.insert(sorted.neighbours(u).begin(), sorted.neighbours(u).end());
                }
                near.erase(v);
                if (endsOf(all, v) != near || !std::ranges::includes(near, endsOf(sampled, v)))
                    return false;
            }
            return true;
        }));
    }

    void aShortCycleIsARegularPolygon() {
        for (Vertex count = 3; count < 13; ++count) {
            const SharedGraph graph = share(cycle(count));
            const Snapshot snapshot = layOut(graph, {.seed = count}).snapshot;
            const double side = 2 * spreadOf(snapshot.positions()) * std::sin(M_PI / count);
            graph->forEdges([&](Vertex u, Vertex v, double) {
                VERIFY_NEAR(distance(snapshot.positions()[u], snapshot.positions()[v]) / side, 1,
                            0.05);
            });
        }
    }

    void aSquareAndARibbonLieUnfolded() {
        for (const GridOptions grid : {GridOptions{40, 40}, GridOptions{20, 300}}) {
            const Snapshot snapshot = layOut(generated(grid)).snapshot;
            const Points& at = snapshot.positions();
            const Vertex width = grid.columns;
            std::set<bool> turns;
            for (Vertex v = 0; v < width * (grid.rows - 1); ++v) {
                if (v % width == width - 1) continue;
                turns.insert((at[v + 1][0] - at[v][0]) * (at[v + width][1] - at[v][1]) >
                             (at[v + 1][1] - at[v][1]) * (at[v + width][0] - at[v][0]));
            }
            QCOMPARE(turns.size(), 1U);
        }
    }

    void itKeepsNeighbourhoodsBetterThanStressAtLittleMoreStress() {
        for (const SharedGraph& graph : {generated(PowerLawOptions{.vertices = 2000, .degree = 4}),
                                         generated(RoadOptions{.vertices = 3000})}) {
            const Quality own = qualityOf(graph, {"auto", {{"favour", "distances"}}});
            const Quality other = qualityOf(graph, {"stress"});
            VERIFY_BELOW(own.neighbourhoodError, other.neighbourhoodError - 0.03);
            VERIFY_BELOW(own.stress, other.stress + 0.04);
        }
    }

    void localityTradesStressForNeighbourhoods() {
        const SharedGraph graph = generated(PowerLawOptions{.vertices = 2000});
        const Quality low =
            qualityOf(graph, {"auto", {{"favour", "distances"}, {"locality", "0.1"}}});
        const Quality high =
            qualityOf(graph, {"auto", {{"favour", "distances"}, {"locality", "3"}}});
        VERIFY_BELOW(high.neighbourhoodError, low.neighbourhoodError);
        VERIFY_BELOW(low.stress, high.stress);
    }

    void itBeatsWhatSfdpScores() {
        struct Figures {
            const char* name;
            double preservation;
            double stress;
        };
        for (const auto& [name, preservation, stress] : {Figures{"netscience", 0.602, 0.112},
                                                         {"sierpinski3d", 0.507, 0.078},
                                                         {"USPowerGrid", 0.369, 0.096}}) {
            const SharedGraph graph = referenceGraph(name);
            SKIP_WITHOUT(graph);
            const Quality quality = qualityOf(graph, {});
            VERIFY_ABOVE(1 - quality.neighbourhoodError, preservation);
            VERIFY_BELOW(quality.stress, stress);
        }
    }

    void theRestFollowsPinnedVertices() {
        const SharedGraph graph = share(cycle(60));
        Points start = layOut(graph, {"forceatlas2"}).snapshot.positions();
        Pins pins(60);
        for (Vertex v = 0; v < 60; v += 6) pins[v] = 1;
        const Snapshot snapshot = layOut(graph, {.start = std::make_shared<const Points>(start),
                                                 .startHasScale = false,
                                                 .pins = std::make_shared<const Pins>(pins)})
                                      .snapshot;
        for (Vertex v = 0; v < 60; ++v)
            VERIFY_BELOW(distance(snapshot.positions()[v], start[v]), 0.3 * spreadOf(start));
    }
};

STRATA_SUITE(AutoTest)
#include "auto_test.moc"
