#include "core/graph/modularity.h"
#include "core/layout/layout.h"
#include "core/layout/projection.h"
#include "core/metrics/clustering.h"
#include "core/metrics/coranking.h"
#include "core/metrics/prediction.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class EmbeddingTest : public QObject {
    Q_OBJECT

private slots:
    void everyModelLearnsPlantedBlocks() {
        const Generated planted = generate(BlockModelOptions{600, 4, 10, 0.5});
        for (const char* model : {"t", "sigmoid", "walk", "fr", "forceatlas", "linlog"}) {
            const Snapshot snapshot =
                layOut(share(planted.list), {"force2vec", {{"model", model}}, 24}).snapshot;
            QCOMPARE(snapshot.embedding->columns(), 24U);
            QVERIFY2(classificationScores(*snapshot.embedding, planted.communities)->macro > 0.9,
                     model);
        }
    }

    void anEmbeddingRepeatsOnAnyThreads() {
        const SharedGraph graph =
            share(weighted(generate(PowerLawOptions{.vertices = 1500}).list, 5));
        for (const char* model : {"t", "walk"}) {
            const auto embed = [&] {
                return *layOut(graph, {"force2vec", {{"model", model}, {"epochs", "20"}}, 128})
                            .snapshot.embedding;
            };
            QVERIFY(onThreads(1, embed) == onThreads(2, embed) &&
                    onThreads(1, embed) == onThreads(5, embed));
        }
    }

    void linksAndClustersAreFoundInAnEmbeddingButNotInNoise() {
        const Generated planted = generate(BlockModelOptions{800, 8, 10, 0.5});
        const SharedGraph graph = share(planted.list);
        const Vectors vectors = *layOut(graph, {"force2vec", {}, 32}).snapshot.embedding;
        const Vectors noise = toFloats(randomPoints(800, 32));
        VERIFY_ABOVE(*linkAccuracy(*graph, vectors), 0.85);
        VERIFY_NEAR(*linkAccuracy(*graph, noise), 0.5, 0.05);
        VERIFY_NEAR(classificationScores(noise, planted.communities)->micro, 0.125, 0.05);
        VERIFY_NEAR(bestKMeansModularity(*graph, vectors).modularity,
                    modularity(*graph, planted.communities), 0.04);
        QVERIFY(!linkAccuracy(*share(complete(6)), toFloats(randomPoints(6, 2))));
    }

    void ranksAreOneForTheSamePointsAndChanceForOthers() {
        const Points points = randomPoints(400, 2);
        const RankQuality same = *measureRanks(toFloats(points), points);
        QVERIFY(same.local > 0.999 && same.global > 0.999);
        const RankQuality unrelated = *measureRanks(toFloats(points), randomPoints(400, 2, 9));
        VERIFY_NEAR(unrelated.global - unrelated.local, 0.5, 0.03);  // by chance Q(K) = K / (n - 1)
    }

    void aProjectionUnrollsWhatAStraightOneWouldFold() {
        Points helix(800, 8);
        for (std::size_t i = 0; i < helix.values().size(); ++i) {
            const std::size_t row = i / 8;
            helix.values()[i] = std::cos(0.004 * static_cast<double>(row * (i % 8 + 1)));
        }
        for (const std::size_t dimension : {2U, 3U})
            VERIFY_ABOVE(measureRanks(toFloats(helix), project(toFloats(helix), dimension))->local,
                         0.65);
    }
};

STRATA_SUITE(EmbeddingTest)
#include "embedding_test.moc"
