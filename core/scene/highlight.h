#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/data/digraph.h"
#include "core/layout/layout.h"
#include "core/scene/look/look.h"

namespace strata {

/// Some nodes of one level, or some edges with their ends. All are in rising order.
struct Selection {
    std::size_t level = 0;
    std::vector<Vertex> nodes{};
    std::vector<Vertex> edges{};  ///< Rows of the dataset's edges.
    bool isReversed = false;      ///< Of two vertices, the higher was chosen first.
    /// Set by withPath(): the vertices along it in order, and whether it has to go against an edge.
    std::vector<Vertex> path{};
    bool defiesDirection = false;

    bool empty() const { return nodes.empty(); }
    bool contains(Node node) const {
        return node.level == level && std::ranges::binary_search(nodes, node.index);
    }
    bool operator==(const Selection&) const = default;
};

/// Selects the edges in `rows`, with their ends.
Selection selectionOfEdges(const EdgeTable& table, std::vector<Vertex> rows);

/// All that lies downstream or upstream of some vertices, with the edges that lead there, in a span
/// of time.
Selection selectionReached(const Dataset& dataset, const TimeSpan& span, std::vector<Vertex> starts,
                           Follow follow);

/// The edges that lie on a cycle in a span of time. Throws Error if they have no directions.
Selection selectionOfCycles(const Dataset& dataset, const TimeSpan& span,
                            const Progress& progress = {});

/// Whether it is just two vertices, which asks for a path.
bool isPair(const Selection& selection);

/// Of a pair, a shortest path from the first vertex to the second, over the edges of a span of
/// time. Any other selection, and a pair that no path joins, stays as it is.
Selection withPath(Selection selection, const Dataset& dataset, const TimeSpan& span);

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

    /// Members have their aggregate's emphasis. An aggregate that holds a selected node is plain.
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
