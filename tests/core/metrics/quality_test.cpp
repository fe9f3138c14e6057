#include "core/metrics/quality.h"

#include <QJsonDocument>
#include <QJsonObject>

#include "core/metrics/vertex_measures.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Points onALine(std::initializer_list<double> xs) {
    Points points(xs.size(), 1);
    std::ranges::copy(xs, points.values().begin());
    return points;
}

Attribute::Numbers measure(const EdgeList& list, const char* name) {
    Dataset dataset{"", share(list)};
    provideAttribute(dataset, name);
    return *dataset.attribute(name)->numbers();
}

}  // namespace

class QualityTest : public QObject {
    Q_OBJECT

private slots:
    void smallCasesMatchTheirClosedForms() {
        const Quality bent = measureQuality(*share(path(3)), onALine({0, 1, 4}));
        VERIFY_NEAR(bent.stress, 1 - 36.0 / (14 * 3), 1e-12);  // ratios 1, 3 and 2
        VERIFY_NEAR(bent.edgeLengthSpread, 0.5, 1e-12);
        // The ends have each other, three hops away, in place of a vertex two hops away.
        VERIFY_NEAR(measureQuality(*share(path(4)), onALine({0, -5, 6, 0.5})).neighbourhoodError,
                    1 - (2.0 / 3 + 2) / 4, 1e-12);
    }

    void clusterDistanceIsZeroForTheIdealTriangle() {
        const Partition clusters({0, 1, 2});
        Points at(3, 2);  // half of the edges join 0 and 1, half 1 and 2, and none 0 and 2
        at[1][0] = 0.5;
        at[2][0] = 1;
        VERIFY_BELOW(*clusterDistance(*share(path(3)), at, clusters), 1e-12);
        at[1][1] = 2;
        VERIFY_ABOVE(*clusterDistance(*share(path(3)), at, clusters), 0.1);
    }

    void everyGraphGivesFiniteValues() {
        for (const auto& [name, graph] : zoo()) {
            for (const Points& at :
                 {randomPoints(graph->vertexCount(), 2), Points(graph->vertexCount(), 2)}) {
                const Quality quality = measureQuality(*graph, at);
                QVERIFY2(
                    std::isfinite(quality.stress + quality.neighbourhoodError +
                                  quality.edgeLengthSpread + quality.clusterDistance.value_or(0)),
                    name.c_str());
            }
            for (const VertexMeasure& each : vertexMeasures())
                if (each.compute)
                    QCOMPARE(each.compute({"", graph}, {}).values.size(), graph->vertexCount());
        }
    }

    void samplingIsCloseAndSaysSo() {
        const SharedGraph graph = generated(GridOptions{80, 80});
        const Points at = randomPoints(6400, 2);
        const Quality sampled = measureQuality(*graph, at);
        const Quality exact = measureQuality(*graph, at, {.isExact = true});
        QVERIFY(sampled.isSampled && !exact.isSampled);
        VERIFY_NEAR(sampled.stress, exact.stress, 0.02);
    }

    void measuresMatchTheirClosedForms() {
        QCOMPARE(measure(together({complete(3), path(2)}), "core"),
                 (Attribute::Numbers{2, 2, 2, 1, 1}));
        VERIFY_NEAR(measure(star(4), "pagerank")[0], (0.03 + 0.85) / 1.85, 1e-9);
    }

    void theIndependentScorerAgrees() {
        const QString scorer = referenceFile("tools/score.py").c_str();
        const Scratch scratch;
        SKIP_WITHOUT(!scorer.isEmpty() &&
                     run(scratch, "/usr/bin/python3", {"-c", "import scipy"}).status == 0);
        runStrata(scratch, "generate rmat --set scale=9 --set edge-factor=2 -o g.mtx");
        runStrata(scratch, "layout g.mtx -o a.csv");
        const auto jsonOf = [](const Finished& done) {
            return QJsonDocument::fromJson(done.output.c_str()).object();
        };
        const QJsonObject ours = jsonOf(runStrata(scratch, "metrics g.mtx a.csv --json"));
        const QJsonObject theirs =
            jsonOf(run(scratch, "/usr/bin/python3", {scorer, "layout", "g.mtx", "a.csv"}));
        VERIFY_NEAR(ours["stress"].toDouble(9), theirs["stress"].toDouble(), 2e-4);
        VERIFY_NEAR(1 - ours["neighborhood_error"].toDouble(9), theirs["np"].toDouble(), 2e-4);
    }
};

STRATA_SUITE(QualityTest)
#include "quality_test.moc"
