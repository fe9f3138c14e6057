#include <QTest>
#include <set>

#include "core/picture/clipping.h"
#include "core/picture/rasteriser.h"
#include "core/scene/drawing/draw_labels.h"
#include "core/scene/drawing/level_sheet.h"
#include "core/scene/summary.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

const Scene& map() {
    static const Scene scene = sceneOf(realms(12'000));
    return scene;
}

/// On a vertex that is no hub.
View closeUp(const Scene& scene, double magnification) {
    View view = wholeView(scene);
    view.camera = {inSpace(scene.balls(0).centres[500]), magnification * view.camera.zoom};
    return view;
}

/// The mean opacity, from 0 to 1.
double inkOf(const Layer& layer, Size size) {
    const Image image =
        render({size, {}, {layer}}, {static_cast<int>(size.width), static_cast<int>(size.height)});
    double sum = 0;
    for (const Pixel pixel : image.values()) sum += pixel >> 24U;
    return sum / 255 / size.area();
}

}  // namespace

class MapDrawingTest : public QObject {
    Q_OBJECT

private slots:
    void regionsAreTheDefaultOnlyForALargeFlatLayout() {
        const Dataset large = realms(3000);
        const auto outlines = [&](const LayoutRequest& request, const Style& style = {}) {
            return outlinesOf(layOut(large.graph, request).snapshot, style);
        };
        QCOMPARE(outlines({}), Outlines::Regions);
        QCOMPARE(outlines({.method = "multilevel"}), Outlines::Balls);
        QCOMPARE(outlines({.dimension = 3}, {.outlines = Outlines::Regions}), Outlines::None);
        QCOMPARE(outlines({}, {.showsBalls = false}), Outlines::None);
        QCOMPARE(sceneOf(realms(500)).outlines(), Outlines::None);
        const Scene chosen = sceneOf(realms(500), {.outlines = Outlines::Regions});
        QVERIFY(!layerOfWhole(chosen, "borders").polygons.empty());
    }

    void fromAfarTheRealmsAreNamedAndLinked() {
        const std::vector<std::string> words = wordsOf(layerOfWhole(map(), "labels"));
        const std::vector<std::string> legend = wordsOf(layerOfWhole(map(), "legend"));
        for (const std::string& realm :
             categoriesOf(*map().look().dataset().attribute("realm")).names) {
            QVERIFY2(std::ranges::count(words, realm) == 1, realm.c_str());
        }
        QCOMPARE(legend.at(1), words.front());
        const std::size_t links = layerOfWhole(map(), "links").curves.size();
        QVERIFY(links >= 8 && links <= 18);
        QVERIFY(layerNamed(draw(map(), closeUp(map(), 6)), "links").curves.empty());
    }

    void everyZoomHasAboutAsMuchInkAndAsManyWords() {
        for (const double magnification : {1.5, 3.0, 6.0, 12.0}) {
            const Picture picture = draw(map(), closeUp(map(), magnification));
            const double ink = inkOf(layerNamed(picture, "edges"), picture.size);
            QVERIFY2(ink > 0.03 && ink < 0.16, fmt::format("{} at {}", ink, magnification).c_str());
            const Layer labels = layerNamed(picture, "labels");
            QVERIFY2(labels.texts.size() >= 18 && labels.texts.size() < 100,
                     fmt::format("{} at {}", labels.texts.size(), magnification).c_str());
            for (const Text& text : labels.texts)
                QCOMPARE(std::ranges::count_if(
                             labels.texts,
                             [&](const Text& other) { return other.box().overlaps(text.box()); }),
                         1);
        }
    }

    void aLabelKeepsItsPlaceThroughASmallPan() {
        View view = closeUp(map(), 4);
        const Layer before = layerNamed(draw(map(), view), "labels");
        view.camera = view.camera.panned({7, 3});
        const Layer after = layerNamed(draw(map(), view), "labels");
        std::size_t kept = 0;
        for (const Text& text : after.texts) {
            const auto twin = std::ranges::find(before.texts, text.key, &Text::key);
            kept += twin != before.texts.end() &&
                            (text.corner - twin->corner - Vec2{7, 3}).length() < 0.01
                        ? 1
                        : 0;
        }
        VERIFY_ABOVE(10 * kept, 7 * after.texts.size());
    }

    void passingEdgesAreAbsentButOwnOnesAllShow() {
        const View view = closeUp(map(), 25);
        const SceneView sceneView(map(), view);
        const Graph& graph = map().hierarchy().graph(0);
        const Rect near = sceneView.bounds().grown(0.4 * sceneView.side());
        std::size_t local = 0;
        std::size_t passing = 0;
        graph.forEdges([&](Vertex u, Vertex v, double) {
            Vec2 from = sceneView.centreOf({0, u});
            Vec2 to = sceneView.centreOf({0, v});
            const bool isNear = near.contains(from) || near.contains(to);
            if (clipSegment(from, to, sceneView.bounds())) ++(isNear ? local : passing);
        });
        VERIFY_ABOVE(passing, 20U);
        VERIFY_BELOW(layerNamed(draw(map(), view), "edges").lines.size(), local + 1);
        QCOMPARE(layerNamed(drawHover(map(), view, {Node{0, 500}}), "selected-edges").lines.size(),
                 graph.degree(500));
        const Scene selected(map().look().dataset(), map().snapshot(), {}, {0, {500}});
        QCOMPARE(layerNamed(draw(selected, view), "selected-edges").lines.size(),
                 graph.degree(500));
    }

    void aThinnedPictureHasTheInkOfTheFullOne() {
        const Picture full = draw(map(), wholeView(map()));
        const Picture thinned = draw(map(), wholeView(map()), {.budget = 12'000});
        QVERIFY(full.isComplete() && !thinned.isComplete());
        VERIFY_NEAR(inkOf(layerNamed(thinned, "edges"), full.size) /
                        inkOf(layerNamed(full, "edges"), full.size),
                    1, 0.2);
    }

    void theEdgesOfALargeTreeAllStayVisible() {
        const Scene tree = sceneOf({"", generated(RoadOptions{.vertices = 30'000, .loops = 0})});
        const Layer edges = layerOfWhole(tree, "edges");
        QCOMPARE(edges.lines.size(), 29'999U);
        VERIFY_ABOVE(
            std::ranges::min(edges.lines, {}, [](const Line& line) { return line.colour.alpha; })
                .colour.alpha,
            25);
    }

    void colouringByLengthIsNotHiddenByVertices() {
        const Scene roads = sceneOf({"", generated(RoadOptions{})}, {.edgeColour = "length"});
        const Picture picture = draw(roads, wholeView(roads));
        QCOMPARE(roads.outlines(), Outlines::None);
        VERIFY_ABOVE(inkOf(layerNamed(picture, "edges"), picture.size),
                     10 * inkOf(layerNamed(picture, "vertices"), picture.size));
    }

    void aBundledEdgePassesTheMiddlesOfItsEndsRegions() {
        const Node first{map().outermostLevel(), 0};
        const Scene bundled = map().restyled({.edgeStyle = EdgeStyle::Bundled}, false);
        const View view = wholeView(bundled);
        const SceneView sceneView(bundled, view);
        double straightMiss = 0;
        double bundledMiss = 0;
        const Graph& graph = map().hierarchy().graph(0);
        for (const Vertex v : verticesIn(map().hierarchy(), {first.level, {first.index}})) {
            const auto isAbroad = [&](Vertex u) { return map().look().groupOf(u) != first.index; };
            if (graph.degree(v) > 4 || std::ranges::none_of(graph.neighbours(v), isAbroad))
                continue;
            const auto missOf = [&](const Scene& scene) {
                const Layer own =
                    layerNamed(drawHover(scene, view, {Node{0, v}}), "selected-edges");
                double least = HUGE_VAL;
                for (int step = 0; step <= 50; ++step) {
                    for (const Line& line : own.lines)
                        least = std::min(least, (line.from().towards(line.to(), step / 50.0) -
                                                 sceneView.centreOf(first))
                                                    .length());
                    for (const Curve& curve : own.curves)
                        least = std::min(
                            least, (pointOn(curve.points, step / 50.0) - sceneView.centreOf(first))
                                       .length());
                }
                return least;
            };
            straightMiss += missOf(map());
            bundledMiss += missOf(bundled);
        }
        VERIFY_BELOW(bundledMiss, 0.75 * straightMiss);
    }

    void eachStepDownEntersAPartOfTheLast() {
        View view = wholeView(map());
        std::vector<Node> way;
        Vec2 point = map().regionShapes()->regions(map().innermostLevel())[3].labelAnchor;
        while (const auto next = nextDownAt(map(), view, SceneView(map(), view).pixelOf(point))) {
            way.push_back(*next);
            view.camera = fitNode(map(), view, *next);
            QCOMPARE(pathToView(map(), view), way);
        }
        QCOMPARE(way, pathTo(map(), {map().innermostLevel(), 3}));
        VERIFY_ABOVE(way.size(), 1U);
    }

    void aSummaryCountsWhatARegionHolds() {
        const Node region{map().outermostLevel(), 0};
        const Summary summary = summarise(map(), region, 3);
        const std::vector<Vertex> members = verticesIn(map().hierarchy(), {region.level, {0}});
        std::map<Vertex, double> links;
        for (const Vertex v : members) {
            for (const Vertex u : map().hierarchy().graph(0).neighbours(v))
                ++links[map().look().groupOf(u)];
        }
        links.erase(0);
        QCOMPARE(summary.links.count, links.size());
        QCOMPARE(summary.links.strongest.size(), 3U);
        for (const auto& [other, weight] : links)
            QVERIFY(weight <= summary.links.strongest.front().amount);
        QCOMPARE(summary.links.strongest.front().amount,
                 links[summary.links.strongest.front().node.index]);
        QCOMPARE(summary.makeUps.at(0).attribute, "realm");
        QCOMPARE(summary.makeUps[0].rows.at(0).first, map().look().nameOf(region));
        QVERIFY(std::ranges::binary_search(members, summary.leaders.at(0).node.index));
    }

    void noCellOfALevelSheetIsFlat() {
        const Dataset roads{"", generated(RoadOptions{})};
        const Scene scene(roads, layOut(roads.graph, {.method = "multilevel"}).snapshot);
        const Picture sheet = drawLevelSheet(scene, {.size = {800, 800}}, {});
        const Image image = render(sheet, {800, 800});
        for (const Layer& layer : sheet.layers) {
            if (!layer.clip) continue;
            const Rect cell = layer.clip->grown(-20);
            std::map<Pixel, double> areas;
            for (auto y = static_cast<int>(cell.low.y); y < cell.high.y; ++y) {
                for (auto x = static_cast<int>(cell.low.x); x < cell.high.x; ++x)
                    ++areas[image[y][x]];
            }
            for (const auto& [pixel, area] : areas)
                QVERIFY2(area < 0.9 * cell.size().area(), layer.name.c_str());
        }
    }

    void thePixelsAreTheSameOnAnyNumberOfThreads() {
        const auto pixels = [] { return render(draw(map(), wholeView(map())), {800, 600}); };
        QVERIFY(onThreads(1, pixels) == onThreads(3, pixels));
    }
};

STRATA_SUITE(MapDrawingTest)
#include "map_drawing_test.moc"
