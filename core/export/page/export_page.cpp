#include "core/export/page/export_page.h"

#include "core/export/page/page_scene.h"
#include "core/export/page/viewer.h"
#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"
#include "core/scene/margins.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The style's title, or else the graph's name in words: "wiki-science.mtx.gz" is "Wiki science".
std::string titleOf(const Scene& scene) {
    if (!trimmed(scene.style().title).empty()) return oneLine(scene.style().title, 200);
    std::string name = scene.look().dataset().name;
    name.erase(0, name.find_last_of("/\\") + 1);
    for (const std::string& extension : {extensionOf(name), contentExtensionOf(name)}) {
        if (lowerCase(name).ends_with(extension) && extension.size() < 9)
            name.resize(name.size() - extension.size());
    }
    std::ranges::replace_if(
        name, [](char letter) { return letter == '_' || letter == '-'; }, ' ');
    name = oneLine(name, 200);
    if (!name.empty() && name[0] >= 'a' && name[0] <= 'z')
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name.empty() ? "Map" : name;
}

/// The bounds of all that is drawn. Hidden vertices count, so that a filter does not move the map.
Rect boundsOnPage(const SceneView& sceneView) {
    const Scene& scene = sceneView.scene();
    Rect bounds;
    for (std::size_t level = 0; level <= scene.hierarchy().topLevel(); ++level) {
        if (level > 0 && !scene.showsOuterBalls(level)) continue;
        for (Node node{level, 0}; node.index < scene.balls(level).radii.size(); ++node.index)
            bounds.include(Rect::around(sceneView.centreOf(node), sceneView.ballRadiusOf(node)));
    }
    if (!scene.is3D() && !bounds.isEmpty())
        bounds.include(sceneView.pixelsOf(scene.level(0).bounds));
    if (bounds.isEmpty()) bounds.include(Vec2{});
    return bounds.size().isEmpty() ? bounds.grown(1) : bounds;
}

Json describeRules() {
    Json all = Json::object();
    for (const auto& [name, value] : allRules) all[name] = value;
    return all;
}

/// Null unless the scene is a diagram that has kept room for its labels.
Json describeDiagram(const Scene& scene) {
    const Diagram* diagram = scene.diagram();
    if (diagram == nullptr) return nullptr;
    const Vec2 flow = diagram->isSmooth ? diagram->flow : Vec2{};
    const auto& [low, high] = scene.labelOverhang();
    return {{"isRouted", scene.routing() != nullptr},
            {"isCircle", scene.isCircle()},
            {"flow", Json{flow.x, -flow.y}},
            {"labelWidth", diagram->labelWidth},
            {"overhang", Json{-low.x, high.y, high.x, -low.y}}};
}

/// What the viewer needs to go to a view: its camera unless that is fitted, and its selection.
Json describeView(const PageView& shown, const PageScene& page) {
    const Scene& scene = page.scene;
    const auto& [camera, size, level] = shown.view.view;
    const Vec2 middle = Projector(page.sceneView.view().camera, {})(camera.target);
    Json members = Json::array();
    for (const Vertex v : verticesIn(scene.hierarchy(), shown.selection)) {
        if (page.subset.indexOf(v) != noVertex) members.push_back(page.subset.indexOf(v));
    }
    return {{"middle", shown.view.staysFitted ? Json() : Json{middle.x, middle.y}},
            {"extent", Json{size.width / camera.zoom, size.height / camera.zoom}},
            {"members", members},
            {"isOfGroups", shown.selection.level > 0}};
}

/// Adds the columns and the settings of one scene, which may be that of a named view. Returns a
/// note on what they leave out.
std::string packScene(const Scene& scene, const PageContent& content, const PageView* shown,
                      PackedColumns& packed, const Progress& progress) {
    const PageSubset subset(scene,
                            shown != nullptr && shown->selection.level == 0 ? shown->selection.nodes
                                                                            : std::vector<Vertex>(),
                            progress);
    const SceneView sceneView(scene, {scene.is3D() ? Camera::oblique() : Camera{}});
    const Rect bounds = boundsOnPage(sceneView);
    const double extent = bounds.size().longSide();
    const double typicalRadius = scene.level(0).typicalRadius;
    const PageScene page{scene, subset, sceneView,
                         std::clamp(typicalRadius / 128, extent / 0x1p40, extent / 0x1p16),
                         progress};

    std::string noteOnFacts;
    Json settings{{"title", titleOf(scene)},

                  {"caption", asParagraphs(scene.style().caption)},
                  {"view", shown != nullptr ? describeView(*shown, page) : Json()},
                  {"cut", subset.noteOnVertices()},
                  {"background", scene.theme().background.hex()},
                  {"ink", scene.theme().ink.hex()},
                  {"isDark", scene.style().themeKind == ThemeKind::Dark},
                  {"isSmallGraph", scene.isSmallGraph()},
                  {"is3D", scene.is3D()},
                  {"rules", describeRules()},
                  {"bounds", Json{bounds.low.x, bounds.low.y, bounds.high.x, bounds.high.y}},
                  {"typicalRadius", typicalRadius},
                  {"positionStep", page.positionStep},
                  {"labels", packLabels(page, packed)},
                  {"diagram", describeDiagram(scene)},
                  {"legend", describeLegend(scene)}};
    settings["vertices"] = packVertices(page, packed);
    progress.checkpoint();
    settings["facts"] = packFacts(page, content.omittedColumns, packed, noteOnFacts);
    progress.checkpoint();
    settings["strokes"] = packStrokes(page, packed);
    progress.checkpoint();
    settings["aggregates"] = packAggregates(page, packed);

    std::vector<std::string> notes{
        subset.note(), noteOnFacts,
        scene.is3D() ? "the page shows a flat view of the three dimensions" : ""};
    std::erase(notes, "");
    const std::string note = joined(notes, "; ");
    settings["note"] = note;
    packed.addLines("settings", compactText(settings) + '\n');
    return subset.noteOnVertices().empty() ? note : note + "; --rank-by chooses another measure";
}

}  // namespace

bool isPagePath(std::string_view path) {
    const std::string extension = extensionOf(path);
    return extension == ".html" || extension == ".htm";
}

std::string exportPage(const std::string& path, const Scene& scene, const PageContent& content,
                       const Progress& progress) {
    if (!scene.snapshot().isComplete()) throw UsageError("only a finished layout makes a page");
    progress.report("Exporting", 0);
    // A selection would leave its dimming in the colours, and a scene may still await its regions.
    const bool isReady = !scene.highlight().hasSelection() &&
                         (scene.outlines() != Outlines::Regions || scene.regionShapes() != nullptr);
    PackedColumns packed;
    std::string note = isReady ? packScene(scene, content, nullptr, packed, progress)
                               : packScene(scene.restyled(scene.style(), false, progress), content,
                                           nullptr, packed, progress);
    packed.addLines("views", linesOf(content.views,
                                     [](const PageView& view) { return oneLine(view.name, 200); }));
    for (const PageView& view : content.views) {
        packed.beginVariant();
        packScene(*view.scene, content, &view, packed, progress);
    }
    progress.report("Exporting", 0.6);
    writeFile(path, viewerAround(titleOf(scene), packed.html(progress)));
    return note;
}

}  // namespace strata
