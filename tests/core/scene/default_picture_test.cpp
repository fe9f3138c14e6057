#include <QTest>
#include <algorithm>
#include <numeric>
#include <set>

#include "core/graph/generated/families.h"
#include "core/scene/look/category_colours.h"
#include "core/scene/scene_view.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/graphs.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// How many pieces the vertices fall into, if only the edges that are plain to see join them.
std::size_t visiblePieces(const Scene& scene) {
    const Layer edges = layerOfWhole(scene, "edges");
    std::vector<Vertex> pieces(scene.hierarchy().graph(0).vertexCount());
    std::iota(pieces.begin(), pieces.end(), 0);
    for (std::size_t i = 0; i < edges.lines.size(); ++i) {
        const auto [tail, head] = edges.attachments->lines[i];
        if (edges.lines[i].colour.alpha * edges.lines[i].width >= 35)
            std::ranges::replace(pieces, Vertex{pieces[tail]}, Vertex{pieces[head]});
    }
    return std::set(pieces.begin(), pieces.end()).size();
}

Dataset withLongNames(Dataset dataset, Seed seed, Vertex mostWords) {
    Random random(seed);
    Attribute::Texts names;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) {
        std::string& name = names.emplace_back("No. " + std::to_string(v));
        for (Vertex words = random.below(mostWords); words > 0; --words) name += " lichen";
    }
    dataset.attributes = {Attribute("label", names)};
    dataset.attributes[0].role = Role::Label;
    return dataset;
}

}  // namespace

class DefaultPictureTest : public QObject {
    Q_OBJECT

private slots:
    void whatIsConnectedLooksConnectedWhateverTheWeights() {
        QVERIFY(holdsForAnySeed(10, [](Seed seed) {
            Random random(seed);
            std::string table = "source,target,weight\n";
            for (Vertex u = 1; u < 70; ++u) {
                for (Vertex v = 0; v < u; ++v) {
                    if (v + 1 == u || random.uniform() < 0.3)
                        table +=
                            fmt::format("v{},v{},{}\n", u, v,
                                        std::pow(10, random.uniform(-3, 3) - (u == 69 ? 7 : 0)));
                }
            }
            return visiblePieces(sceneOf(parsed("g.csv", table))) == 1;
        }));
    }

    void aBridgeBetweenRegionsIsDark() {
        std::string table = "source,target\nhub0,hub1\nhub1,hub2\nhub2,hub3\nhub3,hub0\n";
        for (int leaf = 0; leaf < 2800; ++leaf)
            table += fmt::format("hub{},leaf{}\n", leaf % 4, leaf);
        const Layer edges = layerOfWhole(sceneOf(parsed("g.csv", table)), "edges");
        std::size_t dark = 0;
        for (std::size_t i = 0; i < edges.lines.size(); ++i) {
            const auto [tail, head] = edges.attachments->lines[i];
            if (std::max(tail, head) < 4 && edges.lines[i].colour.alpha > 128) ++dark;
        }
        QCOMPARE(dark, 4U);
    }

