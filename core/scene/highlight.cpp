#include "core/scene/highlight.h"

#include <algorithm>

namespace strata {

std::vector<Vertex> verticesIn(const Hierarchy& hierarchy, const Selection& selection) {
    std::vector<Vertex> nodes = selection.nodes;
    for (std::size_t level = selection.level; level-- > 0;) {
        std::vector<Vertex> members;
        for (const Vertex node : nodes)
            std::ranges::copy(hierarchy.partition(level).members(node),
                              std::back_inserter(members));
        nodes = std::move(members);
    }
    std::ranges::sort(nodes);
    return nodes;
}

Highlight::Highlight(const Hierarchy& hierarchy, const Selection& selection, const Pins* pins)
    : selection_(selection) {
    if (pins != nullptr) pins_.push_back(*pins);
    for (std::size_t level = 0; pins != nullptr && level < hierarchy.topLevel(); ++level) {
        Pins above(hierarchy.partition(level).partCount(), 1);
        for (Vertex v = 0; v < pins_[level].size(); ++v)
            above[hierarchy.partition(level).partOf(v)] &= pins_[level][v];
        pins_.push_back(std::move(above));
    }
    if (selection.empty()) return;

    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level)
        levels_.emplace_back(hierarchy.graph(level).vertexCount(), Emphasis::Dimmed);
    for (const Vertex v : selection.nodes) {
        for (const Vertex u : hierarchy.graph(selection.level).neighbours(v))
            levels_[selection.level][u] = Emphasis::Plain;
    }
    for (const Vertex v : selection.nodes) levels_[selection.level][v] = Emphasis::Selected;
    for (std::size_t level = selection.level; level-- > 0;) {
        for (Vertex v = 0; v < levels_[level].size(); ++v)
            levels_[level][v] = levels_[level + 1][hierarchy.partition(level).partOf(v)];
    }
    for (std::size_t level = selection.level; level < hierarchy.topLevel(); ++level) {
        for (Vertex v = 0; v < levels_[level].size(); ++v) {
            if (levels_[level][v] != Emphasis::Dimmed)
                levels_[level + 1][hierarchy.partition(level).partOf(v)] = Emphasis::Plain;
        }
    }
}

}  // namespace strata
