#include "core/export/page/export_page.h"

#include "core/export/page/sheet.h"
#include "core/export/page/viewer.h"
#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct Page {
    std::string html;
    std::string note;  ///< What it leaves out of the scene, or empty.
};

/// Of all that is drawn, with the hidden vertices, so that a filter does not move the map.
Rect boundsOnSheet(const Framing& framing) {
    const Scene& scene = framing.scene();
    Rect bounds;
    for (std::size_t level = 0; level <= scene.hierarchy().topLevel(); ++level) {
        if (level > 0 && !scene.showsOuterBalls(level)) continue;
        for (Node node{level, 0}; node.index < scene.balls(level).radii.size(); ++node.index)
            bounds.include(Rect::around(framing.centreOf(node), framing.ballRadiusOf(node)));
    }
    if (!scene.isSolid() && !bounds.isEmpty())
        bounds.include(framing.pixelsOf(scene.level(0).bounds));
    if (bounds.isEmpty()) bounds.include(Vec2{});
    return bounds.size().isEmpty() ? bounds.grown(1) : bounds;
}

Json describeRules() {
    Json all = Json::object();
    for (const auto& [name, value] : allRules) all[name] = value;
    return all;
}

Json describeLabels(const Scene& scene) {
    const Style& style = scene.style();
    return {{"font", oneLine(style.font)},
            {"size", style.labelSize},
            {"most", style.labelCount},
            {"wantsMost", scene.isReadable() || style.labelCount != Style{}.labelCount},
            {"wantsEvery", scene.wantsEveryLabel()},
            {"areOff", style.labelling == Labelling::Off},
            {"namesVertices", scene.look().showsLabels()}};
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

Page composeUnselected(const Scene& scene, const Progress& progress) {
    progress.report("Exporting", 0);
    const Excerpt excerpt(scene, progress);
    const Framing framing(scene, {scene.isSolid() ? Camera::oblique() : Camera{}});
    const Rect bounds = boundsOnSheet(framing);
    const double extent = bounds.size().longSide();
    const double typicalRadius = scene.level(0).typicalRadius;
    const Sheet sheet{scene, excerpt, framing,
                      std::clamp(typicalRadius / 128, extent / 0x1p40, extent / 0x1p16), progress};

    Parcel parcel;
    std::string noteOnFacts;
    const std::string title = oneLine(scene.look().dataset().name, 200);
    Json settings{{"background", scene.theme().background.hex()},
                  {"ink", scene.theme().ink.hex()},
                  {"isDark", scene.style().themeKind == ThemeKind::Dark},
                  {"isReadable", scene.isReadable()},
                  {"isSolid", scene.isSolid()},
                  {"rules", describeRules()},
                  {"bounds", Json{bounds.low.x, bounds.low.y, bounds.high.x, bounds.high.y}},
                  {"typicalRadius", typicalRadius},
                  {"grain", sheet.grain},
                  {"labels", describeLabels(scene)},
                  {"diagram", describeDiagram(scene)},
                  {"legend", describeLegend(scene)}};
    settings["vertices"] = packVertices(sheet, parcel);
    progress.checkpoint();
    settings["facts"] = packFacts(sheet, parcel, noteOnFacts);
    progress.report("Exporting", 0.3);
    settings["strokes"] = packStrokes(sheet, parcel);
    progress.checkpoint();
    settings["aggregates"] = packAggregates(sheet, parcel);
    progress.report("Exporting", 0.6);

    std::vector<std::string> notes{
        excerpt.note(), noteOnFacts,
        scene.isSolid() ? "the page shows a flat view of the three dimensions" : ""};
    std::erase(notes, "");
    const std::string note = joined(notes, "; ");
    settings["note"] = note;
    parcel.addLines("settings", compactText(settings) + '\n');
    return {viewerAround(title.empty() ? "Map" : title, parcel.html(progress)), note};
}

Page composePage(const Scene& scene, const Progress& progress) {
    if (!scene.snapshot().isComplete()) throw UsageError("only a finished layout makes a page");
    // A selection would leave its dimming in the colours, and a scene may still await its regions.
    const bool isReady = !scene.highlight().hasSelection() &&
                         (scene.outlines() != Outlines::Regions || scene.atlas() != nullptr);
    return isReady ? composeUnselected(scene, progress)
                   : composeUnselected(scene.restyled(scene.style(), false, progress), progress);
}

}  // namespace

bool isPagePath(std::string_view path) {
    const std::string extension = extensionOf(path);
    return extension == ".html" || extension == ".htm";
}

std::string exportPage(const std::string& path, const Scene& scene, const Progress& progress) {
    const Page page = composePage(scene, progress);
    writeFile(path, page.html);
    return page.note;
}

}  // namespace strata
