#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/hierarchy/groups.h"
#include "core/io/bytes/archive.h"
#include "core/io/json_tree.h"
#include "core/metrics/vertex_measures.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Document arbitraryProject(Seed seed) {
    Document project = Document::of(arbitraryDataset(seed));
    project.request = {.method = "multilevel", .dimension = 2 + seed % 2, .seed = seed};
    project.style.colourBy = "note";
    project.view = {{"zoom", "3"}};
    project.snapshot = layOut(project.dataset.graph, project.request).snapshot;
    return project;
}

/// "name:type:role:origin" for each column, with its values.
std::string describe(std::span<const Attribute> columns) {
    std::string text;
    for (const Attribute& column : columns)
        text += fmt::format("{}:{}:{}:{}={}\n", column.name, nameOf(column.type()),
                            roleNames[static_cast<std::size_t>(column.role)],
                            originNames[static_cast<std::size_t>(column.origin)],
                            valuesOf(columns, column.name));
    return text;
}

bool haveSameLevels(const Snapshot& a, const Snapshot& b) {
    return std::ranges::equal(a.levels, b.levels, [](const auto& left, const auto& right) {
        return left->centres == right->centres && left->radii == right->radii;
    });
}

}  // namespace

class ProjectTest : public QObject {
    Q_OBJECT

private slots:
    void aProjectReadsBackWhole() {
        const Scratch scratch;
        QVERIFY(holdsForAnySeed(30, [&](Seed seed) {
            const Document saved = arbitraryProject(seed);
            writeProject(scratch.path("a.strata"), saved);
            const Document back = openInput(scratch.path("a.strata")).document;
            return edgesOf(back.dataset) == edgesOf(saved.dataset) &&
                   haveSameLevels(back.snapshot, saved.snapshot) &&
                   *back.dataset.attribute("note")->texts() ==
                       *saved.dataset.attribute("note")->texts() &&
                   groupsOf(*back.snapshot.hierarchy) == groupsOf(*saved.snapshot.hierarchy) &&
                   back.snapshot.hierarchy->grouping().width ==
                       saved.snapshot.hierarchy->grouping().width &&
                   back.request.seed == seed && back.style == saved.style &&
                   back.view == saved.view;
        }));
    }

    void aFileOfVersion1StillOpens() {
        const Document project =
            openInput(QFINDTESTDATA("version-1.strata").toStdString()).document;
        QCOMPARE(edgesOf(project.dataset), "a-b:2 a-c:1 b-c:1 c-d:0.5 d-e:1 d-f:1 e-f:3");
        QCOMPARE(project.dataset.nameOf(0), "Ærø");
        QCOMPARE(project.request.method, "lgs");
        QCOMPARE(project.request.settings.at("k"), "3");
        QCOMPARE(project.request.seed, 7U);
        QCOMPARE(styleTable().write(project.style).at("theme"), "dark");
        QVERIFY(project.snapshot.isComplete() && allFinite(project.snapshot.positions()));
    }

    void release01sDirectionsBecomeListedEdges() {
        const Document roads =
            openInput(QFINDTESTDATA("version-1-directed.strata").toStdString()).document;
        QCOMPARE(rowsOf(roads.dataset), "a>b:2 b>a:5 c>b:1.5 c-d:3");
        QCOMPARE(valuesOf(roads.dataset.edgeAttributes, "kind"), "road|road|rail|");
        QCOMPARE(roads.dataset.attribute("pagerank")->text(1), "0.332182320441989");
        QCOMPARE(roads.snapshot.positions()[3][0], 6.176928547981804);
        QVERIFY(roads.dataset.positions &&
                styleTable().write(roads.style).at("filter-from") == "2");
        const Document links =
            openInput(QFINDTESTDATA("version-1-embedding.strata").toStdString()).document;
        QCOMPARE(links.snapshot.embedding->columns(), 5U);
        const Scratch scratch;
        for (const Document& project : {roads, links}) {
            writeProject(scratch.path("a.strata"), project);
            const Dataset back = readDataset(scratch.path("a.strata"));
            QCOMPARE(rowsOf(back) + edgesOf(back),
                     rowsOf(project.dataset) + edgesOf(project.dataset));
        }
    }

