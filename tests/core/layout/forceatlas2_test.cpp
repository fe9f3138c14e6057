#include "core/layout/methods/forceatlas2/forceatlas2.h"

#include "core/layout/running/runner.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/nesting.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Layout layOutFlat(const SharedGraph& graph, const Settings& settings,
                  const std::string& init = {}) {
    return layOut(graph, {.method = "forceatlas2", .settings = settings, .init = init});
}

double lengthOfOneEdge(Settings settings) {
    settings.insert({{"gravity", "0"}, {"settle", "0"}, {"iterations", "400"}});
    const Points positions = layOutFlat(share(path(2)), settings).snapshot.positions();
    return distance(positions[0], positions[1]);
}

/// sqrt(sum of squared forces) under Gephi's defaults, straight from the formulas.
double plainResidual(const Graph& graph, const Points& at) {
    Points forces(at.rows(), 2);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const auto towards = [&](Vertex u, double factor) {
            addScaled(forces[v], factor, at[u]);
            addScaled(forces[v], -factor, at[v]);
        };
        const double mass = graph.degree(v) + 1;
        for (const Vertex u : graph.neighbours(v)) towards(u, 1);
        for (Vertex u = 0; u < graph.vertexCount(); ++u) {
            if (u != v)
                towards(u, -2 * mass * (graph.degree(u) + 1) / squaredDistance(at[u], at[v]));
        }
        addScaled(forces[v], -mass / norm(at[v]), at[v]);
    }
    return norm(forces.values());
}

}  // namespace

class ForceAtlas2Test : public QObject {
    Q_OBJECT

private slots:
    void oneEdgeRestsWhereItsForcesBalance() {
        // Both masses are 2, so the repulsion is 4 k / d, or 4 k / d^2.
        VERIFY_NEAR(lengthOfOneEdge({{"scaling", "9"}}), 6, 0.02);
        VERIFY_NEAR(lengthOfOneEdge({{"scaling", "16"}, {"law", "paper"}}), 4, 0.02);
        VERIFY_NEAR(lengthOfOneEdge({{"scaling", "6"}, {"gravity", "1"}}), 4,
                    0.02);  // d + 2 = 24 / d
        VERIFY_NEAR(lengthOfOneEdge({{"scaling", "8"}, {"gravity", "1"}, {"strong-gravity", "on"}}),
                    4, 0.02);
        VERIFY_NEAR(lengthOfOneEdge({{"prevent-overlap", "on"}}), 12.16, 0.3);  // d - 11.5 = 8 / d
        const double length = lengthOfOneEdge({{"scaling", "9"}, {"linlog", "on"}});
        VERIFY_NEAR(length * std::log1p(length), 36, 0.2);
    }

    void theValueIsTheResidual() {
        const SharedGraph graph = generated(SierpinskiOptions{2});
        const auto start = std::make_shared<Points>(randomPoints(graph->vertexCount(), 2));
        const Layout layout = layOut(
            graph, {.method = "forceatlas2", .settings = {{"iterations", "1"}}, .start = start});
        VERIFY_NEAR(layout.trace.at(0).value / plainResidual(*graph, *start), 1, 0.002);
    }

    void heavyEdgesAreShorterUnlessWeightsAreIgnored() {
        const auto ratio = [](const char* influence) {
            const Points at =
                layOutFlat(share({3, {{0, 1}, {1, 2}}, {1, 16}}), {{"weight-influence", influence}})
                    .snapshot.positions();
            return distance(at[0], at[1]) / distance(at[1], at[2]);
        };
        VERIFY_ABOVE(ratio("1"), 2.5);
        VERIFY_NEAR(ratio("0"), 1, 0.02);
    }

    void dissuadedHubsLetTheirLeavesGo() {
        const auto spread = [](const char* flag) {
            return spreadOf(
                layOutFlat(share(star(40)), {{"dissuade-hubs", flag}}).snapshot.positions());
        };
        VERIFY_ABOVE(spread("on"), 2 * spread("off"));
    }

    void discsDoNotOverlap() {
        const Settings settings{{"prevent-overlap", "on"}, {"vertex-radius", "12"}};
        Balls discs;
        discs.centres =
            layOutFlat(generated(BlockModelOptions{150, 3}), settings).snapshot.positions();
        discs.radii.assign(150, 12);
        QCOMPARE(countOverlaps(discs), 0U);
    }

    void itSaysWhyItStopped() {
        const SharedGraph graph = generated(GridOptions{8, 8});
        VERIFY_CONTAINS(layOutFlat(graph, {}).ending, "settled after");
        VERIFY_CONTAINS(layOutFlat(graph, {{"iterations", "7"}}).ending, "limit of 7 iterations");
    }

    void coincidentStartsComeApart() {
        const SharedGraph graph = share(star(900));
        for (const char* law : {"gephi", "paper"}) {
            const LayoutRequest request{.method = "forceatlas2",
                                        .settings = {{"iterations", "100"}, {"law", law}},
                                        .start = std::make_shared<Points>(901, 2)};
            Balls balls = *layOut(graph, request).snapshot.levels[0];
            QVERIFY(allFinite(balls.centres));
            balls.radii.assign(901, 0.005);
            QCOMPARE(countOverlaps(balls), 0U);
        }
    }

    void anchorsTurnAnAggregate() {
        const SharedGraph graph = share(path(6));
        const Anchors anchors{{0, 5}, {1, 1}, {0, 3, 0, -3}};
        for (Seed seed = 0; seed < 5; ++seed) {
            SolverRun run(makeForceAtlas2());
            run.solve({.graph = *graph,
                       .seed = seed,
                       .role = Problem::Role::Aggregate,
                       .anchors = &anchors},
                      {});
            Points at;
            run.read(at);
            VERIFY_ABOVE(at[0][1] - at[5][1], 0.9 * distance(at[0], at[5]));
        }
    }

    void pinnedVerticesStay() {
        const SharedGraph graph = share(together({cycle(12), path(3)}));
        const Points start = randomPoints(15, 2);
        std::vector<std::uint8_t> pinned(15);
        pinned[3] = pinned[13] = 1;
        const Progress progress;
        Runner runner([] { return makeForceAtlas2(); },
                      {.graph = *graph, .start = &start, .pinned = pinned}, progress);
        runner.run("", {});
        for (Vertex v = 0; v < 15; ++v)
            QCOMPARE(distance(runner.positions()[v], start[v]) == 0, pinned[v] != 0);
    }

    void aMultilevelStartLowersTheResidual() {
        const SharedGraph graph = generated(RoadOptions{.vertices = 5000});
        const auto residual = [&](const char* init) {
            return layOutFlat(graph, {{"iterations", "10"}}, init).trace.back().value;
        };
        VERIFY_ABOVE(residual("random") / residual("multilevel"), 8);
    }
};

STRATA_SUITE(ForceAtlas2Test)
#include "forceatlas2_test.moc"
