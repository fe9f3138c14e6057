#include <QTest>
#include <algorithm>
#include <set>

#include "core/graph/data/time_axis.h"
#include "core/picture/rasteriser.h"
#include "core/scene/look/style_checks.h"
#include "core/scene/named_view.h"
#include "core/scene/scene_view.h"
#include "core/support/assignments.h"
#include "core/support/dates.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Dataset grove() {
    Dataset dataset = parsed("g.csv",
                             "source,target,tie\nash,elm,shades\nelm,oak,feeds\noak,ash,\noak,yew,"
                             "leans\nash,elm,twice\n");
    dataset.attributes = {Attribute("height", Attribute::Numbers{5, 20, 40, NAN})};
    return dataset;
}

std::set<std::string> labelsOf(const Scene& scene) {
    const std::vector<std::string> words = wordsOf(layerOfWhole(scene, "labels"));
    return {words.begin(), words.end()};
}

Text labelReading(const Scene& scene, const std::string& words) {
    for (const Text& text : layerOfWhole(scene, "labels").texts) {
        if (text.block->text() == words) return text;
    }
    throw Error("no label reads " + words);
}

using WordSet = std::set<std::string>;

}  // namespace

class FinishingTest : public QObject {
    Q_OBJECT

private slots:
    void aShapeIsPaintedAsItsCornersSay() {
        for (std::size_t number = 1; number < starPolygons.size(); ++number) {
            const Disc disc{
                {40.13, 40.29}, 30, Colour::rgb(0), {}, false, static_cast<VertexShape>(number)};
            const Image image = render(
                {{80, 80}, Colour::rgb(0xffffff), {{.name = "", .discs = {disc}}}}, {80, 80});
            const Ring corners = polygonOf(disc).rings[0];
            std::size_t wrong = 0;
            for (std::size_t i = 0; i < image.values().size(); ++i) {
                const std::size_t row = i / 80;
                const Vec2 pixel{static_cast<double>(i % 80) + 0.5, static_cast<double>(row) + 0.5};
                wrong += ((image.values()[i] & 0xffU) < 128) != encloses(corners, pixel) ? 1 : 0;
            }
            VERIFY_BELOW(wrong, 8U);
        }
    }

    void eachValueHasItsShapeUntilTheyRunOut() {
        Dataset dataset{"", share(cycle(24))};
        Attribute::Texts kinds;
        for (int v = 0; v < 24; ++v)
            kinds.push_back(
                v == 23 ? "" : std::string(1, static_cast<char>('a' + (v < 18 ? v % 6 : v))));
        dataset.attributes = {Attribute("kind", kinds)};
        const Scene scene = sceneOf(dataset, {.shapeBy = "kind"});
        std::set<VertexShape> shapes;
        for (const Disc& disc : layerOfWhole(scene, "vertices").discs) shapes.insert(disc.shape);
        QCOMPARE(shapes.size(), 8U);
        QVERIFY(scene.look().shapeOf(1) == scene.look().shapeOf(7) &&
                scene.look().shapeOf(18) == scene.look().shapeOf(22));
        QCOMPARE(wordsOf(layerOfWhole(scene, "legend")),
                 (std::vector<std::string>{"kind", "a", "b", "c", "d", "e", "f", "5 rarer values",
                                           "no value"}));
    }

    void aFixedRangeGivesAValueOneColourInAnyGraph() {
        const Scene scene = sceneOf(grove(), {.colourBy = "height", .colourRange = "10,30"});
        QVERIFY(scene.look().colourOf({0, 0}) == amountColour(0) &&
                scene.look().colourOf({0, 1}) == amountColour(0.5) &&
                scene.look().colourOf({0, 2}) == amountColour(1));
        QCOMPARE(wordsOf(layerOfWhole(scene, "legend")),
                 (std::vector<std::string>{"height", "≤ 10", "≥ 30", "no value"}));
        for (const char* bad : {"30,10", "5", "a,b", "0,inf"})
            VERIFY_CONTAINS(failureOf<UsageError>([&] {
                                checkApplies({{"colour-range", bad}},
                                             {.colourBy = "height", .colourRange = bad}, grove());
                            }),
                            "LOW,HIGH");
    }