    void aFileOfVersion2OpensWhole() {
        const Scratch scratch;
        Document project = openInput(QFINDTESTDATA("version-2.strata").toStdString()).document;
        for (int round = 0; round < 2; ++round) {  // and again after it is saved in today's format
            QCOMPARE(rowsOf(project.dataset),
                     "ann>bob:2 bob>ann:-1.5 bob-cy:3 cy>dee:nan dee>dee:1 dee>eve:4");
            QCOMPARE(describe(project.dataset.edgeAttributes),
                     "date:time:time:read=2024-01-15|2024-02-20T10:30:00|2024-03-05||2024-12-24|"
                     "2025-01-02\n"
                     "sent_at:time:time:read=1705312800|1708425000|1709632800|1709719200|"
                     "1735034400|1735812000\n"
                     "start:number:start:read=2001|2002||2004|2007|2008\n"
                     "end:number:end:read=2003||2005|2006|2008|2009\n"
                     "paid:boolean:none:read=yes|no|yes||no|no\n"
                     "note:text:none:read=first|a, b||007|loop|last\n");
            QCOMPARE(describe(project.dataset.attributes),
                     "name:text:label:read=Ann Ærø|Bob|Cy|Dee|Eve\n"
                     "team class:number:class:read=100|200|100|200|300\n"
                     "color:text:colour:read=red|blue|green|red|blue\n"
                     "x:number:none:read=0|1|1|0|2\n"
                     "y:number:none:read=0|0|1|1|2\n"
                     "size:number:size:read=3|5|2|8|1\n"
                     "pin:boolean:pin:read=true|false|false|false|false\n"
                     "zip:text:none:read=02134|10115||90210|75001\n"
                     "born:time:time:read=1990-05-01|1985-01-01||2001-12-31|1970-01-02\n"
                     "pagerank:number:amount:computed=0.057193960278695125|0.31054837913953126|"
                     "0.3211600825470119|0.151133105807226|0.15996447222753601\n"
                     "community:number:class:computed=1|1|1|2|2\n");
            QCOMPARE(project.snapshot.positions()[1][0], 3.994703769683838);
            QVERIFY(project.request.seed == 7 && (*project.request.pins)[0] == 1);
            QCOMPARE(styleTable().write(project.style).at("from"), "2024-02-01");
            writeProject(scratch.path("a.strata"), project);
            project = openInput(scratch.path("a.strata")).document;
        }
    }

    void theFiltersOfVersion2StillLeaveTheSame() {
        const Document project =
            openInput(QFINDTESTDATA("version-2-filtered.strata").toStdString()).document;
        QCOMPARE(rowsOf(project.dataset), "bob>ann:-1.5 bob-cy:3");
        QCOMPARE(describe(project.dataset.measures()), "in-degree:number:amount:computed=1|1|1\n");
        QCOMPARE(rowsOf(withSource(project, project.source, project.steps).dataset),
                 rowsOf(project.dataset));
        QCOMPARE(withSteps(project, {}).snapshot.positions()[4][1], 7.266877174377441);
    }

    void theStepsOfVersion3StillLeaveTheSame() {
        const Document project =
            openInput(QFINDTESTDATA("version-3-steps.strata").toStdString()).document;
        QCOMPARE(rowsOf(project.dataset), "ann-bob ann-cy bob-cy");
        QCOMPARE(valuesOf(project.dataset.attributes, "team"), "y|y|x");
        QCOMPARE(project.snapshot.positions()[1][1], 0.9249204397201538);
        QCOMPARE(rowsOf(withSource(project, project.source, project.steps).dataset),
                 rowsOf(project.dataset));
        QCOMPARE(withSteps(project, {}).dataset.graph->vertexCount(), 5U);
    }

    void aColumnKeepsWhatItsNameAndValuesDoNotShow() {
        const Scratch scratch;
        Document saved =
            Document::of(parsed("a.csv", "source,target,date,v\na,b,20240131,Inf\nb,c,,2\n"));
        saved.dataset.edgeAttributes[0].name = "renamed";
        saved.dataset.attributes = {{"label", Attribute::Texts{"yes", "no", ""}},
                                    {"nick", Attribute::Texts{"2024-01-01", "", "2024-01-01"}}};
        saved.dataset.attributes[1].role = Role::Label;
        saved.dataset.attributes[1].origin = Origin::Joined;
        writeProject(scratch.path("a.strata"), saved);
        const Dataset back = readDataset(scratch.path("a.strata"));
        QCOMPARE(describe(back.attributes),
                 "label:text:none:read=yes|no|\nnick:text:label:joined=2024-01-01||2024-01-01\n");
        QCOMPARE(describe(back.edgeAttributes),
                 "renamed:time:time:read=20240131|\nv:number:none:read=inf|2\n");
        QCOMPARE(back.edgeAttributes[0].timeUnit(), TimeUnit::Date);
    }

