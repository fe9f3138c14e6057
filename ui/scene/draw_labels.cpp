#include "ui/scene/draw_labels.h"

#include <QFontMetricsF>
#include <algorithm>

namespace strata {
namespace {

std::vector<Node> candidatesInOrder(const Framing& framing, std::size_t level,
                                    std::span<const Vertex> inView) {
    const Scene& scene = framing.scene();
    const Highlight& highlight = scene.highlight();
    const bool showsAll = scene.look().showsLabels();
    if (!showsAll && (scene.style().labelling == Labelling::Off || !highlight.hasSelection() ||
                      highlight.selectedLevel() != level))
        return {};

    std::vector<std::tuple<bool, double, Vertex>> ranked;
    for (const Vertex v : inView) {
        const Highlight::Emphasis emphasis = highlight.emphasisOf({level, v});
        if (emphasis == Highlight::Emphasis::Dimmed ||
            (!showsAll && emphasis != Highlight::Emphasis::Selected))
            continue;
        ranked.emplace_back(emphasis != Highlight::Emphasis::Selected,
                            -scene.look().importanceOf({level, v}), v);
    }
    const auto tried = std::min(std::ssize(ranked), std::ptrdiff_t{3} * scene.style().labelCount);
    std::ranges::partial_sort(ranked, ranked.begin() + tried);
    std::vector<Node> nodes;
    for (const auto& entry : std::span(ranked.begin(), ranked.begin() + tried))
        nodes.push_back({level, std::get<Vertex>(entry)});
    return nodes;
}

}  // namespace

Layer drawLabels(const Framing& framing, std::size_t level, std::span<const Vertex> inView) {
    const Scene& scene = framing.scene();
    const Style& style = scene.style();
    Layer layer{.name = "labels"};
    const QFontMetricsF metrics(pictureFont(style.labelSize));
    const QRectF room = QRectF({}, framing.view().size).adjusted(0, 0, 0, -scene.legendHeight());
    for (const Node node : candidatesInOrder(framing, level, inView)) {
        if (std::ssize(layer.texts) == style.labelCount) break;
        const QString name = scene.look().nameOf(node);
        if (name.isEmpty()) continue;
        constexpr double padding = 2;
        const QSizeF size(metrics.horizontalAdvance(name) + 2 * padding, metrics.height());
        const double across = framing.markRadiusOf(node) + 1 + size.width() / 2;
        const double down = framing.markRadiusOf(node) + size.height() / 2;
        const std::array<QPointF, 4> beside{{{across, 0}, {-across, 0}, {0, -down}, {0, down}}};
        for (const QPointF offset : beside) {
            QRectF box({}, size);
            box.moveCenter(framing.centreOf(node) + (level > 0 ? QPointF() : offset));
            const auto isInTheWay = [&](const Box& other) { return other.rect.intersects(box); };
            if (!room.contains(box) || std::ranges::any_of(layer.boxes, isInTheWay)) continue;
            layer.boxes.push_back({box, scene.theme().background.faded(0.62)});
            layer.texts.push_back({box.topLeft() + QPointF(padding, metrics.ascent()), name,
                                   scene.theme().ink, style.labelSize});
            break;
        }
    }
    return layer;
}

}  // namespace strata
