#include <map>

#include "core/graph/sample.h"
#include "core/layout/method.h"
#include "core/metrics/stress.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/nesting.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// Every method by itself, and as the base of the multilevel driver.
void addEveryMethod(bool withDiagrams = true) {
    QTest::addColumn<LayoutRequest>("request");
    for (const Method& method : methods()) {
        if (method.makesDiagram && !withDiagrams) continue;
        LayoutRequest flat{method.name};
        if (method.name == "functional" || method.name == "fruchterman-reingold")
            flat.settings["iterations"] = "60";
        QTest::newRow(method.name.c_str()) << flat;
        if (!method.solver) continue;
        QTest::addRow("%s as a base", method.name.c_str()) << LayoutRequest{
            "multilevel",
            {{"base", method.name}, {"global-iterations", "5"}, {"top-iterations", "100"}}};
    }
}

void addMethodsByDistance() {
    addEveryMethod(false);
}

bool usesDrl(const LayoutRequest& request) {
    return request.method == "drl" ||
           (request.settings.contains("base") && request.settings.at("base") == "drl");
}

/// The mean length of an edge over the typical distance between two vertices.
double relativeEdgeLength(const Graph& graph, const Points& positions) {
    double total = 0;
    graph.forEdges(
        [&](Vertex u, Vertex v, double) { total += distance(positions[u], positions[v]); });
    return total / static_cast<double>(graph.edgeCount()) / (std::sqrt(2) * spreadOf(positions));
}

/// Upper bounds on a square grid, as multiples of the figures of the true lattice.
struct GridBounds {
    double stress;      ///< Of the best of three seeds, since one start may leave a twist.
    double edgeLength;  ///< Of each of them.
};

/// By data tag. Each is 15 to 25% above what the method reaches.
const std::map<std::string, GridBounds> gridBounds{
    {"auto", {1.3, 1.15}},
    {"auto as a base", {3.45, 1.25}},
    {"multilevel", {4.55, 1.2}},
    {"forceatlas2", {2.25, 1.1}},
    {"forceatlas2 as a base", {2.8, 1.1}},
    {"lgs", {1.2, 1.2}},
    {"lgs as a base", {1.35, 1.2}},
    {"stress", {1.2, 1.2}},
    {"stress as a base", {1.25, 1.2}},
    {"spectral", {3.1, 1.05}},
    {"spectral as a base", {3.1, 1.05}},
    {"functional", {12.9, 1.65}},
    {"functional as a base", {1.85, 1.15}},
    {"force2vec", {19.5, 1.65}},
    {"force2vec as a base", {20, 1.55}},
    {"drl", {2.6, 1.05}},
    {"drl as a base", {4.7, 1.1}},
    {"fruchterman-reingold", {13.3, 1.8}},
    {"fruchterman-reingold as a base", {2.55, 1.15}},
    {"kamada-kawai", {1.2, 1.2}},
    {"kamada-kawai as a base", {1.2, 1.2}},
};

}  // namespace

class EveryMethodTest : public QObject {
    Q_OBJECT

private slots:
    void laysOutEveryGraph_data() { addEveryMethod(); }
    void laysOutEveryGraph() {
        QFETCH(LayoutRequest, request);
        for (const std::size_t dimension : {2U, 3U}) {
            request.dimension = dimension;
            for (const auto& [name, graph] : zoo()) {
                // Each call of DrL takes a third of a second, so it gets only some of the graphs in
                // each dimension.
                if (usesDrl(request) && name.size() % 5 != dimension) continue;
                const Layout layout = layOut(graph, request);
                const Points& positions = layout.snapshot.positions();
                QVERIFY2(
                    positions.rows() == graph->vertexCount() && positions.columns() == dimension,
                    name.c_str());
                QVERIFY2(allFinite(positions) && countEscapes(layout.snapshot) == 0, name.c_str());
                QVERIFY2(graph->vertexCount() < 2 || spreadOf(positions) > 0, name.c_str());
                const bool isTree =
                    layout.ending.find("tree") != std::string::npos;  // it has no iterations
                QVERIFY2(graph->edgeCount() == 0 || isTree || !layout.trace.empty(), name.c_str());
                for (const TracePoint& point : layout.trace)
                    QVERIFY2(std::isfinite(point.value), name.c_str());
            }
        }
    }