    void aFilteredProjectKeepsItsSource() {
        const Scratch scratch;
        Document saved = Document::of(arbitraryMultigraph(4));
        const Snapshot whole = saved.snapshot = layOut(saved.dataset.graph, {}).snapshot;
        Step off = stepOf("k-core", {{"n", "9"}});
        off.isOn = false;
        saved = withSteps(saved, {stepOf("where", {{"expr", "id != 'v3'"}}), off});
        provideAttribute(saved.dataset, "degree");
        writeProject(scratch.path("a.strata"), saved);
        const Document back = openInput(scratch.path("a.strata")).document;
        QCOMPARE(rowsOf(back.dataset), rowsOf(saved.dataset));
        QCOMPARE(valuesOf(back.dataset.attributes, "degree"),
                 valuesOf(saved.dataset.attributes, "degree"));
        QVERIFY(std::ranges::equal(back.steps, saved.steps, &Step::asksTheSame));
        QVERIFY(!back.steps[1].isOn && haveSameLevels(back.snapshot, saved.snapshot));
        const Document restored = withSteps(back, {});
        QCOMPARE(rowsOf(restored.dataset), rowsOf(arbitraryMultigraph(4)));
        QVERIFY(haveSameLevels(restored.snapshot, whole));
    }

    void aLaterReleasesSettingsArePassedOver() {
        const Scratch scratch;
        Document saved = arbitraryProject(2);
        saved.request.settings = {
            {"base", "lgs"}, {"k", "4"}, {"novelty", "3"}, {"coarsener", "newer"}};
        writeProject(scratch.path("a.strata"), withStep(saved, stepOf("largest-component")));
        const std::vector<Source> members = unpack(loadSource(scratch.path("a.strata")));
        ZipWriter zip(scratch.path("a.strata"));
        for (const Source& member : members) {
            if (member.name != manifestName) zip.add(member.name, member.bytes);
        }
        Json manifest = Json::parse(members.back().bytes);
        manifest["appearance"] = {{"edge-style", "woven"}, {"glow", "1"}};
        manifest["steps"][0]["asks"] = {{"step", "sparkle"}, {"rows", {"a"}}};
        zip.add(members.back().name, compactText(manifest));
        zip.commit();
        const Document back = openInput(scratch.path("a.strata")).document;
        QVERIFY((back.request.settings == Settings{{"base", "lgs"}, {"k", "4"}}));
        const Finished drawn = runStrata(scratch, "layout a.strata -o a.svg");
        QCOMPARE(drawn.status, 0);
        VERIFY_CONTAINS(drawn.errors, "'edge-style=woven' is of a newer Strata");
        VERIFY_CONTAINS(drawn.errors, "the step 'sparkle' is of a newer Strata");
        const Document replayed = withSource(back, back.source, back.steps);
        VERIFY_CONTAINS(replayed.steps.at(0).report.problem, "newer");
    }

    void aSpanWithoutTimesIsPassedOver() {
        const Scratch scratch;
        Document saved = openInput(scratch.write("g.txt", "a b\nb c\n")).document;
        saved.style.timeTo = "2000-11-28";
        writeProject(scratch.path("a.strata"), saved);
        const Finished drawn = runStrata(scratch, "layout a.strata -o a.svg");
        QCOMPARE(drawn.status, 0);
        VERIFY_CONTAINS(drawn.errors, "all time is shown, since no column seems to hold times");
    }

    void damageIsNeverMisread() {
        const Scratch scratch;
        const Document saved = arbitraryProject(3);
        writeProject(scratch.path("a.strata"), saved);
        const std::string whole = scratch.read("a.strata");
        for (std::size_t at = 0; at < whole.size(); at += 3) {
            std::string damaged = whole;
            damaged[at] = static_cast<char>(~damaged[at]);
            for (const std::string& bytes : {damaged, whole.substr(0, at)}) {
                try {
                    const Document back = parseInput({"a.strata", bytes}).document;
                    QCOMPARE(edgesOf(back.dataset), edgesOf(saved.dataset));
                    QVERIFY(haveSameLevels(back.snapshot, saved.snapshot));
                } catch (const InputError& error) {
                    VERIFY_CONTAINS(error.what(), "a.strata");
                }
            }
        }
    }

    void aNewerFileSaysSo() {
        VERIFY_CONTAINS(failureOf<InputError>([] {
                            parseProject("a.strata", {{"strata.json", R"({"version": 999})"}});
                        }),
                        "newer");
    }
};

STRATA_SUITE(ProjectTest)
#include "project_test.moc"