    void oneColourReachesEveryEdge() {
        const Layer edges =
            layerOfWhole(sceneOf(parsed("g.csv", "source,target,weight\na,b,1\nb,c,-2\n"),
                                 {.edgeColour = "#123456"}),
                         "edges");
        QCOMPARE(edges.lines.at(0).colour.hex(), 0x123456U);
        QCOMPARE(edges.curves.at(0).colour.hex(), 0x123456U);
        VERIFY_CONTAINS(failureOf<UsageError>([] { checkStyle({.edgeColour = "dull"}); }),
                        "--edge-colour");
    }

    void theTitleCaptionAndLegendKeepClearOfEachOtherAndOfTheGraph() {
        for (const Corner corner :
             {Corner::BottomLeft, Corner::BottomRight, Corner::TopLeft, Corner::TopRight}) {
            const Scene scene = sceneOf(grove(), {.colourBy = "height",
                                                  .title = "A grove",
                                                  .caption = "First line\nSecond line",
                                                  .legendCorner = corner,
                                                  .legendTexts = "height=Metres;no value="});
            const Picture picture = draw(scene, wholeView(scene));
            QCOMPARE(wordsOf(layerNamed(picture, "legend")),
                     (std::vector<std::string>{"Metres", "5", "40"}));
            QCOMPARE(layerNamed(picture, "caption").texts.at(0).block->lines.size(), 2U);
            std::vector<Rect> boxes;
            for (const char* name : {"legend", "title", "caption"})
                boxes.push_back(boundsOf(layerNamed(picture, name).polygons.at(0).rings[0]));
            QCOMPARE(boxes[0].centre().x > 400,
                     corner == Corner::BottomRight || corner == Corner::TopRight);
            QCOMPARE(boxes[0].centre().y < 300,
                     corner == Corner::TopLeft || corner == Corner::TopRight);
            for (const Disc& disc : layerNamed(picture, "vertices").discs)
                boxes.push_back(Rect::around(disc.centre, disc.radius));
            for (std::size_t i = 0; i < 3; ++i) {
                for (std::size_t j = i + 1; j < boxes.size(); ++j)
                    QVERIFY(!boxes[i].grown(-0.01).overlaps(boxes[j]));
            }
        }
    }

    void anExpressionLabelsExactlyItsVertices() {
        const Dataset dataset = realms(5000);
        std::string expression = "false";
        for (int id = 1; id < 5000; id += 200) expression += fmt::format(" or id == '{}'", id);
        const Scene scene =
            sceneOf(dataset, {.labelling = Labelling::Off, .labelWhere = expression});
        std::set<Vertex> labelled;
        for (const Text& text : layerOfWhole(scene, "labels").texts)
            labelled.insert(text.key.index);
        QCOMPARE(labelled.size(), 25U);
        QVERIFY(std::ranges::all_of(labelled, [](Vertex v) { return v % 200 == 0; }));
    }

    void labelsFollowTheirOwnRanking() {
        QCOMPARE(labelsOf(sceneOf(grove(), {.labelCount = 2, .rankBy = "height"})),
                 (WordSet{"oak", "elm"}));
    }

    void singleLabelsAreHiddenRewordedAndMoved() {
        const Scene scene =
            sceneOf(grove(), {.edgeLabelBy = "tie",
                              .labelTexts = "elm=Old elm;edge ash > elm #2=again",
                              .labelPlaces = "yew=hide;ash=0,3;edge elm > oak=hide;nobody=show",
                              .notes = "oak=Planted in 1900"});
        QCOMPARE(labelsOf(scene),
                 (WordSet{"ash", "Old elm", "oak", "Planted in 1900", "shades", "again", "leans"}));
        QCOMPARE(scene.look().labelChoices().unusedNames(), std::vector<std::string>{"nobody"});
        const SceneView sceneView(scene, wholeView(scene));
        const Text ash = labelReading(scene, "ash");
        VERIFY_NEAR(ash.box().centre().y, std::min(sceneView.centreOf({0, 0}).y + 36, 590.0), 2);
        QCOMPARE(layerOfWhole(scene, "leaders").lines.size(), 2U);
        const Vec2 middle = sceneView.centreOf({0, 2}).towards(sceneView.centreOf({0, 3}), 0.5);
        VERIFY_BELOW((labelReading(scene, "leans").box().centre() - middle).length(), 1);
    }