    void drawsAGridNearlyAsItsLattice_data() { addMethodsByDistance(); }
    void drawsAGridNearlyAsItsLattice() {
        QFETCH(LayoutRequest, request);
        const auto bounds = gridBounds.find(QTest::currentDataTag());
        QVERIFY2(bounds != gridBounds.end(), "the method needs an entry in gridBounds");
        constexpr Vertex side = 18;
        const SharedGraph graph = generated(GridOptions{side, side});
        Points lattice(graph->vertexCount(), 2);
        for (Vertex v = 0; v < lattice.rows(); ++v)
            std::ranges::copy(std::array{v / side, v % side}, lattice[v].begin());
        const std::vector<Vertex> all = sampleVertices(side * side, lattice.rows());
        const auto stressOf = [&](const Points& at) {
            return measureStress(*graph, at, all).value;
        };
        double leastStress = HUGE_VAL;
        for (request.seed = 1; request.seed <= 3; ++request.seed) {
            const Points positions = layOut(graph, request).snapshot.positions();
            leastStress = std::min(leastStress, stressOf(positions));
            VERIFY_BELOW(
                relativeEdgeLength(*graph, positions) / relativeEdgeLength(*graph, lattice),
                bounds->second.edgeLength);
        }
        VERIFY_BELOW(leastStress / stressOf(lattice), bounds->second.stress);
    }

    void packsComponentsApart_data() { addMethodsByDistance(); }
    void packsComponentsApart() {
        QFETCH(LayoutRequest, request);
        const SharedGraph graph = share(together(std::vector(7, generate(GridOptions{6, 6}).list)));
        const Snapshot snapshot = layOut(graph, request).snapshot;
        const Points& at = snapshot.positions();
        Balls vertices = *snapshot.levels[0];
        scale(vertices.radii, 0);
        const Balls components = ballsAroundMembers(vertices, connectedComponents(*graph));
        const auto isParted = [&](Vertex a, Vertex b, std::size_t axis) {
            double end = -HUGE_VAL;
            double begin = HUGE_VAL;
            for (Vertex i = 0; i < 36; ++i) {
                end = std::max(end, at[36 * a + i][axis]);
                begin = std::min(begin, at[36 * b + i][axis]);
            }
            return end < begin;
        };
        for (Vertex a = 0; a < 7; ++a) {
            for (Vertex b = 0; b < a; ++b) {
                QVERIFY(isParted(a, b, 0) || isParted(b, a, 0) || isParted(a, b, 1) ||
                        isParted(b, a, 1) ||
                        distance(components.centres[a], components.centres[b]) >=
                            components.radii[a] + components.radii[b]);
            }
        }
        VERIFY_BELOW(spreadOf(components.centres), 5 * std::ranges::max(components.radii));
    }

    void repeatsOnAnyThreads_data() { addEveryMethod(); }
    void repeatsOnAnyThreads() {
        QFETCH(LayoutRequest, request);
        // Large enough for the threads to share the work, and for the sparse forms.
        const bool isSlow = std::ranges::any_of(
            std::array{"functional", "drl", "fruchterman", "kamada"}, [](const char* name) {
                return std::string_view(QTest::currentDataTag()).starts_with(name);
            });
        if (request.method == "forceatlas2" || request.method == "functional")
            request.settings["iterations"] = "20";
        const PowerLawOptions main{.vertices = isSlow ? 300U : 6000U};
        const SharedGraph graph =
            share(together({generate(main).list, generate(GridOptions{isSlow ? 3U : 25U, 25}).list,
                            cycle(9), path(5), star(7)}));
        const auto compute = [&] { return layOut(graph, request); };
        const Layout alone = onThreads(1, compute);
        for (const std::size_t threads : {2U, 5U}) {
            const Layout shared = onThreads(threads, compute);
            QVERIFY(shared.snapshot.positions() == alone.snapshot.positions());
            QVERIFY(shared.trace == alone.trace);
        }
        ++request.seed;
        const bool drawsNoLots = request.method == "spectral" || request.method == "kamada-kawai" ||
                                 request.method == "tree";
        QCOMPARE(compute().snapshot.positions() == alone.snapshot.positions(), drawsNoLots);
    }

    void stopsWhenCancelled_data() { addEveryMethod(); }
    void stopsWhenCancelled() {
        QFETCH(LayoutRequest, request);
        Progress progress;
        const LayoutObserver observer{.onTrace = [&](const TracePoint&) { progress.cancel(); }};
        if (request.method == "tree") progress.cancel();  // it has no iterations
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, layOut(generated(GridOptions{20, 20}), request, progress, observer));
    }

    void presetsAreValid() {
        for (const Method& method : methods()) {
            for (const Preset& preset : method.presets)
                QVERIFY_THROWS_NO_EXCEPTION(checkRequest({method.name, preset.settings}));
        }
    }
};

STRATA_SUITE(EveryMethodTest)
#include "every_method_test.moc"
