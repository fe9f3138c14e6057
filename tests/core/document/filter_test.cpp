#include "core/document/matching.h"
#include "core/document/replay.h"
#include "core/expressions/expression.h"
#include "core/expressions/expression_tokens.h"
#include "core/io/vertex_table.h"
#include "core/metrics/vertex_measures.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Step vertices(const std::string& expression) {
    return stepOf("where", {{"expr", expression}});
}

Step edges(const std::string& expression) {
    return stepOf("where-edge", {{"expr", expression}});
}

/// A triangle with a tail, and a pair apart.
Dataset people() {
    Dataset dataset = parsed("a.csv", "source,target,weight\na,b,3\nb,c,-1\nc,a,2\nc,d,1\nx,y,5\n");
    joinVertexText(dataset,
                   {"n.csv",
                    "id,class,age in "
                    "years,member,born\na,Physics,30,yes,1994-05-01\nb,Physics,NA,no,\nc,Art,50,"
                    "yes,1974-01-01\nd,,7,no,2017-12-31\n"},
                   false);
    return dataset;
}

std::string leftBy(const std::vector<Step>& filters) {
    const Dataset left = withSteps(Document::of(people()), filters).dataset;
    std::string ids;
    for (Vertex v = 0; v < left.graph->vertexCount(); ++v) ids += left.ids[v];
    return ids;
}

std::string where(const std::string& expression) {
    return leftBy({vertices(expression)});
}

std::string edgesLeftBy(const Step& filter) {
    return rowsOf(withStep(Document::of(people()), filter).dataset);
}

}  // namespace

class FilterTest : public QObject {
    Q_OBJECT

private slots:
    void expressionsMeanWhatTheySay() {
        QCOMPARE(where(R"(degree >= 2 and class == "Physics")"), "ab");
        QCOMPARE(where("class == 'Art' or degree < 2 and not id in ('x', 'y')"), "cd");
        QCOMPARE(where("7 < age in years <= 2 * (20 + 5)"), "ac");
        QCOMPARE(where("`age in years` is missing && class != 'Art'"), "bxy");
        QCOMPARE(where("member"), "ac");
        QCOMPARE(where("member == false"), "bd");
        QCOMPARE(where("born < 1994-05-02"), "ac");
        QCOMPARE(where("class contains 'PHYS'"), "ab");
        QCOMPARE(where("in-degree-1 == 2"), "c");
        QCOMPARE(edgesLeftBy(edges("abs(weight) <= 2 and source.class != target.class")),
                 "b-c:-1 c-a:2 c-d:1");
        QCOMPARE(edgesLeftBy(edges("weight < -0.5 or target == 'y'")), "b-c:-1 x-y:5");
    }

    void aMistakeNamesItsPlaceAndTheNearestColumn() {
        const auto mistakeIn = [](const std::string& expression) {
            return failureOf<UsageError>([&] { where(expression); });
        };
        VERIFY_CONTAINS(mistakeIn("degree > 1 and clas == 'Art'"),
                        "at character 16: unknown column 'clas'; did you mean 'class'?");
        VERIFY_CONTAINS(mistakeIn("class > 3"), "'class' holds text such as 'Physics'");
        VERIFY_CONTAINS(mistakeIn("(degree > 1"), "at character 12: ')' is missing");
        VERIFY_CONTAINS(mistakeIn("class == 'Art"), "never closed");
        VERIFY_CONTAINS(mistakeIn(std::string(100'000, '(')), "too deeply");
    }

    void anyNameAndTextCanBeSpelt() {
        for (const char* name : {"not", "2nd", "a`b \"c\"", "-x", "größe", "a-b"}) {
            const Scope scope{2, {name}, [](const std::string& own) {
                                  return Attribute(own, Attribute::Texts{"other", own});
                              }};
            QCOMPARE(rowsWhere(spellColumn(name) + " == " + spellText(name), scope),
                     std::vector<Vertex>{1});
        }
    }

    void eachFilterSeesWhatThoseBeforeItLeft() {
        const Step positive = edges("weight > 0");
        const Step busy = vertices("degree >= 2");
        QCOMPARE(leftBy({positive, busy}), "ac");
        QCOMPARE(leftBy({busy, positive}), "abc");
        QCOMPARE(leftBy({stepOf("largest-component")}), "abcd");
        Step off = stepOf("k-core", {{"n", "3"}});
        off.isOn = false;
        QCOMPARE(leftBy({stepOf("k-core", {{"n", "2"}}), off}), "abc");
        QCOMPARE(leftBy({stepOf("around", {}, {{"d"}, {"x"}})}), "cdxy");
        QCOMPARE(edgesLeftBy(stepOf("strongest", {{"n", "1"}})), "a-b:3 c-a:2 c-d:1 x-y:5");
    }

    void placesCarryOverAndComeBack() {
        Document whole = Document::of(realms(300));
        whole.snapshot = layOut(whole.dataset.graph, {}).snapshot;
        provideAttribute(whole.dataset, "degree");
        Document part = withStep(whole, vertices("degree > 6"));
        VERIFY_BELOW(part.dataset.graph->vertexCount(), 300U);
        QVERIFY(part.dataset.attribute("degree") == nullptr);
        QVERIFY(&part.snapshot.hierarchy->graph(0) == &*part.dataset.graph);
        for (std::size_t row = 0; const Vertex v : matchVertices(whole.dataset, part.dataset))
            QVERIFY(std::ranges::equal(part.snapshot.positions()[row++],
                                       whole.snapshot.positions()[v]));
        part.snapshot = layOut(part.dataset.graph, {}).snapshot;
        const Document back = withSteps(part, {});
        QVERIFY(!back.wholeLayout && back.snapshot.levels == whole.snapshot.levels);
    }
};

STRATA_SUITE(FilterTest)
#include "filter_test.moc"
