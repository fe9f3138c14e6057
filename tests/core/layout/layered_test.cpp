#include <numeric>

#include "core/hierarchy/coarsening.h"
#include "core/io/read_dataset.h"
#include "core/layout/methods/layered/cycles.h"
#include "core/layout/methods/layered/line_problem.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/diagrams.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// INT64_MAX if a separation is broken.
std::int64_t costOnLine(const LineProblem& problem, std::span<const std::int64_t> places) {
    for (const auto& [first, second, amount] : problem.separations) {
        if (places[second] - places[first] < amount) return INT64_MAX;
    }
    std::int64_t cost = 0;
    for (const auto& [first, second, amount] : problem.pulls)
        cost += amount * std::abs(places[second] - places[first]);
    return cost;
}

std::size_t countAgainst(const Snapshot& snapshot, std::span<const Edge> edges, Vec2 flow) {
    return static_cast<std::size_t>(std::ranges::count_if(edges, [&](Edge edge) {
        return dot(placeOf(snapshot, edge.to) - placeOf(snapshot, edge.from), flow) <= 0;
    }));
}

double aspectOf(const Snapshot& snapshot) {
    Rect bounds = boundsOf(snapshot.diagram->anchors);
    bounds.include(boundsOf(snapshot.diagram->routes.bends()));
    return bounds.size().width / bounds.size().height;
}

std::size_t countRows(const Snapshot& snapshot) {
    std::set<double> rows;
    for (const Vec2 place : snapshot.diagram->anchors) rows.insert(place.y);
    return rows.size();
}

}  // namespace

class LayeredTest : public QObject {
    Q_OBJECT

private slots:
    void theSimplexFindsWhatTryingAllPlacesFinds() {
        QVERIFY(holdsForAnySeed(150, [](Seed seed) {
            constexpr Vertex count = 5;
            constexpr int range = 9;
            Random random(seed);
            LineProblem problem{count};
            for (Vertex second = 1; second < count; ++second) {
                for (Vertex first = 0; first < second; ++first) {
                    if (random.below(3) == 0)
                        problem.separations.push_back({first, second, random.below(3)});
                    if (random.below(2) == 0)
                        problem.pulls.push_back({second, first, 1 + random.below(4)});
                }
            }
            std::int64_t least = INT64_MAX;
            std::array<std::int64_t, count> places{};
            for (int all = 0; all < range * range * range * range * range; ++all) {
                for (int rest = all; std::int64_t & place : places)
                    place = std::exchange(rest, rest / range) % range;
                least = std::min(least, costOnLine(problem, places));
            }
            return costOnLine(problem, solveOnLine(problem, {})) == least;
        }));
    }

    void cyclesAreBrokenAsCheaplyAsAnyOrderDoes() {
        for (Seed seed = 0; seed < 60; ++seed) {
            Random random(seed);
            std::set<Edge> edges;
            while (edges.size() < 16) {
                if (const Edge edge{random.below(7), random.below(7)}; edge.from != edge.to)
                    edges.insert(edge);
            }
            std::array<Vertex, 7> places{0, 1, 2, 3, 4, 5, 6};
            std::ptrdiff_t fewest = 16;
            do {
                fewest = std::min(fewest, std::ranges::count_if(edges, [&](Edge edge) {
                                      return places.at(edge.to) < places.at(edge.from);
                                  }));
            } while (std::ranges::next_permutation(places).found);
            QCOMPARE(acyclicOrderOf(datasetOf({7, {edges.begin(), edges.end()}}, true), {})
                         .backwardCount,
                     static_cast<std::size_t>(fewest));
        }
    }

    void theLightestEdgeOfACycleGoesBack() {
        const Layout layout = diagramOf(
            datasetOf({4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {5, 0.1, 5, 5}}, true), "layered");
        QVERIFY(layout.snapshot.diagram->goesBack(1, 2));
        VERIFY_CONTAINS(joined(layout.notes), "1 of 4 edges goes back");
    }

