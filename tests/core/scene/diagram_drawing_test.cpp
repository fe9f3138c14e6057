#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/layout/moving.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/diagrams.h"
#include "tests/helpers/files.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Dataset withLongNames(Dataset dataset) {
    constexpr std::array words{"libgnutls", "WWW Mirror",  "tar", "Office of the Chief Engineer",
                               "ill",       "python3-yaml"};
    std::vector<std::string> ids;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v)
        ids.push_back(fmt::format("{} {}", words.at(v % words.size()), v));
    dataset.ids = VertexIds(std::move(ids));
    return dataset;
}

/// All of it, at this many pixels to a unit.
Picture drawnAt(const Scene& scene, double zoom) {
    const Rect bounds = scene.level(0).bounds.grown(30);
    return draw(scene, {{{bounds.centre().x, bounds.centre().y}, zoom}, zoom * bounds.size()});
}

}  // namespace

class DiagramDrawingTest : public QObject {
    Q_OBJECT

private slots:
    void everyLabelHasRoomAtAnyReadableSize() {
        const Dataset dag = withLongNames(datasetOf(randomDag(120, 170, 1), true));
        const Dataset tree = withLongNames(datasetOf(grownTree(120, 120, 1), true));
        const std::vector<std::tuple<Dataset, std::string, Settings>> all{
            {dag, "layered", {}},
            {dag, "layered", {{"direction", "left"}}},
            {dag, "circle", {}},
            {tree, "tree", {}},
            {tree, "tree", {{"direction", "right"}}},
            {tree, "tree", {{"direction", "up"}}}};
        for (const auto& [dataset, method, settings] : all) {
            const Scene scene(dataset, diagramOf(dataset, method, settings).snapshot);
            for (const double zoom : {7.0, 12.0})
                QCOMPARE(layerNamed(drawnAt(scene, zoom), "labels").texts.size(), 120U);
        }
    }

    void edgesAreSmoothAndThoseThatGoBackStandOut() {
        const Dataset dataset =
            parsed("flow.gv", "digraph { a -> b -> c -> d -> e; a -> d; b -> e; a -> c; e -> a }");
        const Scene scene(dataset, diagramOf(dataset, "layered").snapshot);
        const Layer edges = layerOfWhole(scene, "edges");
        std::set<std::uint32_t> colours;
        for (const Curve& curve : edges.curves) colours.insert(curve.colour.hex());
        QCOMPARE(colours.size(), 2U);
        QCOMPARE(edges.polygons.size(), 8U);
        for (std::size_t i = 1; i < edges.handles.size(); ++i) {
            if (edges.handles[i].edge != edges.handles[i - 1].edge) continue;
            const Cubic& before = edges.handles[i - 1].course;
            const Cubic& after = edges.handles[i].course;
            QCOMPARE(before[3], after[0]);
            VERIFY_NEAR(cross(before[3] - before[2], after[1] - after[0]), 0, 1e-6);
        }
        QCOMPARE(wordsOf(layerOfWhole(scene, "legend")).back(), "1 edge goes back");
    }

    void aPhylogramHasATrueScaleBarAndNamesItsLeaves() {
        const Dataset dataset =
            parsed("apes.nwk", "((human:6,chimp:6):3,(gorilla:8,(a:1,b:2):4):1);");
        const Scene scene(dataset, diagramOf(dataset, "auto").snapshot);
        std::vector<std::string> names = wordsOf(layerOfWhole(scene, "labels"));
        std::ranges::sort(names);
        QCOMPARE(joined(names), "a, b, chimp, gorilla, human");
        const Layer legend = layerOfWhole(scene, "legend");
        const Points& at = scene.snapshot().positions();
        const double pixelsOfNine = wholeView(scene).camera.zoom * (at[0][1] - at[2][1]);
        VERIFY_NEAR(legend.boxes.back().rect.size().width / std::stod(wordsOf(legend).back()),
                    pixelsOfNine / 9, 0.01);
        QVERIFY(layerOfWhole(scene, "edges").polygons.empty());
    }

    void eachGroupInLayersHasOneOutlineThatHoldsJustItsOwn() {
        Dataset dataset = withLongNames(datasetOf(randomDag(60, 110, 3), true));
        Attribute::Texts teams;
        for (Vertex v = 0; v < 60; ++v) teams.push_back(fmt::format("{}/{}", v % 3, v % 2));
        dataset.attributes.emplace_back("team", teams);
        dataset.groupRequest.columns = {"team"};
        const Snapshot snapshot =
            layOut(dataset.graph, Document::of(dataset).informed({"layered"}, {})).snapshot;
        const Hierarchy& hierarchy = *snapshot.hierarchy;
        const RegionShapes regionShapes = regionShapesOf(snapshot);
        for (const std::size_t level : {hierarchy.topLevel() - 1, hierarchy.topLevel()}) {
            for (Vertex group = 0; const Region& region : regionShapes.regions(level)) {
                QCOMPARE(region.outlines.size(), 1U);
                QCOMPARE(region.outlines[0].ring.size(), 4U);
                for (Vertex v = 0; v < 60; ++v)
                    QCOMPARE(region.contains(placeOf(snapshot, v)),
                             hierarchy.ancestor(0, v, level) == group);
                ++group;
            }
        }
        QVERIFY(!RegionShapes::ofRectangles(hierarchy, std::vector(60, Rect::around({}, 1))));
    }

    void routesFollowTheirEnds() {
        const EdgeList dag = randomDag(20, 50, 2);
        const Snapshot before = diagramOf(datasetOf(dag, true), "layered").snapshot;
        Balls balls = *before.levels[0];
        for (Vertex v = 0; v < 20; ++v) balls.centres[v][0] += 7;
        const Snapshot after = withLevel(before, 0, balls);
        for (const Edge edge : dag.edges) {
            for (std::size_t i = 0; const Vec2 point : courseOf(before, edge))
                VERIFY_BELOW((courseOf(after, edge)[i++] - point - Vec2{7, 0}).length(), 1e-9);
        }
    }

    void routesOutlastAFilterAndAProject() {
        Document whole = Document::of(withLongNames(datasetOf(randomDag(30, 70, 3), true)));
        whole.snapshot = diagramOf(whole.dataset, "layered").snapshot;
        const Scratch scratch;
        writeProject(scratch.path("part.strata"),
                     withStep(whole, stepOf("where", {{"expr", "degree > 3"}}), {}), {});
        const Document part = openInput(scratch.path("part.strata")).document;
        QVERIFY(part.dataset.edgeCount() < 70 && bendsIn(part.snapshot));
        const auto inWhole = [&](Vertex v) {
            return vertexCalled(whole.dataset, part.dataset.ids[v], "");
        };
        for (const Edge edge : part.dataset.listedEdges->edges)
            QCOMPARE(courseOf(part.snapshot, edge),
                     courseOf(whole.snapshot, {inWhole(edge.from), inWhole(edge.to)}));
        QCOMPARE(withSteps(part, {}, {}).snapshot.diagram->routes.bends().size(),
                 whole.snapshot.diagram->routes.bends().size());
    }
};

STRATA_SUITE(DiagramDrawingTest)
#include "diagram_drawing_test.moc"
