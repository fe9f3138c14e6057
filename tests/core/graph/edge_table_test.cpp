#include <map>

#include "core/graph/data/timing.h"
#include "core/io/building/drawn_fields.h"
#include "core/layout/layout.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

std::string rowsDuring(const std::string& name, const std::string& content, const TimeSpan& span) {
    return rowsOf(during(parsed(name, content), span));
}

}  // namespace

class EdgeTableTest : public QObject {
    Q_OBJECT

private slots:
    void aPlainGraphKeepsNoTable() {
        QVERIFY(!parsed("a.txt", "a b 2\nb c 1\n").listedEdges);
        QVERIFY(!parsed("a.graph", "3 2\n2\n1 3\n2\n").listedEdges);
        QCOMPARE(rowsOf(parsed("a.txt", "b a -2\na a 1\nb a 3\n")), "b-a:-2 a-a:1 b-a:3");
    }

    void theRuleMakesThePairsWeights() {
        const auto under = [](Repeats repeats) {
            return edgesOf("a.txt", "a b 2\nb a 5\nb c 1\n", {.repeats = repeats});
        };
        QCOMPARE(under(Repeats::Sum), "a-b:7 b-c:1");
        QCOMPARE(under(Repeats::Count), "a-b:2 b-c:1");
        QCOMPARE(under(Repeats::Greatest), "a-b:5 b-c:1");
        QCOMPARE(under(Repeats::None), "a-b:1 b-c:1");
        QCOMPARE(edgesOf("a.txt", "a b\na b\na b\nb c\n"), "a-b:3 b-c:1");
        QCOMPARE(edgesOf("a.gv", "digraph { a -> b -> a; b -> c }"), "a-b:1 b-c:1");
    }

    void pairsFindTheirRows() {
        QVERIFY(holdsForAnySeed(50, [](Seed seed) {
            const Dataset dataset = arbitraryMultigraph(seed);
            std::map<std::pair<Vertex, Vertex>, std::vector<Vertex>> expected;
            for (Vertex row = 0; const auto [from, to] : dataset.edges()->edges)
                expected[std::minmax(from, to)].push_back(row++);
            return std::ranges::all_of(expected, [&](const auto& entry) {
                const auto [low, high] = entry.first;
                return std::ranges::equal(
                    entry.second,
                    low == high ? dataset.pairRows()->loopsAt(low)
                                : dataset.pairRows()->along(dataset.graph->arcBetween(low, high)));
            });
        }));
    }

    void aNegativeTieDoesNotAttract() {
        const Dataset camps =
            parsed("a.txt", "a b 1\nb c 1\nc a 1\nx y 1\ny z 1\nz x 1\na x -9\nb y -9\nc z -9\n");
        for (const char* method : {"auto", "forceatlas2"}) {
            const Points at = layOut(camps.graph, {method}).snapshot.positions();
            VERIFY_ABOVE(distance(at[0], at[3]), 2 * distance(at[0], at[1]));
        }
    }

    void convertedWeightsStayAsAColumn() {
        const Dataset dataset = parsed("a.csv", "source,target,km\na,b,4\n",
                                       {.weight = "km", .weights = WeightUse::Invert});
        QCOMPARE(rowsOf(dataset) + ' ' + valuesOf(dataset.edgeAttributes, "km"), "a-b:0.25 4");
    }

    void aSpanIncludesBothOfItsEnds() {
        const std::string years = "source,target,year\na,b,2001\nb,c,2002\nc,d,2003\nd,e,\n";
        QCOMPARE(rowsDuring("a.csv", years, {"year", "2002", "2003"}), "b-c c-d");
        const std::string dates =
            "source,target,sent\na,b,2023-12-31 23:59\nb,c,2024-01-31 18:00\nc,d,2024-02-01 "
            "00:00\n";
        QCOMPARE(rowsDuring("a.csv", dates, {"", "2024", "2024-01-31"}), "b-c");
        VERIFY_CONTAINS(failureOf<UsageError>([&] {
                            rowsDuring("a.csv", years, {"year", "May", ""});
                        }),
                        "--from");
        VERIFY_CONTAINS(failureOf<UsageError>([&] {
                            rowsDuring("a.csv", years, {"yaer", "1", ""});
                        }),
                        "'year'");
    }

    void gephisAndGexfsTimesAreRead() {
        QCOMPARE(
            rowsOf(during(readDataset(caseFile("gephi_intervals.csv")), {"", "2005.5", "2010"})),
            "fir-elm:2");
        const std::string lasting =
            R"(<gexf><graph><edge source="a" target="b" start="1" end="3"/><edge source="b" target="c" start="4"/><edge source="c" target="d"/></graph></gexf>)";
        QCOMPARE(rowsDuring("a.gexf", lasting, {"", "2", "2"}), "a-b c-d");
        const std::string spells =
            R"(<gexf><graph><edge source="a" target="b"><spells><spell start="1" end="2"/><spell start="8"/></spells></edge></graph></gexf>)";
        QCOMPARE(rowsDuring("a.gexf", spells, {"", "3", "7"}), "");
        QCOMPARE(rowsDuring("a.gexf", spells, {"", "9", "9"}), "a-b");
        const std::string ofVertices =
            R"(<gexf><graph><node id="a" end="5"/><node id="b" start="2"/><node id="c" start="7"/><edge source="a" target="b"/><edge source="b" target="c"/></graph></gexf>)";
        QCOMPARE(rowsDuring("a.gexf", ofVertices, {"", "6", "8"}), "b-c");
    }

    void placesKeepTheirShapesAcrossTheDateLine() {
        const Dataset dataset = parsed("a.txt", "a b\nb c\n");
        std::vector<std::string> notes;
        const auto at =
            positionsFrom({"lon", Attribute::Numbers{179.9, -179.9, 179.9}},
                          {"Latitude", Attribute::Numbers{60, 60, 60.1}}, *dataset.graph, notes);
        // At 60 degrees north, 0.2 degrees of longitude are as far as 0.1 of latitude.
        VERIFY_NEAR(distance((*at)[0], (*at)[1]) / distance((*at)[0], (*at)[2]), 1, 0.01);
        QVERIFY((*at)[1][0] > (*at)[0][0] && (*at)[2][1] > (*at)[0][1]);
    }
};

STRATA_SUITE(EdgeTableTest)
#include "edge_table_test.moc"
