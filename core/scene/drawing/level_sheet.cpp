#include "core/scene/drawing/level_sheet.h"

#include <cmath>
#include <ranges>

#include <fmt/format.h>

#include "core/scene/drawing/draw.h"
#include "core/scene/margins.h"
#include "core/scene/navigation.h"
#include "core/support/space/geometry.h"
#include "core/support/statistics.h"

namespace strata {
namespace {

constexpr std::size_t columns = 4;
constexpr double gap = 6;

/// The last cell of a row. It shows a node among its nearest, however large or lonely they are, so
/// that it is never one flat colour.
Camera closeUpOf(const Scene& scene, const View& whole, Node node) {
    const Balls& balls = scene.balls(node.level);
    std::vector<double> distances;
    for (Vertex v = 0; v < balls.radii.size(); ++v)
        distances.push_back(distance(balls.centres[v], balls.centres[node.index]));
    const auto count = static_cast<double>(distances.size());
    const double shown = std::min(count / 6, node.level == 0 ? 40.0 : 12.0);
    const double radius =
        std::max(quantileOf(std::move(distances), shown / count), 1.25 * balls.radii[node.index]);
    Camera camera = whole.camera;
    camera.target = inSpace(balls.centres[node.index]);
    camera.zoom = std::max(1.5 * camera.zoom, whole.size.shortSide() / 2 / radius);
    return camera;
}

void addFrame(const Rect& cell, const std::string& caption, const Theme& theme, Layer& frames) {
    frames.polygons.push_back({{cornersOf(cell)}, {}, theme.ink.faded(0.3)});
    const Text text{typeset(caption), cell.low + Vec2{5, 3}, usualTextSize, theme.ink};
    frames.boxes.push_back({text.box().grown(2), theme.background.faded(0.8)});
    frames.texts.push_back(text);
}

}  // namespace

Picture drawLevelSheet(const Scene& scene, const View& view, const std::optional<Vector3>& focus,
                       const Progress& progress) {
    Style cellStyle = scene.style();
    cellStyle.showsLegend = false;
    cellStyle.title = cellStyle.caption = "";
    cellStyle.labelCount = std::min(cellStyle.labelCount, 8);
    const Scene cells = scene.restyled(cellStyle, false, progress);
    Margins margins =
        drawMargins(scene.legend({{}, {}, scene.hierarchy().topLevel()}), view.size, scene.style());
    Picture sheet{view.size, scene.theme().background};
    if (scene.hierarchy().graph(0).vertexCount() == 0) return sheet;

    const std::size_t top = scene.hierarchy().topLevel();
    const auto rows = static_cast<double>(top + 1 - scene.nearestLevel(0));
    const Size step((view.size.width - gap) / columns, (margins.room.size().height - gap) / rows);
    const Size size = {std::max(1.0, step.width - gap), std::max(1.0, step.height - gap)};
    const std::size_t finest = scene.nearestLevel(0);
    const Vertex subject = subjectOf(cells, focus);

    Layer frames{.name = "frames"};
    for (std::size_t level = finest; level <= top; ++level) {
        const Camera whole = fitAll(cells, {view.camera, size, level});
        const Camera closest =
            closeUpOf(cells, {whole, size, level},
                      {level, scene.hierarchy().ancestor(finest, subject, level)});
        for (std::size_t column = 0; column < columns; ++column) {
            const Camera camera =
                whole.towards(closest, static_cast<double>(column) / (columns - 1));
            const double magnification = camera.zoom / whole.zoom;
            const Rect cell = Rect::at(
                {gap + step.width * static_cast<double>(column),
                 margins.room.low.y + gap + step.height * static_cast<double>(top - level)},
                size);
            for (Layer& layer : draw(cells, {camera, size, level}, {}, progress).layers) {
                layer.name = fmt::format("level-{}-zoom-{}-{}", level, column, layer.name);
                layer.moveBy(cell.low);
                layer.clip = cell;
                sheet.layers.push_back(std::move(layer));
            }
            addFrame(cell,
                     column == 0
                         ? fmt::format("level {}", level)
                         : fmt::format("×{:.{}f}", magnification, magnification < 10 ? 1 : 0),
                     scene.theme(), frames);
        }
    }
    sheet.layers.push_back(std::move(frames));
    std::ranges::move(margins.layers, std::back_inserter(sheet.layers));
    return sheet;
}

}  // namespace strata