    void everyEdgeOfADagPointsTheChosenWay() {
        const std::map<std::string, Vec2> flows{
            {"down", {0, -1}}, {"up", {0, 1}}, {"right", {1, 0}}, {"left", {-1, 0}}};
        for (Seed seed = 0; const auto& [direction, flow] : flows) {
            const EdgeList dag = randomDag(60, 130, ++seed);
            const Snapshot snapshot =
                diagramOf(datasetOf(dag, true), "layered", {{"direction", direction}}).snapshot;
            QCOMPARE(countAgainst(snapshot, dag.edges, flow), 0U);
            VERIFY_BELOW(aspectOf(snapshot), 3);
        }
    }

    void theCrossingsThatItTracesAreThoseThatAreDrawn() {
        for (Seed seed = 0; seed < 4; ++seed) {
            const Layout layout = diagramOf(datasetOf(randomDag(50, 90, seed), true), "layered");
            // The trace also counts the few pairs that share an end.
            VERIFY_NEAR(static_cast<double>(countCrossings(layout.snapshot)),
                        layout.trace.back().value, 3);
            VERIFY_BELOW(layout.trace.back().value, layout.trace.front().value);
        }
        QCOMPARE(
            countCrossings(diagramOf(datasetOf(grownTree(300, 40, 1), true), "layered").snapshot),
            0U);
    }

    void routesAndLabelsKeepClearOfOtherVertices() {
        for (const char* direction : {"down", "right"}) {
            const EdgeList dag = randomDag(40, 80, 5);
            const Snapshot snapshot =
                diagramOf(datasetOf(dag, true), "layered", {{"direction", direction}}).snapshot;
            const Diagram& diagram = *snapshot.diagram;
            const auto roomOf = [&](Vertex v) {
                return diagram.labels[v].bounds().moved(diagram.anchors[v]);
            };
            for (Vertex v = 0; v < dag.vertexCount; ++v) {
                for (Vertex u = 0; u < v; ++u) QVERIFY(!roomOf(u).overlaps(roomOf(v)));
                for (const Edge edge : dag.edges) {
                    const std::vector<Vec2> course = courseOf(snapshot, edge);
                    for (std::size_t i = 1; i < course.size() && edge.from != v && edge.to != v;
                         ++i) {
                        // A piece between two layers ends at their centre lines.
                        const Vec2 middle = course[i - 1].towards(course[i], 0.5);
                        const bool isAlong = cross(course[i] - course[i - 1], diagram.flow) == 0;
                        const Rect piece = isAlong ? boundsOf(std::span(course).subspan(i - 1, 2))
                                                   : Rect::around(middle, 0);
                        VERIFY_ABOVE(piece.distanceTo(diagram.anchors[v]), Diagram::vertexRadius);
                        QVERIFY(!piece.grown(0.01).overlaps(roomOf(v)));
                    }
                }
            }
        }
    }

    void aWideGraphFitsThePageWithTheSameCrossings() {
        EdgeList wide = grownTree(600, 600, 2);
        for (Vertex v = 10; v < 600; v += 9) wide.edges.push_back({v % 7, v});
        const Dataset dataset = datasetOf(wide, true);
        const Snapshot fitted = diagramOf(dataset, "layered").snapshot;
        const Snapshot plain = diagramOf(dataset, "layered", {{"fit", "false"}}).snapshot;
        VERIFY_BELOW(aspectOf(fitted), 3);
        VERIFY_ABOVE(aspectOf(plain), 6);
        VERIFY_ABOVE(countRows(fitted), countRows(plain));
        QCOMPARE(countCrossings(fitted), countCrossings(plain));
    }

    void noGroupReachesIntoAnother() {
        Dataset dataset = datasetOf(randomDag(60, 110, 3), true);
        Attribute::Texts teams;
        for (Vertex v = 0; v < 60; ++v) teams.push_back(fmt::format("{}/{}", v % 3, v % 2));
        dataset.attributes.emplace_back("team", teams);
        dataset.groupRequest.columns = {"team"};
        const auto hierarchy = hierarchyOf(dataset, {});
        const Snapshot snapshot =
            layOut(dataset.graph, {.method = "layered",
                                   .hierarchy = hierarchy,
                                   .dataset = std::make_shared<const Dataset>(dataset)})
                .snapshot;
        for (const Vertex count : {3U, 6U}) {
            std::vector<Rect> boxes(count);
            for (Vertex v = 0; v < 60; ++v) boxes[v % count].include(placeOf(snapshot, v));
            for (Vertex v = 0; v < 60; ++v)
                QCOMPARE(
                    std::ranges::count_if(
                        boxes, [&](const Rect& box) { return box.contains(placeOf(snapshot, v)); }),
                    1);
        }
    }

