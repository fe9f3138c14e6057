#include <numbers>

#include "core/export/page/page_scene.h"
#include "core/scene/drawing/draw_nodes.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr std::size_t longestFact = 300;

/// The terms of Scene::vertexRadius(), which the viewer needs at any zoom.
Json packRadii(const PageScene& page, PackedColumns& packed) {
    const Scene& scene = page.scene;
    const Look& look = scene.look();
    const std::span<const Vertex> vertices = page.subset.vertices();
    const Scene::RadiusTerms terms = scene.radiusTerms();
    const double usual = terms.usualGrowth;
    packed.addEach(
        "vertices.size", vertices, [&](Vertex v) { return look.sizing().of(v); }, 1.0 / 128);
    packed.addEach(
        "vertices.growth", vertices, [&](Vertex v) { return scene.growthOf(v); }, usual / 128);
    packed.addEach(
        "vertices.room", scene.spacing() != nullptr ? vertices : vertices.first(0),
        [&](Vertex v) { return std::min(scene.spacing()->rooms[v], 1000 * usual); }, usual / 128);
    return {{"scale", terms.scale}, {"least", terms.least}, {"usualGrowth", usual}};
}

Json describeShapes() {
    Json shapes = Json::array();
    for (std::size_t number = 0; number < starPolygons.size(); ++number) {
        Json corners = Json::array();
        for (const Vec2 corner :
             number > 0 ? cornersOf(static_cast<VertexShape>(number), {}, 1) : Ring())
            corners.push_back(Json{corner.x, corner.y});
        shapes.push_back({{"reach", starPolygons[number].reach}, {"corners", corners}});
    }
    return shapes;
}

void packNames(const PageScene& page, PackedColumns& packed) {
    const Look& look = page.scene.look();
    std::string names;
    std::string ids;
    for (const Vertex v : page.subset.vertices()) {
        const std::string name = look.nameOf({0, v});
        const std::string id = oneLine(look.dataset().ids[v], longestFact);
        names.append(name.empty() ? id : name) += '\n';
        ids.append(name.empty() || id == name ? "" : id) += '\n';
    }
    packed.addLines("vertices.name", std::move(names));
    packed.addLines("vertices.id", std::move(ids));
}

void packLabelRooms(const PageScene& page, PackedColumns& packed) {
    const Diagram* diagram = page.scene.snapshot().diagram.get();
    std::vector<LabelRoom> rooms;
    for (const Vertex v :
         page.subset.vertices().first(diagram != nullptr ? page.subset.vertices().size() : 0))
        rooms.push_back(diagram->labels[v]);
    packed.addEach("rooms.side", rooms,
                   [](const LabelRoom& room) { return static_cast<int>(room.side); });
    // In 4096ths of a turn, so that an upright label stays exactly so.
    packed.addEach("rooms.turn", rooms, [](const LabelRoom& room) {
        return std::round(2048 * room.angle / std::numbers::pi);
    });
    packed.addEach("rooms.subtreeSize", rooms,
                   [](const LabelRoom& room) { return std::min(room.subtreeSize, 2U); });
    packed.addEach("rooms.isMinor", rooms, std::mem_fn(&LabelRoom::isMinor));
}

}  // namespace

Json packVertices(const PageScene& page, PackedColumns& packed) {
    const Scene& scene = page.scene;
    const Look& look = scene.look();
    const auto add = [&](const char* name, const auto& numberOf, double step = 1,
                         PackedColumns::Coding coding = PackedColumns::Coding::Values) {
        packed.addEach(
            name, page.subset.vertices(),
            [&](Vertex v) {
                return numberOf(Node{0, v});
            },
            step, coding);
    };
    const SceneView& sceneView = page.sceneView;
    constexpr auto nearby = PackedColumns::Coding::Differences;
    add(
        "vertices.x", [&](Node node) { return sceneView.centreOf(node).x; }, page.positionStep,
        nearby);
    add(
        "vertices.y", [&](Node node) { return sceneView.centreOf(node).y; }, page.positionStep,
        nearby);
    add(
        "vertices.depth", [&](Node node) { return page.depthOf(node); }, 1e-3);
    add("vertices.colour", [&](Node node) { return look.colourOf(node).hex(); });
    add("vertices.isIdle", [&](Node node) { return look.edges().isIdle(node.index); });
    add("vertices.shape", [&](Node node) { return look.shapeOf(node.index); });
    add("vertices.degree",
        [&](Node node) { return scene.hierarchy().graph(0).degree(node.index); });
    add(
        "vertices.importance",
        [&](Node node) { return std::clamp(std::log2(look.importanceOf(node)), -150.0, 150.0); },
        1.0 / 256);
    add("vertices.isInTinyComponent", [&](Node node) { return look.isInTinyComponent(node); });
    add("vertices.isDominant", [&](Node node) { return look.isDominant(node.index); });
    packNames(page, packed);
    packLabelRooms(page, packed);

    return {{"radius", packRadii(page, packed)},
            {"shapes", describeShapes()},
            {"cover", speckCoverOf(scene)},
            {"quietColour", quietGrey.hex()}};
}

Json packFacts(const PageScene& page, std::span<const std::string> omitted, PackedColumns& packed,
               std::string& note) {
    constexpr std::size_t mostBytes = 16'000'000;
    const Dataset& dataset = page.scene.look().dataset();
    const Attribute* labels = dataset.labelsBy(page.scene.style().labelBy);
    Json names = Json::array();
    std::string values;
    std::size_t leftOut = 0;
    for (const Attribute& attribute : dataset.attributes) {
        if (&attribute == labels || std::ranges::count(omitted, attribute.name) > 0) continue;
        const std::string lines = linesOf(page.subset.vertices(), [&](Vertex v) {
            return oneLine(attribute.shownText(v), longestFact);
        });
        if (values.size() + lines.size() > mostBytes) {
            ++leftOut;
            continue;
        }
        names.push_back(oneLine(attribute.name));
        values += lines;
    }
    packed.addLines("facts", std::move(values));
    if (leftOut > 0) note = "the page has no room for " + counted(leftOut, "attribute");
    return {{"names", names},
            {"weightName", dataset.hasWeights() ? oneLine(dataset.edgeColumnNames().front()) : ""}};
}

}  // namespace strata
