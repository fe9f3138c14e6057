#include "core/layout/diagram.h"

#include <algorithm>

namespace strata {

Rect LabelRoom::bounds() const {
    using enum Side;
    if (side == None) return Rect::around({}, 0);
    if (side == Turned) {
        const Vec2 end = (Diagram::labelOffset + width) * Vec2{std::cos(angle), std::sin(angle)};
        return boundsOf(std::array{Vec2{}, end}).grown(height / 2);
    }
    constexpr std::array<Vec2, 8> ways{
        {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}};
    const Vec2 way = ways.at(static_cast<std::size_t>(side));
    return Rect::around(
        {way.x * (Diagram::labelOffset + width / 2), way.y * (Diagram::vertexRadius + height / 2)},
        Size{width, height});
}

void Diagram::bendsOf(const GraphView& graph, const Points& positions, Vertex from, Vertex to,
                      std::vector<Vec2>& bends) const {
    bends.clear();
    if (routes.empty() || from == to) return;
    const auto [low, high] = std::minmax(from, to);
    const auto moveOf = [&](Vertex v) {
        return Vec2{positions[v][0], positions[v][1]} - anchors[v];
    };
    const Vec2 chord = anchors[high] - anchors[low];
    const bool isSideways = flow.x != 0;
    for (const Vec2 bend : routes.along(graph.arcBetween(low, high))) {
        // A bend keeps its share of the way along the flow, and along the edge where there is none.
        const Vec2 axis = flow == Vec2{} ? chord : isSideways ? Vec2{chord.x, 0} : Vec2{0, chord.y};
        const double share =
            std::clamp(dot(bend - anchors[low], axis) / (dot(axis, axis) + 1e-300), 0.0, 1.0);
        bends.push_back(bend + moveOf(low).towards(moveOf(high), share));
    }
    if (from > to) std::ranges::reverse(bends);
}

Diagram Diagram::carriedTo(const GraphView& graph, const GraphView& later,
                           std::span<const Vertex> rows, const Points& positions) const {
    Diagram carried = *this;
    carried.anchors.clear();
    carried.labels.clear();
    for (Vertex v = 0; v < rows.size(); ++v) {
        const bool isNew = rows[v] == noVertex;
        carried.anchors.push_back(isNew ? Vec2{positions[v][0], positions[v][1]}
                                        : anchors[rows[v]]);
        carried.labels.push_back(isNew ? LabelRoom{} : labels[rows[v]]);
    }
    carried.routes = Routes::collect(later, [&](Vertex u, Vertex v, std::vector<Vec2>& bends) {
        const auto [low, high] = std::minmax(rows[u], rows[v]);
        if (high == noVertex || !std::ranges::binary_search(graph.neighbours(low), high)) {
            carried.impliesDirection = false;
            return;
        }
        const std::span<const Vec2> own = routes.along(graph.arcBetween(low, high));
        bends.insert(bends.end(), own.begin(), own.end());
        if (rows[u] > rows[v]) std::reverse(bends.end() - std::ssize(own), bends.end());
    });
    return carried;
}

}  // namespace strata
