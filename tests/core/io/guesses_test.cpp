#include "core/io/vertex_table.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// "vertices/edges".
std::string countsIn(const std::string& file, const ReadOptions& options = {}) {
    const Dataset dataset = readCase(file, options);
    return fmt::format("{}/{}", dataset.graph->vertexCount(), dataset.edgeCount());
}

Vertex itemsIn(const std::string& file, const std::string& list) {
    return readCase(file, {.list = list}).graph->vertexCount();
}

Dataset joinedTo(const std::string& file, const std::string& table) {
    Dataset dataset = readCase(file);
    joinVertexText(dataset, {"v.csv", table}, true);
    return dataset;
}

}  // namespace

/// What Strata works out about a table that does not say how to read it.
class GuessesTest : public QObject {
    Q_OBJECT

private slots:
    void theEndsAreFoundAmongOtherColumns() {
        QCOMPARE(countsIn("hash-header.tsv"), "6/5");
        QCOMPARE(countsIn("xy-edges.csv"), "8/12");
        QCOMPARE(countsIn("two-mode-with-figures.csv"), "10/14");
        QCOMPARE(countsIn("posts-with-row-index.csv"), "26/25");
        QCOMPARE(countsIn("nested-dependencies.json"), "12/3");
    }

    void aCommentMayNameTheColumns() {
        const Dataset dataset = joinedTo("numbered-edges.csv",
                                         "# index, name, _pos\n1,Ash,here\n2,Bay,there\n"
                                         "3,Cove,here\n4,Dune,there\n");
        QCOMPARE(valuesOf(dataset.attributes, "name"), "Ash|Bay|Cove|Dune");
        QCOMPARE(
            valuesOf(joinedTo("ab.csv", "# Made by hand, last year\na,1\nb,1\nc,2\n").attributes,
                     "class"),
            "1|1|2");
    }

    void linesThatOnlyDrawATableAreSkipped() {
        QCOMPARE(rowsOf(parsed("a.md", "| from | to |\n|:---|---:|\n| a | b |\n| b | c |\n")),
                 "a-b b-c");
        QCOMPARE(rowsOf(parsed("a.txt", " src | dst\n-----+-----\n -1  | -2\n")), "-1--2");
        const Dataset fenced = joinedTo("ab.csv", "```csv\nid,age\na,1\nb,2\nc,3\n```\n");
        QCOMPARE(valuesOf(fenced.attributes, "age"), "1|2|3");
    }

    void headingsOverGroupsOfColumnsAreNoHeader() {
        const std::string rows = "id,name,manager\n,,-\n11,Ash,\n12,Bay,11\n13,Cove,12\n";
        QCOMPARE(rowsOf(parsed("a.csv", rows)), "12>11 13>12");
        QCOMPARE(rowsOf(parsed("a.csv", "Person,,Ties\n" + rows)), "12>11 13>12");
    }

    void aTypoInAMatrixIsAnErrorWithItsLine() {
        const std::string header = ",Ash,Bay,Cove,Dune\n";
        const std::string rows = "Bay,2.5,0,3.5,0\nCove,0,3.5,0,1.5\nDune,1,0,1.5,0\n";
        VERIFY_CONTAINS(errorOf("a.csv", header + "Ash,0,2.5,none yet,1\n" + rows),
                        "a.csv:2: Cove must be a number");
        VERIFY_CONTAINS(errorOf("a.csv", header + "Ash,0,2.5,0,1\n" + rows + ",3.5,6,5,2.5\n"),
                        "a.csv:6: this row of the matrix has no name");
    }

    void aCountInAnotherLanguageIsTheWeight() {
        double total = 0;
        readCase("count-in-french.csv").graph->forEdges([&](Vertex, Vertex, double weight) {
            total += weight;
        });
        QCOMPARE(total, 7.0);
    }

    void aStatedDirectionIsKept() {
        QCOMPARE(rowsOf(readCase("arrows-column.csv")), "Ash>Bay Bay>Cove Bay>Dune");
        QCOMPARE(rowsOf(readCase("sender-receiver.csv")), "Ash>Bay Bay>Cove Bay>Dune");
        QCOMPARE(rowsOf(parsed("a.csv", "callee,caller\nf,main\n")), "main>f");
        QVERIFY(readCase("directed.cx2").isDirected());
        QVERIFY(readCase("nested-dependencies.json").isDirected());
        QVERIFY(!readCase("sender-receiver.csv", {.directed = Answer::No}).isDirected());
    }

    void anArrowMayStandBetweenTheEnds() {
        QCOMPARE(rowsOf(parsed("a.txt", "a -> b\nc <- b\nc -- d\n")), "a>b b>c c-d");
        QCOMPARE(rowsOf(parsed("a.csv", ":START_ID,:END_ID\nb,a\n")), "b>a");
    }

