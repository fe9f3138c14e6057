#include "core/metrics/centrality.h"

#include "core/graph/sample.h"
#include "core/io/export_data.h"
#include "core/metrics/graph_summary.h"
#include "core/metrics/histogram.h"
#include "core/metrics/vertex_measures.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class CentralityTest : public QObject {
    Q_OBJECT

private slots:
    void theMeasuresAgreeWithNetworkX() {
        const Scratch scratch;
        std::vector<std::string> names;
        for (const VertexMeasure& measure : vertexMeasures()) {
            if (measure.compute) names.push_back(measure.name);
        }
        int graphs = 0;
        for (Seed seed = 0; seed < 40; ++seed) {
            Dataset dataset = seed == 0 ? realms(150) : arbitraryMultigraph(seed);
            const auto& directions = dataset.edges()->directions;
            if (std::ranges::count(directions, false) > 0)
                continue;  // NetworkX has no mixed graphs
            exportData(scratch.path(fmt::format("{}.graphml", seed)), {dataset});
            for (const std::string& name : names) provideAttribute(dataset, name);
            const Snapshot snapshot = layOut(dataset.graph, {}).snapshot;
            exportData(scratch.path(fmt::format("{}.csv", seed)), {dataset, &snapshot});
            ++graphs;
        }
        QStringList arguments{QFINDTESTDATA("check_measures.py")};
        for (const std::string& name : names) arguments.append(QString::fromStdString(name));
        const Finished checked = run(scratch, "/usr/bin/python3", arguments);
        qInfo("%s", checked.output.c_str());
        QCOMPARE(checked.errors, "");
        QCOMPARE(checked.status, 0);
        VERIFY_CONTAINS(checked.output, fmt::format("checked {} graphs", graphs));
    }

    void aSampleIsCloseAndTheThreadsChangeNothing() {
        const Digraph graph(realms(2000));
        for (const auto measure : {betweenness, closeness}) {
            const auto exact = measure(graph, sampleVertices(2000, 2000), {});
            const auto sample = [&] { return measure(graph, sampleVertices(2000, 500), {}); };
            const std::vector<double> estimate = onThreads(1, sample);
            QVERIFY(estimate == onThreads(3, sample));
            const auto top =
                static_cast<std::size_t>(std::ranges::max_element(exact) - exact.begin());
            VERIFY_NEAR(estimate[top] / exact[top], 1, 0.2);
        }
    }

    void theSummaryHasItsClosedForms() {
        const GraphSummary summary = summariseGraph({"", share(together({path(9), complete(4)}))});
        QVERIFY(summary.components == 2 && summary.largestComponent == 9 && summary.diameter == 8);
        VERIFY_NEAR(summary.density, 14.0 / 78, 1e-12);
        VERIFY_NEAR(summary.clustering, 4.0 / 13, 1e-12);
        QCOMPARE(summary.degreeCounts, (std::vector<Vertex>{0, 2, 7, 4}));
    }

    void aHistogramsAxisGivesRoundValuesBack() {
        std::vector<double> degrees(1000, 2);
        degrees.insert(degrees.end(), {1, 40, 5000, NAN});
        const Histogram histogram(degrees, 40);
        QCOMPARE(std::reduce(histogram.counts().begin(), histogram.counts().end()), 1003);
        VERIFY_ABOVE(histogram.shareOf(40), 0.3);
        QCOMPARE(histogram.valueAt(histogram.shareOf(40)), 40);
        QCOMPARE(Histogram(std::array{0.0, 1.0, 0.5}, 10).valueAt(0.30004), 0.3);
    }
};

STRATA_SUITE(CentralityTest)
#include "centrality_test.moc"