    void aFewCategoriesAreEasyToTellApart() {
        VERIFY_NEAR(differenceBetween(Colour::rgb(0), Colour::rgb(0xffffff)), 1, 1e-3);
        QVERIFY(holdsForAnySeed(200, [](Seed seed) {
            Random random(seed);
            std::vector<std::string> values(2 + random.below(3));
            for (std::size_t i = 0; i < values.size(); ++i)
                values[i] = fmt::format("v{}-{}", i, random.below(1000));
            const std::vector<Colour> colours = coloursOfValues(values, Palette::Vivid);
            for (std::size_t i = 0; i < colours.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    // Orange and mustard are 0.11 apart.
                    if (differenceBetween(colours[i], colours[j]) <
                        (values.size() == 2 ? 0.28 : 0.17))
                        return false;
                }
            }
            return true;
        }));
    }

    void aWhiteVertexHasAnOutlineAndEdgesOnAnOpaqueLegend() {
        Dataset dataset{"", share(cycle(6))};
        dataset.attributes = {Attribute("sex", Attribute::Texts(6, "male"))};
        const Picture picture = [&] {
            const Scene scene = sceneOf(dataset, {.colourBy = "sex", .colours = "male=white"});
            return draw(scene, wholeView(scene));
        }();
        const Disc disc = layerNamed(picture, "vertices").discs.at(0);
        QCOMPARE(disc.fill.hex(), 0xffffffU);
        QVERIFY(disc.rim.alpha == 255 && disc.rim.green < 160);
        VERIFY_BELOW(int{layerNamed(picture, "edges").lines.at(0).colour.green}, 160);
        QCOMPARE(int{layerNamed(picture, "legend").polygons.at(0).fill.alpha}, 255);
    }

    void theSidesOfATwoModeGraphDifferAndTheLegendNamesThem() {
        const Dataset dataset = readCase("two-mode-with-figures.csv");
        const Scene scene = sceneOf(dataset, withOwnLook({}, dataset));
        dataset.graph->forEdges([&](Vertex u, Vertex v, double) {
            QVERIFY(scene.look().shapeOf(u) != scene.look().shapeOf(v));
            QVERIFY(scene.look().colourOf({0, u}) != scene.look().colourOf({0, v}));
        });
        QCOMPARE(wordsOf(layerOfWhole(scene, "legend")),
                 (std::vector<std::string>{"side", "Company", "Investor"}));
        for (const char* oneMode :
             {"source,target\na,x\na,y\nb,x\n", "boss,clerk\na,x\na,y\nb,z\n"})
            QCOMPARE(withOwnLook({}, parsed("g.csv", oneMode)).shapeBy, "");
    }

    void aLabelCoversNoHubAndIsNearestToItsOwnDisc() {
        QVERIFY(holdsForAnySeed(12, [](Seed seed) {
            const Scene scene =
                sceneOf(withLongNames(realms(40 + Random(seed).below(300), seed), seed, 3));
            const Picture picture = draw(scene, wholeView(scene));
            const std::vector<Disc> discs = layerNamed(picture, "vertices").discs;
            std::set<Vertex> led;
            for (const Ends ends :
                 layerNamed(picture, "leaders").attachments.value_or(Attachments{}).lines)
                led.insert(ends.tail);
            for (const Text& text : layerNamed(picture, "labels").texts) {
                const auto gapTo = [&](Vertex v) {
                    return std::max(0.0, text.box().distanceTo(discs[v].centre) - discs[v].radius);
                };
                for (Vertex v = 0; v < discs.size(); ++v) {
                    if (v == text.key.index || discs[v].radius <= Rules::leastAvoidedRadius)
                        continue;
                    const bool isHub = scene.look().sizing().of(v) >= 1.5 && discs[v].radius >= 3;
                    if ((isHub && gapTo(v) == 0) ||
                        (!led.contains(text.key.index) && gapTo(v) + 1e-6 < gapTo(text.key.index)))
                        return false;
                }
            }
            return true;
        }));
    }

    void underAHundredVerticesEachHasItsName() {
        QVERIFY(holdsForAnySeed(16, [](Seed seed) {
            const Vertex count = 30 + Random(seed).below(70);
            const Dataset dataset =
                seed % 2 == 0 ? realms(count, seed) : Dataset{"", share(star(count - 1))};
            const Scene scene = sceneOf(withLongNames(dataset, seed, 3));
            const std::vector<Text> labels = layerOfWhole(scene, "labels").texts;
            for (std::size_t i = 0; i < labels.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    if (labels[i].box().overlaps(labels[j].box())) return false;
                }
            }
            return labels.size() == dataset.graph->vertexCount();
        }));
    }

    void longNamesLeaveMostOfTheMapFree() {
        const Scene scene = sceneOf(withLongNames(realms(600), 1, 40));
        double area = 0;
        for (const Text& text : layerOfWhole(scene, "labels").texts)
            area += text.box().size().area();
        VERIFY_ABOVE(area, 0.03 * wholeView(scene).size.area());
        VERIFY_BELOW(area, 0.3 * wholeView(scene).size.area());
    }

    void arrowheadsWaitUntilARegionIsNear() {
        std::string table = "source,target,type\n";
        realms(2500).graph->forEdges(
            [&](Vertex u, Vertex v, double) { table += fmt::format("{},{},Directed\n", u, v); });
        const Scene scene = sceneOf(parsed("g.csv", table), {.outlines = Outlines::Regions});
        View view = wholeView(scene);
        QCOMPARE(layerNamed(draw(scene, view), "edges").polygons.size(), 0U);
        view.camera = fitNode(scene, view, {0, 7});
        VERIFY_ABOVE(layerNamed(draw(scene, view), "edges").polygons.size(), 20U);
    }

    void aFirstNameThatIsANumberHidesNoLabels() {
        const Scene scene = sceneOf(parsed("g.csv", "source,target\n1984,Emma\nEmma,Ulysses\n"));
        QCOMPARE(layerNamed(draw(scene, wholeView(scene)), "labels").texts.size(), 3U);
    }

    void tinyComponentsMakeABlockWithoutRegions() {
        std::string table = "source,target\n";
        realms(4000).graph->forEdges(
            [&](Vertex u, Vertex v, double) { table += fmt::format("{},{}\n", u, v); });
        for (int pair = 0; pair < 40; ++pair) table += fmt::format("a{0},b{0}\n", pair);
        const Scene scene = sceneOf(parsed("g.csv", table));
        Rect block;
        for (Vertex v = 0; v < scene.hierarchy().graph(0).vertexCount(); ++v) {
            if (!scene.look().isInTinyComponent({0, v})) continue;
            block.include(Vec2{scene.balls(0).centres[v][0], scene.balls(0).centres[v][1]});
            QVERIFY(scene.regionShapes()
                        ->regions(scene.outermostLevel())[scene.look().groupOf(v)]
                        .outlines.empty());
        }
        VERIFY_BELOW(block.size().longSide(), 4 * block.size().shortSide());
        VERIFY_BELOW(block.size().longSide(), 0.4 * scene.level(0).bounds.size().longSide());
    }
};

STRATA_SUITE(DefaultPictureTest)
#include "default_picture_test.moc"
