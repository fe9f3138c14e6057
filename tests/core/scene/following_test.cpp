#include "core/picture/following.h"

#include "core/scene/scene_view.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/scenes.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class FollowingTest : public QObject {
    Q_OBJECT

private slots:
    void everyMarkOfANodeOrAnEdgeNamesItsNodes() {
        const Dataset states = parsed("a.gv", "digraph { a -> a; a -> b; a -> b; b -> c; c -> d }");
        for (const EdgeStyle style : {EdgeStyle::Auto, EdgeStyle::Curved, EdgeStyle::Bundled}) {
            const Scene scene = sceneOf(states, {.edgeStyle = style}, {0, {1}});
            for (const char* name : {"edges", "selected-edges", "vertices", "selection"}) {
                const Layer layer = layerOfWhole(scene, name);
                VERIFY_ABOVE(layer.markCount(), 0U);
                QCOMPARE(layer.attachments->lines.size(), layer.lines.size());
                QCOMPARE(layer.attachments->curves.size(), layer.curves.size());
                QCOMPARE(layer.attachments->polygons.size(), layer.polygons.size());
                QCOMPARE(layer.attachments->discs.size(), layer.discs.size());
            }
        }
    }

    void followedMarksLieWhereAnotherViewHasTheirNodes() {
        const Dataset towns = realms(2500);
        const Scene scene(towns, layOut(towns.graph, {.dimension = 3}).snapshot);
        const SceneView before(scene, wholeView(scene));
        View turned = before.view();
        turned.camera.yaw += 0.7;
        const SceneView after(scene, turned);
        const auto moveOf = [&](Vertex v) {
            return NodeMove{before.centreOf({0, v}), after.centreOf({0, v})};
        };
        const Layer edges = followed(layerOfWhole(scene, "edges"), moveOf);
        VERIFY_ABOVE(edges.lines.size(), 2000U);
        for (std::size_t i = 0; i < edges.lines.size(); ++i) {
            const auto [tail, head] = edges.attachments->lines[i];
            VERIFY_BELOW((edges.lines[i].from() - moveOf(std::min(tail, head)).to).length(), 0.05);
            VERIFY_BELOW((edges.lines[i].to() - moveOf(std::max(tail, head)).to).length(), 0.05);
        }
    }

    void takingTheMovingMarksLeavesAllOthers() {
        const Scene scene = sceneOf(parsed("a.txt", "a b\nb c\nc d\nd e\n"));
        Layer edges = layerOfWhole(scene, "edges");
        QCOMPARE(takeMoving(edges, [](Vertex v) { return v == 1; }).lines.size(), 2U);
        QCOMPARE(edges.lines.size(), 2U);
        QCOMPARE(edges.attachments->lines.size(), 2U);
    }
};

STRATA_SUITE(FollowingTest)
#include "following_test.moc"
