#include "core/document/open_input.h"
#include "core/io/export_data.h"
#include "core/io/positions_reader.h"
#include "core/io/tables/delimited_reader.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

const std::string banner = "%%MatrixMarket matrix coordinate real general\n";

}  // namespace

class ReadersTest : public QObject {
    Q_OBJECT

private slots:
    void readsMatrixMarket() {
        const Dataset dataset =
            parsed("a.mtx", banner + "% note\n\n4 4 4\n1 2 1.5\n2 1 1\n3 3 9\n3 2 -2e0\n",
                   {.weights = WeightUse::Absolute});
        QCOMPARE(dataset.graph->vertexCount(), 4U);
        QCOMPARE(edgesOf(dataset), "1-2:2.5 2-3:2");
        VERIFY_CONTAINS(joined(dataset.notes), "1 self-loop");
    }

    void readsMetis() {
        QCOMPARE(edgesOf("a.graph", "% note\n4 2\n2\n1 4\n\n2\n"), "1-2:1 2-4:1");
        const Dataset dataset = parsed("a.graph", "2 1 011 2\n5 6 2 7\n8 9 1 7\n");
        QCOMPARE(edgesOf(dataset), "1-2:7");
        QCOMPARE(dataset.attribute("weight2")->text(1), "9");
    }

    void readsEdgeLists() {
        QCOMPARE(edgesOf("a.txt", "# note\n007 7\r\n7 99999999999\r"), "007-7:1 7-99999999999:1");
        QCOMPARE(edgesOf("a.csv", "Source,Target,Weight\nNew York, Rome, 2\n"), "New York-Rome:2");
    }

    void errorsNameTheFileTheLineAndTheCause() {
        VERIFY_CONTAINS(errorOf("a.mtx", banner + "3 3 2\n1 2 1\n"),
                        "a.mtx:3: the file ends after 1 of 2 entries");
        VERIFY_CONTAINS(errorOf("a.mtx", banner + "3 3 1\n1 4 1\n"),
                        "a.mtx:3: the column must be a whole number from 1 to 3, not '4'");
        VERIFY_CONTAINS(errorOf("a.mtx", banner + "3 3 1\n1 2 1\n1 3 1\n"),
                        "a.mtx:4: the size line promises only 1 entry");
        VERIFY_CONTAINS(errorOf("a.mtx", banner + "3 3 1\n1 2 x\n"), "a.mtx:3: ");
        VERIFY_CONTAINS(errorOf("a.mtx", banner + "9000000000 9000000000 1\n1 2 1\n"), "a.mtx:2: ");
        VERIFY_CONTAINS(errorOf("a.graph", "3 2\n2\n"),
                        "a.graph:2: the file ends after 1 of 3 vertices");
        VERIFY_CONTAINS(errorOf("a.txt", "a b\nc\n"), "a.txt:2: an edge needs two vertices");
        VERIFY_CONTAINS(errorOf("a.txt", ""), "a.txt: the file is empty");
        VERIFY_CONTAINS(failureOf<InputError>([] { readDataset("/no/such.mtx"); }),
                        "/no/such.mtx: cannot be opened");
    }

    void tablesFollowRfc4180() {
        const Source source{"a.csv", "\"a,\"\"b\"\"\nc\" , d\r\n,,\ne,\"f"};
        DelimitedReader reader(source, ',');
        QVERIFY(reader.advance());
        QVERIFY(reader.cell(0) == "a,\"b\"\nc" && reader.cell(1) == "d");
        VERIFY_CONTAINS(failureOf<InputError>([&] { reader.advance(); }), "a.csv:4: a quote opens");
    }

    void matrixMarketRoundTrips() {
        const Scratch scratch;
        QVERIFY(holdsForAnySeed(40, [&](Seed seed) {
            const Dataset original{"", share(arbitraryList(seed, 40))};
            if (original.graph->vertexCount() == 0) return true;
            exportData(scratch.path("a.mtx"), {original});
            return edgesOf(readDataset(scratch.path("a.mtx"))) == edgesOf(original);
        }));
    }

    void positionsRoundTripExactly() {
        const Scratch scratch;
        const Dataset dataset{"", share(path(3)), VertexIds({"a,b", " c", "d\"\ne"})};
        const Snapshot snapshot = layOut(dataset.graph, {.dimension = 3}).snapshot;
        exportData(scratch.path("a.csv"), {dataset, &snapshot});
        QVERIFY(readPositions(scratch.path("a.csv"), dataset) == snapshot.positions());
    }

    void aCancelledWriteLeavesTheOldFile() {
        const Scratch scratch;
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, exportData(scratch.write("a.mtx", "old"),
                                                       {Dataset{"", share(path(9))}}, progress));
        QCOMPARE(scratch.read("a.mtx"), "old");
        QCOMPARE(scratch.entries().size(), 1);
    }
};

STRATA_SUITE(ReadersTest)
#include "readers_test.moc"
