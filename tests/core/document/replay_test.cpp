#include "core/document/replay.h"

#include "core/document/matching.h"
#include "core/document/measuring.h"
#include "core/document/projects/project_file.h"
#include "core/document/reload.h"
#include "core/graph/data/subgraph.h"
#include "core/hierarchy/groups.h"
#include "core/steps/joining.h"
#include "core/workflow/job_options.h"
#include "core/workflow/workflow.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Document mapOf(const std::string& input, const Flags& flags) {
    const Job job = jobOf(flags);
    return makeMap(openGraph(input, job.loading, job.placing.usesSavedLayout(), {}), job, {})
        .document;
}

std::string contentOf(const Dataset& dataset) {
    std::string text =
        joined(dataset.ids.spelt(dataset.graph->vertexCount())) + '\n' + rowsOf(dataset);
    for (const auto* columns : {&dataset.attributes, &dataset.edgeAttributes}) {
        for (const Attribute& column : *columns)
            text += '\n' + column.name + '=' + valuesOf(*columns, column.name);
    }
    return text;
}

/// Some ids hold the characters that separate a flag's values.
std::string townId(std::uint32_t number) {
    return fmt::format("{}{}", std::array{"t", "t ", "a=", "-x,"}[number % 4], number);
}

std::string writeTowns(const Scratch& scratch, Random& random) {
    std::string edges = "source,target,weight,year\n";
    std::string vertices = "id,kind\n";
    for (std::uint32_t v = 0; v < 40; ++v) {
        vertices += fmt::format("\"{}\",k{}\n", townId(v), v % 3);
        for (int i = 0; i < 3; ++i)
            edges += fmt::format("\"{}\",\"{}\",{},{}\n", townId(v), townId(random.below(40)),
                                 1 + random.below(5), 2000 + random.below(9));
    }
    scratch.write("kinds.csv", vertices);
    return scratch.write("towns.csv", edges);
}

Step arbitraryStep(const Scratch& scratch, Random& random) {
    const std::string a = townId(random.below(40));
    const std::string b = townId(random.below(40));
    const std::array steps{stepOf("where", {{"expr", "degree > 2"}}),
                           stepOf("where-edge", {{"expr", "weight != 2"}}),
                           stepOf("largest-component"),
                           stepOf("around", {{"depth", "3"}}, {{a}, {b}}),
                           stepOf("around", {{"depth", "2"}}, {{a}}),
                           stepOf("strongest", {{"n", "4"}}),
                           joinStep(scratch.path("kinds.csv"), {}, random.below(2) == 0),
                           stepOf("merge-vertex", {}, {{a, b}}),
                           stepOf("delete-vertex", {}, {{a}}),
                           stepOf("rename-vertex", {}, {{a, a + '!'}}),
                           stepOf("add-vertex", {}, {{"new " + a}}),
                           stepOf("add-edge", {}, {{a, b}}),
                           stepOf("cell", {}, {{a, "tag", b}}),
                           stepOf("column", {{"name", "d"}, {"expr", "degree == 3"}}),
                           stepOf("edge-column", {{"name", "weight"}, {"expr", "weight + 1"}})};
    return steps[random.below(steps.size())];
}

/// After some steps were added, switched, moved and removed.
Document arbitrarilyEdited(Document document, const Scratch& scratch, Random& random) {
    for (int round = 0; round < 8; ++round) {
        std::vector<Step> steps = document.steps;
        const std::uint32_t choice = steps.empty() ? 9 : random.below(9);
        const auto some = [&] {
            return steps.begin() + random.below(static_cast<std::uint32_t>(steps.size()));
        };
        if (choice == 0) some()->isOn ^= true;
        if (choice == 1) std::iter_swap(some(), steps.begin());
        if (choice == 2) steps.erase(some());
        if (choice > 2) steps.push_back(arbitraryStep(scratch, random));
        try {
            document = withSteps(document, steps);
        } catch (const Error&) {  // it named a vertex that is gone
        }
    }
    return document;
}

bool keepsPlaces(const Document& before, const Document& after) {
    const std::vector<Vertex> rows =
        matchVertices(before.dataset, after.dataset, before.steps, after.steps);
    for (Vertex v = 0; v < rows.size(); ++v) {
        if (rows[v] != noVertex && !std::ranges::equal(before.snapshot.positions()[rows[v]],
                                                       after.snapshot.positions()[v]))
            return false;
    }
    return true;
}

}  // namespace

