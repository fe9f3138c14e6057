#include "core/scene/drawing/draw_labels.h"

#include <algorithm>

#include "core/scene/drawing/label_places.h"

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

Disc discOf(const Framing& framing, Node node) {
    return {framing.centreOf(node), framing.markRadiusOf(node), {}};
}

/// None where the vertices are too many or too small to be told apart.
std::vector<Disc> obstaclesIn(const Framing& framing, std::size_t level,
                              std::span<const Vertex> inView) {
    std::vector<Disc> discs;
    if (level > 0 || inView.size() > 1500) return discs;
    for (const Vertex v : inView) {
        if (const Disc disc = discOf(framing, {0, v}); disc.radius > 2) discs.push_back(disc);
    }
    return discs;
}

}  // namespace

Layer drawLabels(const Framing& framing, std::size_t level, std::span<const Vertex> inView) {
    const Scene& scene = framing.scene();
    const Style& style = scene.style();
    Layer layer{.name = "labels", .kind = Layer::Kind::Labels};
    const std::vector<Node> candidates = candidatesInOrder(framing, level, inView);
    if (candidates.empty()) return layer;

    const Size view = framing.view().size;
    LabelPlaces places(Rect::at({}, {view.width, view.height - scene.legendHeight(view.width)}),
                       obstaclesIn(framing, level, inView));
    // The hubs lie where it is crowded, and would otherwise go unnamed.
    const int essentials =
        std::ssize(candidates) <= style.labelCount ? style.labelCount : style.labelCount / 6 + 1;
    for (int rank = 0; const Node node : candidates) {
        if (std::ssize(layer.texts) == style.labelCount) break;
        const std::string name = scene.look().nameOf(node);
        if (name.empty()) continue;
        const auto block = typeset(name);
        const Size size = style.labelSize * block->size;
        const std::optional<Rect> box =
            level > 0 ? places.around(framing.centreOf(node), size)
                      : places.beside(discOf(framing, node), size, rank++ < essentials);
        if (!box) continue;
        layer.texts.push_back({block, box->low, 1.0 * style.labelSize, scene.theme().ink,
                               scene.theme().background.faded(0.8), Text::Alignment::Left,
                               framing.centreOf(node), node.index});
    }
    return layer;
}

}  // namespace strata
