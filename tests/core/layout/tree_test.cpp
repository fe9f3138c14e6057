#include "core/graph/distances.h"
#include "core/graph/rooted_forest.h"
#include "core/metrics/map_quality.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/diagrams.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr std::array treeShapes{"tidy", "radial", "map"};

/// A fifth of them are 0.
Dataset withRandomLengths(Dataset dataset, Seed seed) {
    Attribute::Numbers lengths(dataset.edgeCount());
    for (Random random(seed); double& length : lengths)
        length = random.below(5) == 0 ? 0 : random.uniform(0.1, 3);
    dataset.edgeAttributes.emplace_back("length", lengths);
    return dataset;
}

std::set<std::string> namesOfLevels(const Hierarchy& hierarchy) {
    std::set<std::string> names;
    for (std::size_t level = 1; level <= hierarchy.topLevel(); ++level) {
        for (const GivenName& given : hierarchy.names(level)) names.insert(given.name);
    }
    return names;
}

}  // namespace

class TreeTest : public QObject {
    Q_OBJECT

private slots:
    void noShapeHasACrossing() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            Random random(seed);
            EdgeList list = grownTree(2 + random.below(250), 2U << random.below(8), seed);
            for (Edge& edge : list.edges) edge.from -= seed % 3 == 0 ? edge.from % 16 : 0;  // hubs
            if (seed % 4 == 0) list = together({list, star(30), path(7), path(1)});
            Dataset dataset = datasetOf(list, random.below(2) == 0);
            if (random.below(2) == 0) dataset = withRandomLengths(dataset, seed);
            return std::ranges::all_of(treeShapes, [&](const char* shape) {
                const Snapshot snapshot =
                    diagramOf(dataset, "tree",
                              {{"shape", shape}, {"direction", seed % 2 == 0 ? "down" : "left"}})
                        .snapshot;
                std::set<std::pair<double, double>> places;
                for (const Vec2 place : snapshot.diagram->anchors) places.emplace(place.x, place.y);
                return allFinite(snapshot.positions()) && places.size() == list.vertexCount &&
                       countCrossings(snapshot) == 0;
            });
        }));
    }

    void aTidyTreeHasLevelsAndCentredParents() {
        const Dataset dataset = datasetOf(grownTree(40, 10, 3), true);
        const RootedForest forest(dataset);
        const Snapshot snapshot = diagramOf(dataset, "tree").snapshot;
        std::map<Vertex, double> levels;
        for (const Vertex v : forest.order) {
            QCOMPARE(levels.emplace(forest.depths[v], placeOf(snapshot, v).y).first->second,
                     placeOf(snapshot, v).y);
            if (forest.isLeaf(v)) continue;
            const Vec2 middle = placeOf(snapshot, forest.children(v).front())
                                    .towards(placeOf(snapshot, forest.children(v).back()), 0.5);
            VERIFY_NEAR(placeOf(snapshot, v).x, middle.x, 1e-9);
            VERIFY_BELOW(middle.y, placeOf(snapshot, v).y);
        }
    }

    void aPathOfAMillionIsNoTrouble() {
        const Dataset dataset = datasetOf(path(1'000'000), true);
        for (const char* shape : treeShapes)
            QVERIFY(allFinite(diagramOf(dataset, "tree", {{"shape", shape}}).snapshot.positions()));
    }

    void theRootIsThePersonsOrTheFilesOrTheCentre() {
        for (Seed seed = 0; seed < 20; ++seed) {
            EdgeList list = grownTree(60, 5, seed);
            const Dataset undirected = datasetOf(list, false);
            std::vector<float> farthest;
            std::vector<float> hops(60);
            for (Vertex v = 0; v < 60; ++v) {
                ShortestPaths().from(v, *undirected.graph, hops);
                farthest.push_back(std::ranges::max(hops));
            }
            QCOMPARE(farthest[RootedForest(undirected).roots[0]], std::ranges::min(farthest));
            QCOMPARE(RootedForest(datasetOf(list, true)).roots[0], 0U);
            QCOMPARE(RootedForest(datasetOf(list, true), 17).roots[0], 17U);
            for (Edge& edge : list.edges) std::swap(edge.from, edge.to);
            QCOMPARE(RootedForest(datasetOf(list, true)).roots[0], 0U);
        }
        VERIFY_CONTAINS(failureOf<UsageError>([] {
                            diagramOf(datasetOf(path(4), false), "tree", {{"root", "oak"}});
                        }),
                        "--root");
    }

    void branchesAreToScale() {
        const Dataset dataset = withRandomLengths(datasetOf(grownTree(200, 30, 1), true), 1);
        for (const char* shape : {"tidy", "radial"}) {
            const Snapshot snapshot = diagramOf(dataset, "tree", {{"shape", shape}}).snapshot;
            const auto depthOf = [&](Vertex v) {
                const Vec2 offset = placeOf(snapshot, v) - placeOf(snapshot, 0);
                return (shape[0] == 't' ? -offset.y : offset.length()) /
                       snapshot.diagram->unitsPerLength;
            };
            for (std::size_t row = 0; const Edge edge : dataset.listedEdges->edges)
                VERIFY_NEAR(depthOf(edge.to) - depthOf(edge.from),
                            dataset.edgeAttributes[0].numbers()->at(row++), 0.01);
        }
        VERIFY_CONTAINS(joined(diagramOf(dataset, "tree", {{"shape", "map"}}).notes),
                        "does not show the branch lengths");
        QCOMPARE(diagramOf(dataset, "tree", {{"lengths", "none"}}).snapshot.diagram->unitsPerLength,
                 0);
    }

    void aMapFillsItsPageWithSubtrees() {
        for (const Vertex reach : {30U, 300U, 20'000U}) {
            const Dataset dataset = datasetOf(grownTree(20'000, reach, 4), true);
            const Snapshot snapshot = diagramOf(dataset, "auto").snapshot;
            VERIFY_ABOVE(measureMap(*dataset.graph, snapshot.positions()).fill.value_or(0), 0.35);
            const Hierarchy& hierarchy = *snapshot.hierarchy;
            VERIFY_ABOVE(hierarchy.topLevel(), 2U);
            for (std::size_t level = 1; level <= hierarchy.topLevel(); ++level)
                QCOMPARE(
                    connectedPieces(*dataset.graph, hierarchy.aggregatesOfInput(level)).partCount(),
                    hierarchy.graph(level).vertexCount());
        }
    }

    void regionsAreNamedAfterTheirRoots() {
        std::string paths;
        for (const char* folder : {"music", "photos", "work"}) {
            for (int file = 0; file < 20; ++file)
                paths += fmt::format("home/{}/{}.txt\n", folder, file);
        }
        const std::set<std::string> expected{"home", "music", "photos", "work"};
        QCOMPARE(namesOfLevels(*diagramOf(parsed("files.txt", paths), "tree").snapshot.hierarchy),
                 expected);
    }

    void aGraphThatIsNoTreeGetsANote() {
        VERIFY_CONTAINS(joined(diagramOf(datasetOf(complete(5), false), "tree").notes),
                        "not a tree");
    }

    void aCircleUntanglesRingsAndTrees() {
        EdgeList ring = cycle(61);
        for (Edge& edge : ring.edges) edge = {edge.from * 17 % 61, edge.to * 17 % 61};
        for (const EdgeList& list : {ring, grownTree(150, 150, 2)})
            QCOMPARE(countCrossings(diagramOf(datasetOf(list, false), "circle").snapshot), 0U);
        // Of the edges of a complete graph, any four vertices give one crossing.
        QCOMPARE(diagramOf(datasetOf(complete(9), false), "circle").trace.back().value, 126);
    }

    void aCircleMayKeepTheOrderOfTheFile() {
        const Points at =
            diagramOf(datasetOf(grownTree(40, 40, 2), false), "circle", {{"reorder", "false"}})
                .snapshot.positions();
        for (Vertex v = 1; v < at.rows(); ++v)
            VERIFY_BELOW(at[v - 1][0] * at[v][1] - at[v - 1][1] * at[v][0], 0);  // clockwise
    }

    void noMoveOfOneVertexImprovesASmallCircle() {
        const Dataset dataset = datasetOf(randomDag(14, 28, 6), false);
        const Layout layout = diagramOf(dataset, "circle");
        QCOMPARE(static_cast<double>(countCrossings(layout.snapshot)), layout.trace.back().value);
        for (Vertex v = 0; v < 14; ++v) {
            for (int step = 0; step < 28; ++step) {
                Points moved = layout.snapshot.positions();
                const double radius = placeOf(layout.snapshot, v).length();
                moved[v][0] = radius * std::cos(0.2244 * step + 0.01);
                moved[v][1] = radius * std::sin(0.2244 * step + 0.01);
                VERIFY_ABOVE(countCrossings(fitSnapshot(layout.snapshot.hierarchy, 0, moved)) + 1,
                             countCrossings(layout.snapshot));
            }
        }
    }

    void lengthsThatAreNoNumbersAreNotIgnoredInSilence() {
        const Layout layout = diagramOf(parsed("a.nwk", "((a:1,b:x):1,c:2);"), "tree");
        VERIFY_CONTAINS(joined(layout.notes), "'length' holds text");
    }
};

STRATA_SUITE(TreeTest)
#include "tree_test.moc"
