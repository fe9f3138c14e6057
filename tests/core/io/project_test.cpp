#include "core/hierarchy/groups.h"
#include "core/metrics/vertex_measures.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Project arbitraryProject(Seed seed) {
    Project project{.dataset = arbitraryDataset(seed),
                    .request = {.method = "multilevel", .dimension = 2 + seed % 2, .seed = seed},
                    .appearance = {{"colour-by", "note"}},
                    .view = {{"zoom", "3"}}};
    project.snapshot = layOut(project.dataset.graph, project.request).snapshot;
    return project;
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
            const Project saved = arbitraryProject(seed);
            writeProject(scratch.path("a.strata"), saved);
            const Project back = openInput(scratch.path("a.strata")).project;
            return edgesOf(back.dataset) == edgesOf(saved.dataset) &&
                   haveSameLevels(back.snapshot, saved.snapshot) &&
                   *back.dataset.attribute("note")->texts() ==
                       *saved.dataset.attribute("note")->texts() &&
                   groupsOf(*back.snapshot.hierarchy) == groupsOf(*saved.snapshot.hierarchy) &&
                   back.snapshot.hierarchy->grouping().width ==
                       saved.snapshot.hierarchy->grouping().width &&
                   back.request.seed == seed && back.appearance == saved.appearance &&
                   back.view == saved.view;
        }));
    }

    void aFileOfVersion1StillOpens() {
        const Project project = openInput(QFINDTESTDATA("version-1.strata").toStdString()).project;
        QCOMPARE(edgesOf(project.dataset), "a-b:2 a-c:1 b-c:1 c-d:0.5 d-e:1 d-f:1 e-f:3");
        QCOMPARE(project.dataset.nameOf(0), "Ærø");
        QCOMPARE(project.request.method, "lgs");
        QCOMPARE(project.request.settings.at("k"), "3");
        QCOMPARE(project.request.seed, 7U);
        QCOMPARE(project.appearance.at("theme"), "dark");
        QVERIFY(project.snapshot.isComplete() && allFinite(project.snapshot.positions()));
    }

    void release01sDirectionsBecomeListedEdges() {
        const Project roads =
            openInput(QFINDTESTDATA("version-1-directed.strata").toStdString()).project;
        QCOMPARE(rowsOf(roads.dataset), "a>b:2 b>a:5 c>b:1.5 c-d:3");
        QCOMPARE(valuesOf(roads.dataset.edgeAttributes, "kind"), "road|road|rail|");
        QCOMPARE(roads.dataset.attribute("pagerank")->text(1), "0.332182320441989");
        QCOMPARE(roads.snapshot.positions()[3][0], 6.176928547981804);
        QVERIFY(roads.dataset.positions && roads.appearance.at("filter-from") == "2");
        const Project links =
            openInput(QFINDTESTDATA("version-1-embedding.strata").toStdString()).project;
        QCOMPARE(links.snapshot.embedding->columns(), 5U);
        const Scratch scratch;
        for (const Project& project : {roads, links}) {
            writeProject(scratch.path("a.strata"), project);
            const Dataset back = readDataset(scratch.path("a.strata"));
            QCOMPARE(rowsOf(back) + edgesOf(back),
                     rowsOf(project.dataset) + edgesOf(project.dataset));
        }
    }

    void aFilteredProjectKeepsItsSource() {
        const Scratch scratch;
        Project saved{arbitraryMultigraph(4)};
        const Snapshot whole = saved.snapshot = layOut(saved.dataset.graph, {}).snapshot;
        saved.show(refiltered(
            saved.shown(), saved.dataset,
            {{Filter::Kind::Vertices, "id != 'v3'"}, {Filter::Kind::Core, {}, 9, {}, false}}));
        provideAttribute(saved.dataset, "degree");
        writeProject(scratch.path("a.strata"), saved);
        const Project back = openInput(scratch.path("a.strata")).project;
        QCOMPARE(rowsOf(back.dataset), rowsOf(saved.dataset));
        QCOMPARE(valuesOf(back.dataset.attributes, "degree"),
                 valuesOf(saved.dataset.attributes, "degree"));
        QVERIFY(back.filters() == saved.filters() && haveSameLevels(back.snapshot, saved.snapshot));
        const Shown restored = refiltered(back.shown(), back.source(), {});
        QCOMPARE(rowsOf(restored.dataset), rowsOf(arbitraryMultigraph(4)));
        QVERIFY(haveSameLevels(restored.snapshot, whole));
    }

    void aLaterReleasesSettingsArePassedOver() {
        const Scratch scratch;
        Project saved = arbitraryProject(2);
        saved.request.settings = {
            {"base", "lgs"}, {"k", "4"}, {"novelty", "3"}, {"coarsener", "newer"}};
        saved.appearance = {{"edge-style", "woven"}, {"glow", "1"}};
        writeProject(scratch.path("a.strata"), saved);
        const Project back = openInput(scratch.path("a.strata")).project;
        QVERIFY((back.request.settings == Settings{{"base", "lgs"}, {"k", "4"}}));
        const Finished drawn = runStrata(scratch, "layout a.strata -o a.svg");
        QCOMPARE(drawn.status, 0);
        VERIFY_CONTAINS(drawn.errors, "'edge-style=woven' is of a newer Strata");
    }

    void damageIsNeverMisread() {
        const Scratch scratch;
        const Project saved = arbitraryProject(3);
        writeProject(scratch.path("a.strata"), saved);
        const std::string whole = scratch.read("a.strata");
        for (std::size_t at = 0; at < whole.size(); at += 3) {
            std::string damaged = whole;
            damaged[at] = static_cast<char>(~damaged[at]);
            for (const std::string& bytes : {damaged, whole.substr(0, at)}) {
                try {
                    const Project back = parseInput({"a.strata", bytes}).project;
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
