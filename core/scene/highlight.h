#pragma once

#include <cstdint>
#include <vector>

#include "core/layout/layout.h"
#include "core/scene/look/look.h"

namespace strata {

/// Some nodes of one level, in rising order.
struct Selection {
    std::size_t level = 0;
    std::vector<Vertex> nodes{};

    bool empty() const { return nodes.empty(); }
    bool contains(Node node) const {
        return node.level == level && std::ranges::binary_search(nodes, node.index);
    }
    bool operator==(const Selection&) const = default;
};

/// The input vertices inside a selection, in rising order.
std::vector<Vertex> verticesIn(const Hierarchy& hierarchy, const Selection& selection);

/// How a selection and the pins show on every level.
class Highlight {
public:
    enum class Emphasis : std::uint8_t { Dimmed, Plain, Selected };

    Highlight() = default;
    Highlight(const Hierarchy& hierarchy, const Selection& selection, const Pins* pins);

    bool hasSelection() const { return !levels_.empty(); }
    const Selection& selection() const { return selection_; }
    std::size_t selectedLevel() const { return selection_.level; }
    bool hasPins() const { return !pins_.empty(); }

    /// Members share their aggregate's. Above the selection, what holds any of it is plain.
    Emphasis emphasisOf(Node node) const {
        return levels_.empty() ? Emphasis::Plain : levels_[node.level][node.index];
    }
    /// An aggregate is pinned if all its members are.
    bool isPinned(Node node) const { return !pins_.empty() && pins_[node.level][node.index] != 0; }

private:
    Selection selection_;
    std::vector<std::vector<Emphasis>> levels_;
    std::vector<Pins> pins_;
};

}  // namespace strata