class ReplayTest : public QObject {
    Q_OBJECT

private slots:
    void editingTheListGivesWhatRunningItAfreshDoes() {
        QVERIFY(holdsForAnySeed(40, [](Seed seed) {
            const Scratch scratch;
            Random random(seed);
            const Document first = mapOf(writeTowns(scratch, random), {});
            const Document edited = arbitrarilyEdited(first, scratch, random);
            writeProject(scratch.path("a.strata"), edited);
            const Document saved = openInput(scratch.path("a.strata")).document;
            const std::string content = contentOf(edited.dataset);
            return contentOf(saved.dataset) == content &&
                   contentOf(withSource(first, saved.source, saved.steps).dataset) == content &&
                   contentOf(reloaded(saved, {}).dataset) == content &&
                   contentOf(withSteps(saved, {}).dataset) == contentOf(first.dataset) &&
                   keepsPlaces(saved, reloaded(saved, {}));
        }));
    }

    void theFlagsOfADocumentGiveItAgain() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            const Scratch scratch;
            Random random(seed);
            Document document = arbitrarilyEdited(
                openInput(writeTowns(scratch, random), {{"repeats", "count"}}).document, scratch,
                random);
            if (document.dataset.graph->vertexCount() == 0) return true;
            const Job job = jobOf({{"seed", std::to_string(seed)},
                                   {"size-by", "pagerank"},
                                   {"legend", "false"},
                                   {"hide", "degree < 2"}});
            document = makeMap({document}, job, {}).document;
            const std::optional<Command> command = flagsOf(document);
            if (!command) return false;
            const Document again = mapOf(command->input, command->flags);
            return contentOf(again.dataset) == contentOf(document.dataset) &&
                   again.style == document.style &&
                   again.snapshot.positions() == document.snapshot.positions();
        }));
    }

    void noFlagsAreGivenForAFileThatHasChanged() {
        const Scratch scratch;
        const Document document = mapOf(scratch.write("g.txt", "a b\n"), {});
        QVERIFY(flagsOf(document));
        scratch.write("g.txt", "a b\nb c\n");
        QVERIFY(!flagsOf(document));
    }

    void noFlagsAreGivenForADiagramOfOtherLabels() {
        const Scratch scratch;
        const std::string input = scratch.write("g.txt", "ash elm\nash oak\n");
        for (const char* dimension : {"2", "3"}) {
            Document document = mapOf(input, {{"method", "layered"}, {"dim", dimension}});
            QVERIFY(flagsOf(document));
            QVERIFY(
                !flagsOf(withStep(document, stepOf("rename-vertex", {}, {{"elm", "wych elm"}}))));
            document.style.labelBy = "degree";
            provideMeasures(document, {});
            QVERIFY(!flagsOf(document));
        }
    }

    void aSpanStaysThroughAFilterThatLeavesNoEdge() {
        const Scratch scratch;
        const Document document =
            mapOf(scratch.write("g.csv", "source,target,year\na,b,2001\nb,c,2004\n"),
                  {{"to", "2002"}, {"where-edge", "year > 3000"}, {"attribute", "pagerank"}});
        QCOMPARE(document.dataset.edgeCount(), 0U);
        QVERIFY(flagsOf(document) && document.style.timeTo == "2002");
    }

    void anEditMovesNothingAndKeepsTheCommunities() {
        for (const char* method : {"auto", "multilevel"}) {
            Document before = Document::of(realms(3000));
            before.snapshot = layOut(before.dataset.graph, {method}).snapshot;
            const VertexIds& ids = before.dataset.ids;
            const Document after =
                withSteps(before, {stepOf("merge-vertex", {}, {{ids[5], ids[6]}}),
                                   stepOf("delete-vertex", {}, {{ids[900]}}),
                                   stepOf("rename-vertex", {}, {{ids[7], "seven"}}),
                                   stepOf("add-vertex", {}, {{"new"}}),
                                   stepOf("add-edge", {}, {{"new", "seven"}})});
            QVERIFY(keepsPlaces(before, after));
            QCOMPARE(after.snapshot.grownLevels, before.snapshot.grownLevels);
            const std::vector<Vertex> rows =
                matchVertices(before.dataset, after.dataset, {}, after.steps);
            const std::vector<Vertex> was = groupsOf(*before.snapshot.hierarchy);
            const std::vector<Vertex> now = groupsOf(*after.snapshot.hierarchy);
            QCOMPARE(std::ranges::count(rows, noVertex), 1);
            QCOMPARE(now.back(), was[7]);
            // Only what hung on the deleted vertex may be in another community.
            const auto strays =
                indicesWhere(rows.size() - 1, [&](Vertex v) { return now[v] != was[rows[v]]; });
            VERIFY_BELOW(strays.size(), before.dataset.graph->degree(900));
        }
    }

    void aRegionKeepsItsNameWhenItsMemberGoes() {
        Document before = Document::of(realms(600));
        before.snapshot = layOut(before.dataset.graph, {}).snapshot;
        const Hierarchy& hierarchy = *before.snapshot.hierarchy;
        const std::size_t level = hierarchy.groupLevel();
        before.style.regionNames = fmt::format("{}:{}=North", level, before.dataset.ids[0]);
        const Document after =
            withStep(before, stepOf("delete-vertex", {}, {{before.dataset.ids[0]}}));
        QCOMPARE(namesOnLevel(after, level, {}).at(hierarchy.ancestor(0, 0, level)), "North");
    }

    void aFilterSeesTheCommunitiesOnTheScreen() {
        Document document = Document::of(realms(600));
        document.snapshot = layOut(document.dataset.graph, {}).snapshot;
        document = withStep(document, stepOf("where", {{"expr", "degree > 4"}}));
        const auto members = std::ranges::count(groupsOf(*document.snapshot.hierarchy), 1);
        QCOMPARE(withStep(document, stepOf("where", {{"expr", "community == 2"}}))
                     .dataset.graph->vertexCount(),
                 members);
    }

    void aMovedProjectReloadsFromItsNewFolder() {
        const Scratch scratch;
        QVERIFY(QDir(scratch.folder()).mkpath("week1/data"));
        scratch.write("week1/data/g.csv", "source,target\na,b\nb,c\nc,junk\nB,d\n");
        scratch.write("week1/data/v.csv", "id,age\na,1\n");
        scratch.write("week1/m.csv", "from,to\nB,b\n");
        QCOMPARE(runStrata(scratch,
                           "layout week1/data/g.csv --vertices week1/data/v.csv --merge "
                           "week1/m.csv --delete-vertex junk --column old=age>1 -o week1/p.strata")
                     .status,
                 0);
        QVERIFY(scratch.read("week1/p.strata").find(scratch.folder().toStdString()) ==
                std::string::npos);
        QVERIFY(QDir(scratch.folder()).rename("week1", "week2"));
        scratch.write("week2/data/g.csv", "source,target\na,b\nb,c\nB,d\nB,e\n");
        scratch.write("week2/data/v.csv", "id,age\na,2\n");
        QCOMPARE(
            runStrata(scratch, "layout week2/p.strata -o same.strata").errors.find("read again"),
            std::string::npos);
        const Finished run = runStrata(scratch, "layout week2/p.strata --reload -o new.strata");
        VERIFY_CONTAINS(run.errors, "week2/data/v.csv");
        VERIFY_CONTAINS(run.errors, "“Delete 'junk'” no longer applies, and is kept");
        const Document after = openInput(scratch.path("new.strata")).document;
        QCOMPARE(rowsOf(after.dataset), "a-b b-c b-d b-e");
        QCOMPARE(after.dataset.attribute("old")->text(0), "true");
        QVERIFY(after.steps.size() == 4 &&
                keepsPlaces(openInput(scratch.path("same.strata")).document, after));
        VERIFY_CONTAINS(runStrata(scratch, "layout new.strata -o week2/m.csv").errors,
                        "would destroy");

        QVERIFY(QDir(scratch.folder()).rename("week2/data", "elsewhere"));
        VERIFY_CONTAINS(runStrata(scratch, "info week2/p.strata --reload").errors,
                        "g.csv: this source of the project is not there");
        VERIFY_CONTAINS(
            runStrata(scratch, "info week2/p.strata --reload-from elsewhere/g.csv").errors,
            "elsewhere/v.csv");
        QVERIFY(QDir(scratch.path("elsewhere").c_str()).removeRecursively());
        const Document saved = openInput(scratch.path("week2/p.strata")).document;
        QCOMPARE(valuesOf(withSteps(saved, {saved.steps[0]}).dataset.attributes, "age"), "1|||||");
    }

    void measuresAreOfTheSpanAndStepsOfAllTime() {
        const Scratch scratch;
        Document document =
            mapOf(scratch.write("g.csv", "source,target,year\na,b,2001\nb,c,2002\nc,d,2009\n"),
                  {{"size-by", "betweenness"}, {"to", "2005"}});
        QCOMPARE(valuesOf(document.dataset.attributes, "betweenness"), "0|1|0|0");
        document =
            withStep(document, stepOf("column", {{"name", "ever"}, {"expr", "betweenness"}}));
        QCOMPARE(valuesOf(document.dataset.attributes, "ever"), "0|2|2|0");
        document = withStep(document, stepOf("edge-cell", {}, {{"c", "d", "", "year", "2003"}}));
        provideMeasures(document, {});
        QCOMPARE(valuesOf(document.dataset.attributes, "betweenness"), "0|2|2|0");
    }
};

STRATA_SUITE(ReplayTest)
#include "replay_test.moc"
