#include "core/picture/rasteriser.h"
#include "core/scene/drawing/draw_labels.h"
#include "core/scene/scene_view.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class DepthTest : public QObject {
    Q_OBJECT

private slots:
    void nearVerticesAreLargerAndClearerThanFarOnes() {
        const Dataset towns = realms(4000);
        const Scene scene(towns, layOut(towns.graph, {.dimension = 3}).snapshot,
                          {.enlargesHubs = false});
        const SceneView sceneView(scene, wholeView(scene));
        const Layer layer = layerOfWhole(scene, "vertices");
        const auto depthOf = [&](std::size_t i) {
            return sceneView.depthOf({0, layer.attachments->discs[i].tail});
        };
        const auto contrastOf = [](const Disc& disc) {
            return 3 * 255 - disc.fill.red - disc.fill.green - disc.fill.blue;
        };
        VERIFY_ABOVE(depthOf(0), depthOf(layer.discs.size() - 1));
        VERIFY_ABOVE(layer.discs.back().radius, 1.5 * layer.discs.front().radius);
        VERIFY_ABOVE(contrastOf(layer.discs.back()), 2 * contrastOf(layer.discs.front()));
    }

    void theCommunitiesAreNamedFromEverySide() {
        const Dataset towns = realms(4000);
        const Scene scene(towns, layOut(towns.graph, {.dimension = 3}).snapshot);
        const std::size_t level = scene.look().hueLevel();
        View view = wholeView(scene);
        for (int turn = 0; turn < 6; ++turn, view.camera.yaw += 1) {
            std::size_t named = 0;
            const Layer labels = layerNamed(draw(scene, view), "labels");
            for (const Text& text : labels.texts) {
                const Node node = nodeOf(text.key);
                if (node.level != level) continue;
                ++named;
                VERIFY_BELOW((text.anchor - SceneView(scene, view).centreOf(node)).length(), 1e-6);
            }
            VERIFY_ABOVE(2 * named, scene.balls(level).radii.size());
        }
    }

    void ballsDoNotHideEdgesThatAreColouredByLength() {
        const Dataset towns = realms(4000);
        const Scene scene(
            towns, layOut(towns.graph, {.method = "multilevel", .dimension = 3}).snapshot,
            {.edgeColour = "length", .labelling = Labelling::Off, .showsLegend = false});
        Picture picture = draw(scene, wholeView(scene, 2));
        const auto colouredPixels = [&] {
            const Image image = render(picture, {800, 600});
            return std::ranges::count_if(image.values(), [](Pixel pixel) {
                return std::abs(int(pixel >> 16U & 255U) - int(pixel & 255U)) > 50;
            });
        };
        const auto withBalls = colouredPixels();
        std::erase_if(picture.layers, [](const Layer& layer) { return layer.name != "edges"; });
        VERIFY_ABOVE(withBalls, 500);
        VERIFY_ABOVE(10 * withBalls, 8 * colouredPixels());
    }
};

STRATA_SUITE(DepthTest)
#include "depth_test.moc"
