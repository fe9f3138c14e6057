#include <set>

#include "core/layout/layout.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/drawing/draw.h"
#include "core/scene/margins.h"
#include "core/scene/navigation.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Scene ballsOf(const SharedGraph& graph, const Style& style = {}) {
    Dataset dataset{"", graph};
    for (const std::string& name : style.attributes()) provideAttribute(dataset, name);
    return {dataset, layOut(graph, {.method = "multilevel"}).snapshot, style};
}

}  // namespace

class SceneTest : public QObject {
    Q_OBJECT

private slots:
    void theDefaultColoursAreTheCommunities() {
        for (const auto& [blocks, colourCount] : {std::pair{1U, 1U}, {2U, 2U}, {45U, 45U}}) {
            Dataset dataset{
                "blocks", generated(BlockModelOptions{
                              .vertices = 60 * blocks + 400, .blocks = blocks, .innerDegree = 14})};
            provideAttribute(dataset, "community");
            const Snapshot snapshot = layOut(dataset.graph, {.seed = 7}).snapshot;
            const std::vector<std::uint32_t> colours = vertexColours(dataset, snapshot, {});
            std::set<std::pair<double, std::uint32_t>> pairs;
            for (Vertex v = 0; v < colours.size(); ++v)
                pairs.emplace((*dataset.attributes[0].numbers())[v], colours[v]);
            QCOMPARE(std::set(colours.begin(), colours.end()).size(), colourCount);
            QCOMPARE(pairs.size(), colourCount);
            QCOMPARE(categoriesOf(dataset.attributes[0]).names.size(), colourCount);
        }
    }

    void zoomKeepsThePointUnderTheCursor() {
        const Camera camera{{3, -4, 1}, 25, 0.4, -0.2};
        const std::array point{5.0, -1.0, 2.0};
        const Vec2 before = Projector(camera, {800, 600})(point);
        const Vec2 after =
            Projector(camera.zoomed(1e6, before - Vec2(400, 300)), {800, 600})(point);
        VERIFY_BELOW((before - after).length(), 1e-4);
    }

    void everyGraphIsDrawnWholeAndInsideTheView() {
        for (const auto& [name, graph] : zoo()) {
            const Scene scene = ballsOf(graph, {.edgeColour = "length"});
            const Picture picture = draw(scene, wholeView(scene));
            QCOMPARE(layerNamed(picture, "vertices").discs.size(), graph->vertexCount());
            QCOMPARE(layerNamed(picture, "edges").lines.size(), graph->edgeCount());
            const Rect free =
                drawMargins(scene.legend(wholeView(scene)), {800, 600}, scene.style()).room;
            for (const Layer& layer : picture.layers) {
                if (layer.kind == Layer::Kind::Fixed) continue;
                for (const Disc& disc : layer.discs) {
                    const Vec2 corner(disc.radius, disc.radius);
                    QVERIFY2(free.contains(Rect(disc.centre - corner, disc.centre + corner)),
                             name.c_str());
                }
            }
        }
    }

    void neighboursGetDifferentColours() {
        for (const auto& [name, graph] : zoo()) {
            const Scene scene = ballsOf(graph);
            if (scene.hierarchy().grouping().kind == Grouping::Kind::None) continue;
            const std::size_t top = scene.hierarchy().groupLevel();
            scene.hierarchy().graph(top).forEdges([&](Vertex u, Vertex v, double) {
                QVERIFY(scene.look().colourOf({top, u}) != scene.look().colourOf({top, v}));
            });
        }
    }

    void edgesAreColouredByTheirStretch() {
        const SharedGraph graph = share(path(12));
        Points positions(12, 2);
        for (Vertex v = 1; v < 12; ++v)
            positions[v][0] = positions[v - 1][0] + (v == 3 ? 0.2 : v == 9 ? 2.4 : 1);
        const Scene scene(Dataset{"", graph},
                          fitSnapshot(std::make_shared<Hierarchy>(graph), 0, positions),
                          {.edgeColour = "length"});
        const Picture picture = draw(scene, wholeView(scene));
        std::string strongest;
        const Layer edges = layerNamed(picture, "edges");
        for (const Line& line : edges.lines) {
            const Colour c = line.colour;
            strongest += c.green > std::max(c.red, c.blue) ? 'g' : c.red > c.blue ? 'r' : 'b';
        }
        QCOMPARE(strongest, "ggrgggggbgg");
    }

    void cullingLosesNothingInView() {
        const Scene scene = ballsOf(generated(RoadOptions{}));
        View view = wholeView(scene);
        view.camera = fitNode(scene, view, {2, 5});
        const Projector project(view.camera, view.size);
        std::size_t inView = 0;
        for (Vertex v = 0; v < 20'000; ++v)
            inView += Rect::at({}, view.size).contains(project(scene.balls(0).centres[v])) ? 1 : 0;
        const std::size_t drawn = layerNamed(draw(scene, view), "vertices").discs.size();
        QVERIFY(inView > 20 && drawn >= inView && drawn < 2 * inView);
    }

    void aBudgetIsKept() {
        const Scene scene = ballsOf(generated(PowerLawOptions{}));
        const Picture picture = draw(scene, wholeView(scene), {.budget = 8000});
        std::size_t cost = 0;
        for (const Layer& layer : picture.layers) cost += layer.markCount();
        QVERIFY(!picture.isComplete());
        VERIFY_BELOW(cost, 10'400U);
    }

    void aFilterHidesVerticesAndTheirEdges() {
        const Scene scene = ballsOf(share(together({star(9), cycle(5)})),
                                    {.filterBy = "degree", .filterFrom = "2"});
        const Picture picture = draw(scene, wholeView(scene));
        QCOMPARE(layerNamed(picture, "vertices").discs.size(), 6U);
        QCOMPARE(layerNamed(picture, "edges").lines.size(), 5U);
        const Scene hidden =
            ballsOf(share(together({star(9), cycle(5)})), {.hiding = "degree != 2"});
        QCOMPARE(layerNamed(draw(hidden, wholeView(hidden)), "vertices").discs.size(), 5U);
    }

    void aHeavierEdgeIsWider() {
        EdgeList edges = path(4);
        edges.weights = {1, 3, 9};
        const auto widthsAt = [&](double edgeWidth) {
            const Scene scene = ballsOf(share(edges), {.edgeWidth = edgeWidth});
            const Picture picture = draw(scene, wholeView(scene));
            std::vector<float> widths;
            const Layer layer = layerNamed(picture, "edges");
            std::ranges::transform(layer.lines, std::back_inserter(widths), &Line::width);
            return widths;
        };
        const std::vector<float> widths = widthsAt(1);
        QVERIFY(widths[0] < widths[1] && 2.5 * widths[0] < widths[2]);
        QCOMPARE(widthsAt(2)[1], 2 * widths[1]);
    }
};

STRATA_SUITE(SceneTest)
#include "scene_test.moc"
