#include "core/scene/level_sheet.h"

#include <QPolygonF>
#include <cmath>

#include <fmt/core.h>

#include "core/scene/draw.h"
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

void placeIn(const QRectF& cell, Layer& layer) {
    const QPointF by = cell.topLeft();
    for (Line& line : layer.lines)
        line = lineBetween(QPointF(line.x1, line.y1) + by, QPointF(line.x2, line.y2) + by,
                           line.width, line.colour);
    for (Disc& disc : layer.discs) disc.centre += by;
    for (Box& box : layer.boxes) box.rect.translate(by);
    for (Text& text : layer.texts) text.baseline += by;
    layer.clip = cell;
}

void addFrame(const QRectF& cell, const QString& caption, const Theme& theme, Layer& frames) {
    const QPolygonF corners(cell);
    for (qsizetype i = 0; i < 4; ++i)
        frames.lines.push_back(lineBetween(corners[i], corners[i + 1], 1, theme.ink.faded(0.3)));
    frames.boxes.push_back({{cell.topLeft() + QPointF(1, 1),
                             QSizeF(8.0 * static_cast<double>(caption.size()) + 4, 18)},
                            theme.background.faded(0.8)});
    frames.texts.push_back({cell.topLeft() + QPointF(5, 14), caption, theme.ink});
}

}  // namespace

Picture drawLevelSheet(const Scene& scene, const View& view, const std::optional<Vector3>& focus) {
    Style cellStyle = scene.style();
    cellStyle.showsLegend = false;
    cellStyle.labelCount = cellStyle.labelCount / 8 + 1;
    const Scene cells(scene.look().dataset(), scene.snapshot(), cellStyle);

    const std::size_t top = scene.hierarchy().topLevel();
    const auto rows = static_cast<double>(top + 1 - scene.nearestLevel(0));
    const QSizeF step((view.size.width() - gap) / columns,
                      (view.size.height() - scene.legendHeight(view.size.width()) - gap) / rows);
    const QSizeF size = (step - QSizeF(gap, gap)).expandedTo({1, 1});
    const Camera whole = fitAll(cells, {view.camera, size, 0});
    const double closest = std::max(
        3 * whole.zoom, size.height() / 40 / scene.level(scene.nearestLevel(0)).typicalRadius);

    Picture sheet{view.size, scene.theme().background};
    Layer frames{.name = "frames"};
    for (std::size_t level = scene.nearestLevel(0); level <= top; ++level) {
        for (std::size_t column = 0; column < columns; ++column) {
            const double magnification =
                std::pow(closest / whole.zoom, static_cast<double>(column) / (columns - 1));
            const Camera camera{column == 0 ? whole.target : focus.value_or(leadingPoint(scene)),
                                whole.zoom * magnification, whole.yaw, whole.pitch};
            const QRectF cell({gap + step.width() * static_cast<double>(column),
                               gap + step.height() * static_cast<double>(top - level)},
                              size);
            for (Layer& layer : draw(cells, {camera, size, level}, {.leastRadius = 0.15}).layers) {
                layer.name = fmt::format("level-{}-zoom-{}-{}", level, column, layer.name);
                placeIn(cell, layer);
                sheet.layers.push_back(std::move(layer));
            }
            addFrame(cell,
                     column == 0 ? QStringLiteral("level %1").arg(level)
                                 : QStringLiteral("×%1").arg(magnification, 0, 'f',
                                                             magnification < 10 ? 1 : 0),
                     scene.theme(), frames);
        }
    }
    sheet.layers.push_back(std::move(frames));
    if (scene.legendHeight() > 0) sheet.layers.push_back(scene.legendIn(view.size));
    return sheet;
}

}  // namespace strata
