#include <numeric>

#include "core/document/collapse_edits.h"
#include "core/document/group_tables.h"
#include "core/document/measuring.h"
#include "core/document/projects/project_file.h"
#include "core/document/regrouping.h"
#include "core/document/replay.h"
#include "core/scene/look/look.h"
#include "core/support/space/geometry.h"
#include "core/workflow/job_options.h"
#include "core/workflow/workflow.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Document documentOf(const std::string& input, const Flags& flags = {}) {
    const Job job = jobOf(flags);
    return makeMap(openGraph(input, job.loading, job.placing.usesSavedLayout(), {}), job, {})
        .document;
}

Document townsWith(const Flags& flags = {}) {
    return documentOf("example:realms", flags);
}

Document teamsWith(const Scratch& scratch, Flags flags) {
    flags.insert(
        flags.begin(),
        {{"vertices",
          scratch.write("v.csv", "id,team,site\na,x/p,N\nb,x/p,N\nc,x/q,S\nd,y,S\ne,y,S\nx,,S\n")},
         {"group-by", "team"}});
    return documentOf(
        scratch.write(
            "g.csv",
            "source,target,weight,type,via\na,b,1,Directed,m\na,d,2,Directed,m\nb,e,3,Directed,"
            "m\nd,c,4,Directed,m\ne,c,5,Directed,n\nc,x,6,Directed,n\nd,e,7,Directed,n\n"),
        flags);
}

/// The name of each vertex's group, by its id.
std::map<std::string, std::string> groupNamesOf(Document document) {
    provideColumn(document, groupNameMeasure, {});
    std::map<std::string, std::string> names;
    for (Vertex v = 0; v < document.dataset.graph->vertexCount(); ++v)
        names[document.dataset.ids[v]] = document.dataset.attribute(groupNameMeasure)->text(v);
    return names;
}

double shareWithSameName(const Document& part, const Document& whole) {
    const auto wholeNames = groupNamesOf(whole);
    const auto names = groupNamesOf(part);
    return static_cast<double>(std::ranges::count_if(names,
                                                     [&](const auto& each) {
                                                         return !wholeNames.contains(each.first) ||
                                                                wholeNames.at(each.first) ==
                                                                    each.second;
                                                     })) /
           static_cast<double>(names.size());
}

ConstPoint placeOf(const Document& document, const std::string& id) {
    return document.snapshot.positions()[vertexCalled(document.dataset, id, "")];
}

}  // namespace

class GroupingTest : public QObject {
    Q_OBJECT

private slots:
    void aCollapseSumsTheEdgesOfEachDirection() {
        const Scratch scratch;
        const Dataset all = teamsWith(scratch, {{"collapse-all", "true"}}).dataset;
        QCOMPARE(rowsOf(all), "x/p>y:5 y>x/q:9 x/q>no value:6");
        QCOMPARE(valuesOf(all.edgeAttributes, "via"), "m||n");
        QCOMPARE(valuesOf(all.attributes, "members"), "2|2|1|1");
        QCOMPARE(valuesOf(all.attributes, "inside"), "1|7|0|0");
        const Dataset one = teamsWith(scratch, {{"collapse", "x"}}).dataset;
        QCOMPARE(rowsOf(one),
                 "x (group)>d:2 x (group)>e:3 d>x (group):4 e>x (group):5 x (group)>x:6 d>e:7");
        QCOMPARE(valuesOf(one.attributes, "team") + ' ' + valuesOf(one.attributes, "site"),
                 "x|y|y| |S|S|S");
        QCOMPARE(
            rowsOf(
                teamsWith(scratch, {{"collapse-all", "true"}, {"where", "members > 1"}}).dataset),
            "x/p>y:5");
        QVERIFY(failureOf<UsageError>([&] {
                    teamsWith(scratch, {{"collapse", "z"}});
                }).starts_with("unknown group 'z'"));
    }

