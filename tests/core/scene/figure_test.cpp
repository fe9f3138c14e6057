#include <QTest>
#include <set>

#include "core/document/given_places.h"
#include "core/io/building/column_typing.h"
#include "core/picture/clipping.h"
#include "core/picture/curves.h"
#include "core/scene/drawing/label_places.h"
#include "core/scene/scene_view.h"
#include "core/support/assignments.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Scene ringWith(const Attribute::Texts& values, Style style = {}) {
    style.colourBy = "value";
    const auto count = static_cast<Vertex>(values.size());
    return sceneOf({"", share(cycle(count)), {}, {inferredColumn("value", values)}}, style);
}

std::vector<std::string> legendOf(const Scene& scene) {
    return wordsOf(layerOfWhole(scene, "legend"));
}

using Words = std::vector<std::string>;

}  // namespace

class FigureTest : public QObject {
    Q_OBJECT

private slots:
    void noDiscsOverlapAtAnySize() {
        QVERIFY(holdsForAnySeed(24, [](Seed seed) {
            Random random(seed);
            const Dataset dataset = seed % 3 == 0 ? Dataset{"", share(star(20 + random.below(200)))}
                                                  : realms(20 + random.below(400), seed);
            const char* method = std::array{"auto", "forceatlas2", "multilevel"}[random.below(3)];
            const Scene scene(dataset, layOut(dataset.graph, {.method = method}).snapshot,
                              {.vertexSize = std::exp(random.uniform(-1.6, 1.6))});
            const std::vector<Disc> discs = layerOfWhole(scene, "vertices").discs;
            for (std::size_t i = 0; i < discs.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    if ((discs[i].centre - discs[j].centre).length() <
                        discs[i].radius + discs[j].radius)
                        return false;
                }
            }
            return discs.size() == dataset.graph->vertexCount();
        }));
    }

    void givenPlacesAreNotNudged() {
        Dataset dataset{"", share(path(60))};
        dataset.positions = std::make_shared<const Points>(randomPoints(60, 2));
        const Scene scene(dataset, snapshotOfInput(dataset), {.vertexSize = 5});
        QVERIFY(scene.balls(0).centres == *dataset.positions);
    }

    void aHubHasALargerDiscAndALargerLabel() {
        const Scene scene = sceneOf({"", share(star(24))}, {.labelling = Labelling::On});
        const std::vector<Disc> discs = layerOfWhole(scene, "vertices").discs;
        VERIFY_ABOVE(discs[0].radius, 2 * discs[1].radius);
        const std::vector<Text> labels = layerOfWhole(scene, "labels").texts;
        QCOMPARE(labels.size(), 25U);
        QCOMPARE(labels[0].block->text(), "1");
        VERIFY_ABOVE(labels[0].size, 1.3 * labels[1].size);
        // The legend's largest sample is the hub's own size.
        VERIFY_NEAR(layerOfWhole(scene, "legend").discs.back().radius, discs[0].radius, 1e-3);
    }

    void aLongLabelIsWrappedWhole() {
        const std::string name =
            "Proceedings of the second workshop on the slow growth of lichens, volume 7";
        const Scene scene = sceneOf(parsed("g.csv", "source,target\nb,\"" + name + "\"\n"));
        const Layer labels = layerOfWhole(scene, "labels");
        QCOMPARE(wordsOf(labels), (Words{"b", name}));
        VERIFY_ABOVE(labels.texts[1].block->lines.size(), 1U);
    }

    void aLabelTakesTheFreeSide() {
        LabelPlaces places(Rect::at({}, {400, 400}));
        const Disc owner{{200, 200}, 6, {}};
        places.avoid(owner, LabelPlaces::Obstacle::Small);
        places.avoid({{225, 200}, 6, {}}, LabelPlaces::Obstacle::Small);
        VERIFY_BELOW(places.beside(owner, {50, 12}, 0, 0).value().box.high.x, 200);
    }

    void aPairJoinedBothWaysHasTwoStrokes() {
        const Scene scene = sceneOf(
            parsed("g.csv",
                   "source,target,weight,type\na,b,50,Directed\nb,a,1,Directed\nb,c,5,Directed\n"));
        const Layer edges = layerOfWhole(scene, "edges");
        QCOMPARE(edges.lines.size(), 1U);
        QCOMPARE(edges.curves.size(), 2U);
        VERIFY_ABOVE(edges.curves[0].width, 3 * edges.curves[1].width);
        const SceneView sceneView(scene, wholeView(scene));
        QCOMPARE(edges.polygons.size(), 3U);
        for (std::size_t i = 0; const Vertex head : {1U, 0U, 2U}) {
            const Vec2 tip = edges.polygons[i++].rings[0][0];
            VERIFY_NEAR((tip - sceneView.centreOf({0, head})).length(),
                        sceneView.markRadiusOf({0, head}), 1);
        }
    }

    void headsFadeWithTheirEdges() {
        const Dataset dataset = parsed("g.gv", "digraph { a -> b }");
        const auto opacityOfHead = [&](double edgeOpacity) {
            return layerOfWhole(sceneOf(dataset, {.edgeOpacity = edgeOpacity}), "edges")
                .polygons.at(0)
                .fill.alpha;
        };
        VERIFY_BELOW(4 * opacityOfHead(0.1), opacityOfHead(1));
    }

    void aValueHasItsColourInEveryFigure() {
        const Scene before = ringWith({"Labour", "Labour", "Labour", "Green", "Unionist"});
        const Scene after = ringWith({"Green", "Green", "Unionist", "Green", "Labour"});
        for (const auto& [one, other] : {std::pair{0U, 4U}, {3U, 0U}, {4U, 2U}})
            QVERIFY(before.look().colourOf({0, one}) == after.look().colourOf({0, other}));
    }

    void aColumnCanBeForcedEitherWay() {
        const Attribute::Texts years{"1990", "2001", "1990", "2020"};
        QVERIFY(ringWith(years).look().coloursAmounts());
        QCOMPARE(legendOf(ringWith(years, {.colourScale = ColourScale::Categories})),
                 (Words{"value", "1990", "2001", "2020"}));
        QVERIFY(ringWith({"1", "2", "1"}, {.colourScale = ColourScale::Amounts})
                    .look()
                    .coloursAmounts());
    }

    void signedAmountsDivergeFromZero() {
        const Scene scene = ringWith({"-2.5", "0", "NA", "5"});
        QCOMPARE(legendOf(scene), (Words{"value", "-5", "0", "5", "no value"}));
        QVERIFY(scene.look().colourOf({0, 1}) == signedColour(0.5));
        QVERIFY(scene.look().colourOf({0, 2}) == quietGrey);
    }

    void theLegendListsOnlyWhatIsShown() {
        const Words listed =
            legendOf(ringWith({"ash", "elm", "oak"}, {.filterBy = "value", .filterFrom = "elm"}));
        QCOMPARE(listed, (Words{"value", "elm", "Filtered by value: 1 of 3 vertices"}));
    }

    void aNarrowLegendWrapsInsideThePicture() {
        const Scene scene =
            ringWith({"hornbeam", "sycamore", "whitebeam", "hawthorn", "blackthorn"});
        Rect room = Rect::at({}, {220, 300});
        const Layer legend = drawLegend(scene.look().legend(), {}, room);
        QCOMPARE(legend.texts.size(), 6U);
        for (const Text& text : legend.texts)
            QVERIFY(Rect::at({}, {220, 300}).contains(text.box()));
    }

    void aPersonPicksAColourAndAFont() {
        const Scene scene =
            ringWith({"a=b", "c;d", "a=b"},
                     {.font = "DejaVu Serif",
                      .colours = spellAssignments({{"a=b", "#102030"}, {"c;d", "teal"}})});
        QCOMPARE(scene.look().colourOf({0, 0}).hex(), 0x102030U);
        QCOMPARE(scene.look().colourOf({0, 1}).hex(), 0x008080U);
        QCOMPARE(layerOfWhole(scene, "legend").texts.at(0).block->font.family, "DejaVu Serif");
    }

    void aThinnedRingStaysNearTheWholeOne() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            Random random(seed);
            Ring ring;
            for (int i = 0; i < 500; ++i)
                ring.push_back((100 + random.uniform()) *
                               Vec2{std::cos(i / 79.6), std::sin(i / 79.6)});
            const Ring thinned = simplified(ring, 1.5);
            return thinned.size() < 60 && std::ranges::all_of(ring, [&](Vec2 point) {
                       return encloses(thinned, 0.98 * point) && !encloses(thinned, 1.02 * point);
                   });
        }));
    }
};

STRATA_SUITE(FigureTest)
#include "figure_test.moc"
