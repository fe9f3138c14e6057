#include "core/scene/drawing/level_sheet.h"

#include <cmath>

#include <fmt/core.h>

#include "core/scene/drawing/draw.h"
#include "core/scene/navigation.h"

namespace strata {
namespace {

constexpr std::size_t columns = 4;
constexpr double gap = 6;

Vector3 leadingPoint(const Scene& scene) {
    const std::size_t top = scene.hierarchy().topLevel();
    const std::span<const Vertex> sizes = scene.hierarchy().sizes(top);
    if (sizes.empty()) return {};
    const Vertex leader = scene.look().leaderOf(
        {top, static_cast<Vertex>(std::ranges::max_element(sizes) - sizes.begin())});
    const std::size_t finest = scene.nearestLevel(0);
    return inSpace(scene.balls(finest).centres[scene.hierarchy().ancestor(0, leader, finest)]);
}

void addFrame(const Rect& cell, const std::string& caption, const Theme& theme, Layer& frames) {
    frames.polygons.push_back(
        {{{cell.low, {cell.high.x, cell.low.y}, cell.high, {cell.low.x, cell.high.y}}},
         {},
         theme.ink.faded(0.3)});
    const Text text{typeset(caption), cell.low + Vec2{5, 3}, usualTextSize, theme.ink};
    frames.boxes.push_back({text.box().grown(2), theme.background.faded(0.8)});
    frames.texts.push_back(text);
}

}  // namespace

Picture drawLevelSheet(const Scene& scene, const View& view, const std::optional<Vector3>& focus,
                       const Progress& progress) {
    Style cellStyle = scene.style();
    cellStyle.showsLegend = false;
    cellStyle.labelCount = cellStyle.labelCount / 8 + 1;
    const Scene cells(scene.look().dataset(), scene.snapshot(), cellStyle);

    const std::size_t top = scene.hierarchy().topLevel();
    const auto rows = static_cast<double>(top + 1 - scene.nearestLevel(0));
    const Size step((view.size.width - gap) / columns,
                    (view.size.height - scene.legendHeight(view.size.width) - gap) / rows);
    const Size size = {std::max(1.0, step.width - gap), std::max(1.0, step.height - gap)};
    const Camera whole = fitAll(cells, {view.camera, size, 0});
    const double closest = std::max(
        3 * whole.zoom, size.height / 40 / scene.level(scene.nearestLevel(0)).typicalRadius);

    Picture sheet{view.size, scene.theme().background};
    Layer frames{.name = "frames"};
    for (std::size_t level = scene.nearestLevel(0); level <= top; ++level) {
        for (std::size_t column = 0; column < columns; ++column) {
            const double magnification =
                std::pow(closest / whole.zoom, static_cast<double>(column) / (columns - 1));
            const Camera camera{column == 0 ? whole.target : focus.value_or(leadingPoint(scene)),
                                whole.zoom * magnification, whole.yaw, whole.pitch};
            const Rect cell = Rect::at({gap + step.width * static_cast<double>(column),
                                        gap + step.height * static_cast<double>(top - level)},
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
    if (scene.legendHeight() > 0) sheet.layers.push_back(scene.legendIn(view.size));
    return sheet;
}

}  // namespace strata