    void noWeightIsLostInAnyCollapse() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            Dataset dataset = arbitraryMultigraph(seed);
            const auto totalOf = [](const Dataset& each) {
                double sum = 0;
                for (std::size_t row = 0; row < each.edgeCount(); ++row)
                    sum += each.edges()->counts(row) ? each.edges()->strengthOf(row) : 0;
                const Attribute* inside = each.attribute("inside");
                return inside != nullptr ? std::accumulate(inside->numbers()->begin(),
                                                           inside->numbers()->end(), sum)
                                         : sum;
            };
            const double before = totalOf(dataset);
            Random random(seed);
            for (int round = 0; round < 2 && dataset.graph->vertexCount() > 0; ++round) {
                std::vector<StepRow> rows;
                for (Vertex v = 0; v < dataset.graph->vertexCount(); v += 1 + random.below(2))
                    rows.push_back({"g" + std::to_string(random.below(3)), dataset.ids[v]});
                applyStep(stepOf("collapse", {}, rows), dataset);
            }
            return std::abs(totalOf(dataset) - before) < 1e-6 * (1 + std::abs(before));
        }));
    }

    void aCommunityClosesAndOpensInPlaceWhileTheOthersStay() {
        const Document open = townsWith();
        const std::size_t level = open.snapshot.hierarchy->groupLevel();
        const std::string name = namesOnLevel(open, level, {})[2];
        const Document closed = withCollapsed(withCollapsed(open, level, std::array{Vertex{2}}, {}),
                                              level, std::array{Vertex{0}}, {});
        QVERIFY(distance(placeOf(closed, name), open.snapshot.levels[level]->centres[2]) < 1e-6);
        QCOMPARE(shareWithSameName(closed, open), 1.0);

        const Scratch scratch;
        writeProject(scratch.path("a.strata"), closed);
        const Document half =
            withOpened(openInput(scratch.path("a.strata")).document, std::array{name}, {});
        QCOMPARE(half.steps.size(), 1U);
        QCOMPARE(shareWithSameName(half, open), 1.0);
        QCOMPARE(withAllOpened(half, {}).snapshot.positions(), open.snapshot.positions());
    }

    void aGroupOpensWhereItsVertexNowLies() {
        const Document open = townsWith({{"group-by", "realm"}});
        Document closed = withStep(open, stepOf("collapse-all"));
        const std::string name = closed.dataset.ids[0];
        Points moved = closed.snapshot.positions();
        moved[0][0] += 500;
        closed.snapshot = fitSnapshot(closed.snapshot.hierarchy, 0, moved);
        const Document half = withOpened(closed, std::array{name}, {});
        const std::size_t top = half.snapshot.hierarchy->topLevel();
        const std::vector<std::string> names = namesOnLevel(half, top, {});
        QCOMPARE(names.size(), closed.dataset.graph->vertexCount());
        const auto group = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        QVERIFY(half.snapshot.hierarchy->sizes(top)[group] > 100);
        QVERIFY(distance(half.snapshot.levels[top]->centres[group], moved[0]) < 1e-6);
    }

    void aTypedNameOutlastsCollapsingAndOpening() {
        for (const Flags& flags : {Flags{}, Flags{{"group-by", "realm"}}}) {
            Document open = townsWith(flags);
            const Names names(open.dataset, open.snapshot.hierarchy, open.style);
            open.style.regionNames =
                names.renaming({open.snapshot.hierarchy->groupLevel(), 1}, "Mine");
            const Document closed = withStep(open, stepOf("collapse-all"));
            QCOMPARE(std::ranges::count(
                         namesOnLevel(closed, closed.snapshot.hierarchy->groupLevel(), {}), "Mine"),
                     1);
            QCOMPARE(closed.dataset.nameOf(vertexCalled(closed.dataset, "Mine", "")), "Mine");
            QCOMPARE(groupNamesOf(withAllOpened(closed, {})), groupNamesOf(open));
        }
    }

    void aRegionThatIsNamedAfterAVertexFollowsItsNewName() {
        const Scratch scratch;
        const Document before = documentOf(
            scratch.write("g.txt", "ash elm\nash fir\nash oak\nbay cove\nbay gulf\nbay reef\n"));
        QVERIFY(groupNamesOf(before).at("elm").starts_with("ash"));
        const Document after = withStep(before, stepOf("rename-vertex", {}, {{"ash", "yew"}}));
        QVERIFY(groupNamesOf(after).at("elm").starts_with("yew"));
    }

    void aFilterRenamesNoRegion() {
        const Document whole =
            townsWith({{"step", R"({"step": "delete-column", "name": "realm"})"}});
        const Document part = withStep(whole, stepOf("where", {{"expr", "degree < 20"}}));
        QVERIFY(shareWithSameName(part, whole) > 0.9);
        const Scratch scratch;
        writeProject(scratch.path("a.strata"), part);
        QCOMPARE(groupNamesOf(openInput(scratch.path("a.strata")).document), groupNamesOf(part));
    }

    void namesAndColoursOutlastAnotherResolution() {
        Document before = townsWith();
        const std::size_t level = before.snapshot.hierarchy->groupLevel();
        const Names names(before.dataset, before.snapshot.hierarchy, before.style);
        before.style.regionNames = names.renaming({level, 0}, "Mine");
        before.style.colours = "Mine=#123456";
        for (const double resolution : {0.05, 12.0}) {
            const Document after = withGroupRequest(before, {{}, resolution}, {});
            const std::vector<std::string> now =
                namesOnLevel(after, after.snapshot.hierarchy->groupLevel(), {});
            QCOMPARE(now.size() > before.snapshot.hierarchy->graph(level).vertexCount(),
                     resolution > 1);
            QCOMPARE(std::ranges::count(now, "Mine"), 1);
            QCOMPARE(after.snapshot.positions(), before.snapshot.positions());
            const std::vector<std::uint32_t> colours =
                vertexColours(after.dataset, after.snapshot, after.style);
            QVERIFY(std::ranges::count(colours, 0x123456U) > 0);
        }
    }

    void theGroupsFollowAnEditOfTheirColumnAndLastInAProject() {
        const Scratch scratch;
        const Document edited = withStep(
            teamsWith(scratch, {{"region-names", "1:d=Why"}, {"attribute", "community-name"}}),
            stepOf("cell", {}, {{"x", "team", "y"}}));
        QCOMPARE(groupNamesOf(edited).at("x"), "Why");
        writeProject(scratch.path("a.strata"), edited);
        QCOMPARE(csvOf(groupRowsOf(documentOf(scratch.path("a.strata")), {})),
                 "level,id,name,parent,size,inside,leaving,leaders\n2,1,x,,3,1,20,\"a; b; "
                 "c\"\n2,2,y,,3,7,20,\"d; e; x\"\n"
                 "1,1,Why,2,3,7,20,\"d; e; x\"\n1,2,x/p,1,2,1,5,\"a; b\"\n1,3,x/q,1,1,0,15,c\n");
        QVERIFY(!documentOf(scratch.path("a.strata"), {{"group-by", ""}})
                     .snapshot.hierarchy->hasOwnGroups());
    }

    void theFlagsOfAGroupedDocumentGiveItAgain() {
        const Scratch scratch;
        const Document document = teamsWith(
            scratch,
            {{"group-by", "site"}, {"collapse", "y"}, {"resolution", "2"}, {"colour-level", "1"}});
        const std::optional<Command> command = flagsOf(document);
        QVERIFY(command);
        const Document again = documentOf(command->input, command->flags);
        QVERIFY(again.dataset.groupRequest == document.dataset.groupRequest &&
                again.style == document.style);
        QCOMPARE(again.snapshot.positions(), document.snapshot.positions());
    }
};

STRATA_SUITE(GroupingTest)
#include "grouping_test.moc"