    void aLabelsNameReadsBackWhateverTheIds() {
        QVERIFY(holdsForAnySeed(40, [](Seed seed) {
            const Dataset dataset = seed % 2 == 0 ? arbitraryMultigraph(seed)
                                                  : parsed("g.csv",
                                                           "source,target\nnote a,a > b\na > b,b "
                                                           "#2\nregion 1:a,note a\nx=y;z,b #2\n");
            const Scene plain = sceneOf(dataset);
            Random random(seed);
            LabelKey key = labelKeyOf({0, random.below(dataset.graph->vertexCount())});
            if (dataset.edgeCount() > 0 && random.below(2) == 0) {
                const Vertex row = random.below(static_cast<Vertex>(dataset.edgeCount()));
                key = {LabelKey::Kind::Edge, 0, dataset.edges()->edges[row].from, row};
                if (!dataset.edges()->counts(row)) return true;
            }
            const Style style{.labelPlaces =
                                  spellAssignments({{plain.look().settingOf(key), "hide"}})};
            return LabelChoices(dataset, plain.hierarchy(), style).isHidden(key);
        }));
    }

    void aRegionsNameIsMovedOutWithALeader() {
        const Scene plain = sceneOf(realms(3000));
        const LabelKey key = layerOfWhole(plain, "labels").texts.at(0).key;
        QVERIFY(key.level > 0);
        const auto placed = [&](const char* place) {
            return plain.restyled(
                {.labelPlaces = spellAssignments({{plain.look().settingOf(key), place}})}, false);
        };
        QCOMPARE(std::ranges::count(layerOfWhole(placed("hide"), "labels").texts, key, &Text::key),
                 0);
        QCOMPARE(layerOfWhole(placed("0.02,0"), "leaders").lines.size(), 0U);
        QCOMPARE(layerOfWhole(placed("1.5,0"), "leaders").lines.size(), 1U);
    }

    void aNamedViewFollowsItsVertexIntoAnotherLayout() {
        const Dataset dataset = realms(400);
        const Scene scene = sceneOf(dataset);
        View view = wholeView(scene);
        view.camera = fitNode(scene, view, {0, 17});
        view.camera.target = inSpace(scene.snapshot().positions()[17]);
        const Selection selection = selectionOfEdges(*dataset.edges(), {3, 40});
        const NamedView named = namedViewOf("Near", scene, {view, true, false}, selection);
        QVERIFY(viewIn(named, dataset, scene.snapshot()).view == view);
        QVERIFY(selectionIn(named, dataset, scene.hierarchy()) == selection);
        const Snapshot other = layOut(dataset.graph, {.seed = 9}).snapshot;
        VERIFY_BELOW(distance(viewIn(named, dataset, other).view.camera.target,
                              inSpace(other.positions()[17])),
                     1e-9);
    }

    void anAxisHasRoundTicks() {
        const auto labelsIn = [](Interval range, TimeScale scale) {
            std::string all;
            for (const Tick& tick : ticksOf(range, scale, 6)) all += tick.label + '|';
            return all;
        };
        const auto at = [](const char* time) { return periodOf(time).value().interval.first; };
        QCOMPARE(labelsIn({2001, 2004}, TimeScale::Plain), "2001|2002|2003|2004|");
        QCOMPARE(labelsIn({at("2010-11-08"), at("2016-01-25")}, TimeScale::Calendar),
                 "2011|2012|2013|2014|2015|2016|");
        QCOMPARE(labelsIn({at("2020-02-10"), at("2021-01-05")}, TimeScale::Calendar),
                 "2020-04|2020-07|2020-10|2021-01|");
        QCOMPARE(labelsIn({at("2020-02-10T15:00"), at("2020-02-11T13:00")}, TimeScale::Calendar),
                 "18:00|2020-02-11|06:00|12:00|");
        QCOMPARE(labelsIn({5, 5}, TimeScale::Plain), "");
    }

    void theSpansOfAnAnimationMissNoEdge() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            Random random(seed);
            std::string table = "source,target,time\n";
            for (Vertex row = 1 + random.below(150); row > 0; --row)
                table += fmt::format("{},{},{}\n", row, row + 1,
                                     seed % 2 == 0 ? isoTime(1e9 + 977.0 * random.below(100'000))
                                                   : exactText(random.uniform(0, 9)));
            const Dataset dataset = parsed("g.csv", table);
            const std::size_t count = 1 + random.below(30);
            const std::vector<TimeSpan> spans = spansThrough({}, dataset, count);
            std::size_t seen = 0;
            for (const TimeSpan& span : spans) seen += during(dataset, span).edgeCount();
            return spans.size() == count && seen >= dataset.edgeCount();
        }));
    }
};

STRATA_SUITE(FinishingTest)
#include "finishing_test.moc"
