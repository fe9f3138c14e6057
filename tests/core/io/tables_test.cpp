#include "core/io/read_dataset.h"
#include "core/io/vertex_table.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

std::string asUtf16(std::u16string_view text) {
    std::string bytes = "\xff\xfe";
    for (const char16_t unit : text)
        bytes += {static_cast<char>(unit & 0xff), static_cast<char>(unit >> 8)};
    return bytes;
}

}  // namespace

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void aPreviewOfFencedTextMatchesItsReading() {
        const Scratch scratch;
        const Preview preview =
            previewInput(scratch.write("a.csv", "```csv\nfrom,to\na,b\nb,c\n```\n"), {}, {});
        VERIFY_CONTAINS(preview.verdict, "3 vertices and 2 edges");
        QCOMPARE(joined(preview.rows.front()), "from, to");
    }

    void theSameGraphComesHoweverItWasSaved() {
        for (const std::string& content : std::vector<std::string>{
                 "é,b,1.5\nb,c,2\n", "\xef\xbb\xbfSource,Target,Weight\r\né,b,1.5\r\nb,c,2",
                 "from;to;weight\r\xe9;b;1,5\rb;c;2\r",
                 asUtf16(u"ORIGIN\tDESTINATION\tWEIGHT\r\né\tb\t1.5\r\nb\tc\t2\r\n"),
                 "My network\n\nweight,node2,node1\n1.5,b,é\n,,\n2,c,b\n",
                 "# made by hand\n\"é\" , \"b\" , 1.5\n\n b , c , 2\n",
                 "source target weight note\né b 1.5 \"x, y\"\nb c 2 \"z, w\"\n",
                 "```csv\nfrom,to,weight\né,b,1.5\nb,c,2\n```\n",
                 "% sym weighted\né   b  1.5\nb c 2\n"}) {
            QCOMPARE(edgesOf("a.csv", content), "b-c:2 b-é:1.5");
        }
    }

    void matricesAndAdjacencyListsAreRecognised() {
        QCOMPARE(edgesOf("a.csv", ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n"), "a-b:2 b-c:1");
        QCOMPARE(edgesOf("a.csv", "a;b;c;d\nb;c\ne\n"), "a-b:1 a-c:1 a-d:1 b-c:1");
    }

    void pointsAreJoinedToTheirNearest() {
        const Dataset dataset =
            parsed("a.csv", "x,y\n0,0\n1,0\n10,0\n11,0\n", {.format = "points", .neighbours = 1});
        QCOMPARE(dataset.graph->edgeCount(), 2U);
        dataset.graph->forEdges([](Vertex u, Vertex v, double) { QCOMPARE(u / 2, v / 2); });
    }

    void weightsCanBeIgnoredOrInverted() {
        QCOMPARE(edgesOf("a.txt", "a b 4\nb c 2\n", {.weights = WeightUse::Ignore}), "a-b:1 b-c:1");
        QCOMPARE(edgesOf("a.txt", "a b 4\nb c 2\n", {.weights = WeightUse::Invert}),
                 "a-b:0.25 b-c:0.5");
    }

    void theReportGivesLines() {
        const std::string report = joined(parsed("a.txt", "a b\nb c\nc c\na b\n").notes);
        VERIFY_CONTAINS(report, "1 self-loop");
        VERIFY_CONTAINS(report, "line 3");
        VERIFY_CONTAINS(report, "merged");
    }

    void aHugeIdIsOnlyAName() {
        QCOMPARE(parsed("a.txt", "1 4000000000\n1 99999999999999999999\n").graph->vertexCount(),
                 3U);
    }

    void nothingIsNoSuccess() {
        VERIFY_CONTAINS(errorOf("a.csv", "source,target\n"), "a.csv");
        VERIFY_CONTAINS(errorOf("a.txt", "# only a comment\n"), "a.txt");
    }

    void aFileMayEndInABareCommentMark() {
        VERIFY_CONTAINS(errorOf("a.csv", "%"), "a.csv: the file holds no rows");
        QCOMPARE(edgesOf("a.csv", "a,b\nb,c\n#"), "a-b:1 b-c:1");
    }

    void aVertexTableIsJoinedById() {
        Dataset dataset = parsed("a.csv", "source,target\n007,7\n");
        joinVertexText(dataset, {"n.csv", "Id,Label,age\n7,Seven,1\n007,Bond,40\nq,Q,60\n"}, true);
        QCOMPARE(dataset.graph->vertexCount(), 3U);
        QCOMPARE(dataset.nameOf(0), "Bond");
        QCOMPARE(dataset.attribute("age")->text(1), "1");
    }

    void longFilesReadAlikeOnAnyThreads() {
        std::string content;
        for (int i = 0; i < 200'000; ++i)
            content += fmt::format("{}\t{}\n", i * 7 % 50'021, i * 13 % 49'999);
        const auto read = [&] { return edgesOf("a.txt", content); };
        QVERIFY(onThreads(1, read) == onThreads(4, read));
        VERIFY_CONTAINS(errorOf("a.txt", content + "5\n1 2\n"), "a.txt:200001: ");
    }
};

STRATA_SUITE(TablesTest)
#include "tables_test.moc"