    void aTwoModeGraphHasTwoRows() {
        std::string table = "person,event\n";
        for (int i = 0; i < 400; ++i)
            table += fmt::format("person {},event {}\n", i % 150, (i * i + i / 150) % 37);
        const Snapshot snapshot = diagramOf(parsed("visits.csv", table), "layered").snapshot;
        QCOMPARE(countRows(snapshot), 2U);
        VERIFY_BELOW(aspectOf(snapshot), 3);
    }

    void withoutDirectionsItSaysWhereTheLayersStart() {
        const Layout layout = diagramOf(datasetOf(cycle(9), false), "layered", {{"root", "4"}});
        VERIFY_CONTAINS(joined(layout.notes), "no directions, so the layers lead away from '4'");
        for (Vertex v = 0; v < 9; ++v)
            QVERIFY(v == 3 || placeOf(layout.snapshot, v).y < placeOf(layout.snapshot, 3).y);
    }

    void longEdgesTakeNoMoreBendsThanShortOnes() {
        EdgeList chain = path(20'000);
        for (Vertex v = 2; v < 10'000; ++v) chain.edges.push_back({v, 19'999});
        const Snapshot snapshot = diagramOf(datasetOf(chain, true), "layered").snapshot;
        QCOMPARE(countAgainst(snapshot, chain.edges, {0, -1}), 0U);
        VERIFY_BELOW(snapshot.diagram->routes.bends().size(), 4 * chain.edges.size());
    }

    /// The crossings are those of Graphviz 14.1.
    void itCrossesLessThanDot() {
        const std::map<std::string, std::size_t> ofDot{{"graphviz-unix", 2},
                                                       {"debian-git", 87},
                                                       {"debian-gimp", 13'487},
                                                       {"graphviz-root", 3328},
                                                       {"cell-ontology", 4574}};
        for (const auto& [name, crossings] : ofDot) {
            const std::string file = referenceFile("directed/" + name + ".csv.gz");
            SKIP_WITHOUT(!file.empty());
            VERIFY_BELOW(countCrossings(diagramOf(readDataset(file), "layered").snapshot),
                         crossings + 1);
        }
    }

    void autoTakesLayersOnlyForSmallGraphsThatRunOneWay() {
        const EdgeList dag = randomDag(40, 80, 1);
        const Layout layout = diagramOf(datasetOf(dag, true), "auto");
        QCOMPARE(countAgainst(layout.snapshot, dag.edges, {0, -1}), 0U);
        VERIFY_CONTAINS(joined(layout.notes), "--set diagrams=false");
        EdgeList mutual = dag;
        for (std::size_t i = 0; i < 20; ++i)
            mutual.edges.push_back({dag.edges[i].to, dag.edges[i].from});
        QVERIFY(!diagramOf(datasetOf(mutual, true), "auto").snapshot.diagram);
        QVERIFY(!diagramOf(datasetOf(dag, false), "auto").snapshot.diagram);
        QVERIFY(!diagramOf(datasetOf(dag, true), "auto", {{"diagrams", "false"}}).snapshot.diagram);
        QVERIFY(!diagramOf(datasetOf(randomDag(2500, 5000, 1), true), "auto").snapshot.diagram);

        EdgeList ring{.vertexCount = 12};
        for (Vertex v = 0; v < 12; ++v) ring.edges.push_back({v, (v + 1) % 12});
        QVERIFY(!diagramOf(datasetOf(ring, true), "auto").snapshot.diagram);
        ring.edges.back() = {11, 9};
        QVERIFY(diagramOf(datasetOf(ring, true), "auto").snapshot.diagram != nullptr);
    }
};

STRATA_SUITE(LayeredTest)
#include "layered_test.moc"
