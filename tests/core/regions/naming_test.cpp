#include "core/regions/naming.h"

#include "core/graph/data/roles.h"
#include "core/io/building/column_typing.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr Vertex regionSize = 30;

/// The names of three copies of a graph of 30 vertices. The hubs of stars are the vertices 0, 30
/// and 60.
template <class LabelOf, class ClassOf>
std::vector<std::string> namesOfStars(const LabelOf& labelOf, const ClassOf& classOf,
                                      const EdgeList& one = star(regionSize - 1)) {
    Dataset dataset{"", share(together({one, one, one}))};
    std::vector<std::string> labels;
    Attribute::Texts classes;
    for (Vertex v = 0; v < 3 * regionSize; ++v) {
        if (const std::string label = labelOf(v); !label.empty()) labels.push_back(label);
        classes.push_back(classOf(v));
    }
    dataset.attributes.push_back(inferredColumn("class", classes));
    settleRoles(dataset);
    Hierarchy hierarchy(dataset.graph.shared());
    hierarchy.addLevel(connectedComponents(*dataset.graph));
    return nameRegions(dataset, labels, hierarchy)[1];
}

std::string nothing(Vertex /*v*/) {
    return {};
}

std::string hubOrNumber(Vertex v) {
    return v == 0 ? "Osprey" : v == 30 ? "Pike" : v == 60 ? "Newt" : std::to_string(v);
}

}  // namespace

class NamingTest : public QObject {
    Q_OBJECT

private slots:
    void aClassThatMostMembersShareComesBeforeTheHub() {
        const auto names = namesOfStars(hubOrNumber, [](Vertex v) {
            return v >= 60       ? fmt::format("kind {}", v % 4)
                   : v % 30 < 10 ? ""
                   : v < 30      ? "Birds"
                                 : "Fish";
        });
        QCOMPARE(names[0], "Birds");
        QCOMPARE(names[1], "Fish");
        QVERIFY(names[2].starts_with("Newt"));
    }

    void twoClassesThatFillARegionBothNameIt() {
        const auto names = namesOfStars(nothing, [](Vertex v) {
            return v < 13 ? "2A" : v < 30 ? "2B" : v < 60 ? "3A" : "3B";
        });
        QCOMPARE(names, (std::vector<std::string>{"2A · 2B", "3A", "3B"}));
    }

    void regionsOfOneClassAreToldApart() {
        const auto names =
            namesOfStars(hubOrNumber, [](Vertex v) { return v < 60 ? "Hunters" : "Prey"; });
        QCOMPARE(names, (std::vector<std::string>{"Hunters: Osprey", "Hunters: Pike", "Prey"}));
    }

    void aWordCountsOnlyIfItSetsLabelsApart() {
        const auto names = namesOfStars(
            [](Vertex v) {
                return fmt::format("Station {} {}", v,
                                   v % 3 == 0 || v >= 30 ? ""
                                   : v % 2 == 0          ? "harbour"
                                                         : "Harbours");
            },
            nothing, cycle(regionSize));
        QVERIFY2(names[0].starts_with("Harbour"), names[0].c_str());
        QVERIFY2(names[1].starts_with("Station 30"), names[1].c_str());
    }

    void aClassThatIsAsCommonElsewhereNamesNothing() {
        const auto sexOf = [](Vertex v) { return v % 30 < 18 - v / 30 * 2 ? "male" : "female"; };
        QCOMPARE(namesOfStars(nothing, sexOf), std::vector<std::string>(3));
    }

    void aHubThatAllHangOnComesBeforeTheirWords() {
        const auto labelOf = [](Vertex v) {
            return v % 30 == 0 ? hubOrNumber(v)
                               : fmt::format("{} {}", v < 30 ? "Steel" : "Film", v);
        };
        QCOMPARE(namesOfStars(labelOf, nothing),
                 (std::vector<std::string>{"Osprey", "Pike", "Newt"}));
    }

    void phrasesKeepTheirOrderAndWordsTheirCase() {
        const auto labelOf = [](Vertex v) {
            const char* words = v < 30       ? v % 5 == 0 ? "line" : "command-line"
                                : v >= 60    ? "garden"
                                : v % 4 == 1 ? "iOS"
                                             : "ios";
            return fmt::format("{} {}", v, words);
        };
        const auto names = namesOfStars(labelOf, nothing, cycle(regionSize));
        QVERIFY2(names[0].starts_with("Command line") && names[0].find("Line") == std::string::npos,
                 names[0].c_str());
        QVERIFY2(names[1].starts_with("iOS"), names[1].c_str());
        QVERIFY2(names[2].starts_with("Garden"), names[2].c_str());
    }

    void aPartIsNotNamedLikeItsGroup() {
        const EdgeList one = cycle(regionSize);
        const Dataset dataset{"", share(together({one, one, one}))};
        std::vector<std::string> labels;
        for (Vertex v = 0; v < 3 * regionSize; ++v)
            labels.push_back(fmt::format("{} {}", v,
                                         v >= 30      ? ""
                                         : v % 2 == 0 ? "medical"
                                                      : "medical, blood"));
        Hierarchy hierarchy(dataset.graph.shared());
        hierarchy.addLevel(connectedComponents(*dataset.graph));
        hierarchy.addLevel(Partition({0, 0, 0}));
        hierarchy.setNames(2, {{"Medicine", "Medicine"}});
        hierarchy.setGrouping(
            {.kind = Grouping::Kind::Communities, .level = 2, .origin = Grouping::Origin::Columns});
        QCOMPARE(nameRegions(dataset, labels, hierarchy)[1][0], "Blood");
    }

    void numberedClassesNameOnlyWhatHasNoLabels() {
        const auto numbered = [](Vertex v) { return std::to_string(7 - v / 30); };
        QCOMPARE(namesOfStars(nothing, numbered)[1], "class 6");
        QVERIFY(namesOfStars(hubOrNumber, numbered)[1].starts_with("Pike"));
        QCOMPARE(namesOfStars(nothing, nothing)[1], "");
    }
};

STRATA_SUITE(NamingTest)
#include "naming_test.moc"