    void jsonStatesDirectionsInManyWays() {
        const auto rowsIn = [](const std::string& members, const std::string& outer = "") {
            const std::string graph = R"({"nodes": ["a", "b", "c"], )" + members + '}';
            return rowsOf(parsed("a.json", outer.empty() ? graph : outer + graph + '}'));
        };
        QCOMPARE(rowsIn(R"("edges": [{"from": "a", "to": "b", "arrows": "to"},
                    {"from": "b", "to": "c", "arrows": {"from": {"enabled": true}, "to": false}},
                    {"from": "a", "to": "c", "arrows": "to, from"}])"),
                 "a>b c>b a-c");
        const std::string calls = R"("links": [{"callee": "a", "caller": "b"}])";
        QCOMPARE(rowsIn(calls), "b>a");
        QCOMPARE(rowsIn(calls + R"(, "directed": false)"), "a-b");
        const std::string edges = R"("edges": [{"source": "b", "target": "a"}])";
        QCOMPARE(rowsIn(edges), "a-b");
        QCOMPARE(rowsIn(edges, R"({"graph": )"), "b>a");
        QCOMPARE(rowsIn(edges + R"(, "directed": false)", R"({"graph": )"), "a-b");
    }

    void listsAreSplitIntoTheirItems() {
        QCOMPARE(itemsIn("quoted-semicolons.csv", "Authors"), 46U);
        QCOMPARE(readCase("three-authors.csv", {.list = "authors"}).graph->edgeCount(), 72U);
        QCOMPARE(itemsIn("list-full-stop.csv", "Authors"), 3U);
        QCOMPARE(itemsIn("list-suffixes.csv", "Authors"), 4U);
        QCOMPARE(itemsIn("list-initials.csv", "Authors"), 4U);
        QCOMPARE(itemsIn("list-case.csv", "Author Keywords"), 3U);
        VERIFY_CONTAINS(
            failureOf<InputError>([] { itemsIn("one-cell-too-many.csv", "References"); }),
            "one-cell-too-many.csv:3:");
    }

    void oneIdInTwoSpellingsIsOneVertex() {
        QCOMPARE(readCase("float-ids.csv").graph->vertexCount(), 4U);
        QCOMPARE(valuesOf(readCase("case-edges.csv", {}, "case-vertices.csv").attributes, "team"),
                 "red|red|blue|blue");
    }

    void smallDamageIsReadPast() {
        QCOMPARE(rowsOf(readCase("stray-nul.csv")), "Ash-Bay Ash-Cove Bay-Cove");
        VERIFY_CONTAINS(notesOf(readCase("stray-nul.csv")), "3 zero bytes dropped");
        QCOMPARE(countsIn("lone-surrogate.json"), "2/1");
        QCOMPARE(countsIn("continued.obj"), "4/4");
        QVERIFY(readCase("face-first.ply").positions != nullptr);
    }

    void tablesJoinInManyShapes() {
        QCOMPARE(
            valuesOf(readCase("numbered-edges.csv", {}, "rows-by-position.csv").attributes, "sex"),
            "M|F|F|M");
        QCOMPARE(readCase("numbered-edges.csv", {}, "names-one-column.txt").nameOf(1),
                 "ASTRONOMY AND ASTROPHYSICS");
        QCOMPARE(valuesOf(readCase("triangle.csv", {}, "keyed-vertices.json").attributes, "sector"),
                 "Retail|Energy|Retail");
        QVERIFY(!readCase("names-edges.csv", {}, "names-empty-columns.xlsx").attributes.empty());
    }

    void aJoinNamesTheVerticesThatGotNoRow() {
        Dataset dataset = readCase("triangle.csv");
        const Joined join = joinVertexText(dataset, {"v.csv", "id,team\nAsh,red\n"}, false);
        VERIFY_CONTAINS(join.summary, "2 vertices got no row");
        VERIFY_CONTAINS(join.summary, "Cove");
    }

    void aColumnOfNamesLabelsNumberedVertices() {
        QCOMPARE(readCase("numbered-edges.csv", {}, "name-column.csv").nameOf(2), "Corvik");
        Dataset named = readCase("triangle.csv");
        joinVertexText(named, {"v.csv", "id,title\nAsh,Dr\nBay,Ms\nCove,Mr\n"}, false);
        QCOMPARE(named.nameOf(0), "Ash");
        Dataset genes = parsed("a.csv", "source,target\nENSG00000141510,ENSG00000012048\n");
        joinVertexText(genes, {"v.csv", "id,gene_name\nENSG00000141510,TP53\n"}, false);
        QCOMPARE(genes.nameOf(0), "TP53");
    }

    void namesWithoutAHeaderLabelOnlyNumberedVertices() {
        const Dataset numbered = joinedTo("numbered-edges.csv", "1,Ash\n2,Bay\n3,Cove\n4,Dune\n");
        QCOMPARE(numbered.nameOf(1), "Bay");
        QCOMPARE(valuesOf(numbered.attributes, "class"), "Ash|Bay|Cove|Dune");
        QCOMPARE(joinedTo("ab.csv", "a,Oslo\nb,Rome\nc,Bern\nd,Riga\n").nameOf(1), "b");
    }

    void labelsLoseTheirMarkup() {
        const std::string labels = valuesOf(readCase("label-markup.dot").attributes, "label");
        VERIFY_CONTAINS(labels, "left right");
        VERIFY_CONTAINS(labels, "org.fen bay 1.2");
    }

    void aJoinKeepsOrBringsPositions() {
        QVERIFY(readCase("placed.gexf", {}, "places-extra-row.csv").positions != nullptr);
        QVERIFY(readCase("ab.csv", {}, "same-place.csv").positions != nullptr);
        const Dataset italy = readCase("triangle.csv", {}, "italian-coordinates.csv");
        QVERIFY(italy.positions != nullptr);
        QCOMPARE(valuesOf(italy.attributes, "Latitudine"), "45.464|41.902|40.851");
        VERIFY_CONTAINS(notesOf(readCase("bad-latitude-edges.csv", {}, "bad-latitude.csv")),
                        "231 (line 4)");
    }
};

STRATA_SUITE(GuessesTest)
#include "guesses_test.moc"
