#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/space/plane.h"

namespace strata {

/// The room that a layout has kept for a vertex's label.
struct LabelRoom {
    /// Where the label lies relative to its vertex. A turned label runs outwards along `angle`, and
    /// with None a vertex is labelled only when it is selected.
    enum class Side : std::uint32_t {
        Right,
        Left,
        Above,
        Below,
        UpperRight,
        LowerRight,
        UpperLeft,
        LowerLeft,
        Turned,
        None
    };

    Side side = Side::Right;
    float angle = 0;  ///< In radians from the x axis towards the y axis.
    float width = 0;
    float height = 0;
    /// In a tree, the size of the vertex's subtree, and otherwise 0. The larger are labelled first.
    Vertex subtreeSize = 0;
    /// Nonzero for a mere number, which is shown last and only where all labels have room.
    std::uint32_t isMinor = 0;
    /// The box around the label, for a vertex at the origin.
    Rect bounds() const;
};

/// The bends of a graph's edges.
class Routes {
public:
    Routes() = default;
    /// Each arc's bends begin at its offset. Only the arcs towards higher vertices have any.
    Routes(std::vector<Arc> offsets, std::vector<Vec2> bends)
        : offsets_(std::move(offsets)), bends_(std::move(bends)) {}

    /// Calls append(u, v, bends) for each edge, with u < v, to add its bends from u on.
    template <class Append>
    static Routes collect(const GraphView& graph, const Append& append) {
        Routes routes;
        routes.offsets_.reserve(graph.arcCount() + 1);
        for (Vertex u = 0; u < graph.vertexCount(); ++u) {
            for (const Vertex v : graph.neighbours(u)) {
                routes.offsets_.push_back(routes.bends_.size());
                if (u < v) append(u, v, routes.bends_);
            }
        }
        routes.offsets_.push_back(routes.bends_.size());
        return routes.empty() ? Routes() : routes;
    }

    bool empty() const { return bends_.empty(); }
    std::span<const Vec2> along(Arc arc) const {
        return empty() ? bends()
                       : bends().subspan(offsets_[arc], offsets_[arc + 1] - offsets_[arc]);
    }
    std::span<const Arc> offsets() const { return offsets_; }
    std::span<const Vec2> bends() const { return bends_; }

private:
    std::vector<Arc> offsets_;
    std::vector<Vec2> bends_;
};

/// What a layered drawing, a tree or a circle has besides its positions. A diagram lies in the
/// plane, and must not be turned or have its vertices nudged. One unit is an em of its labels.
struct Diagram {
    enum class Kind { Layers, TidyTree, RadialTree, TreeMap, Circle };

    static constexpr double vertexRadius = 0.32;
    /// From a vertex's centre to the near end of its label.
    static constexpr double labelOffset = 0.55;

    Kind kind = Kind::Layers;
    /// The unit vector along which the edges of layers or of a tidy tree run, and otherwise zero.
    Vec2 flow{};
    /// Whether an edge is a curve that passes its ends and bends along the flow. If not, it is
    /// straight between them.
    bool isSmooth = false;
    /// Whether each edge plainly runs away from a root, and so needs no arrowhead.
    bool impliesDirection = false;
    /// The positions for which the routes were made.
    std::vector<Vec2> anchors{};
    Routes routes{};
    std::vector<LabelRoom> labels{};
    double labelWidth = 14;  ///< A longer label is broken into lines.
    /// For branches that are drawn to scale: the column of their lengths, and the units that a
    /// length of 1 takes.
    std::string lengthColumn{};
    double unitsPerLength = 0;

    /// Whether the diagram has kept room for its labels. A tree map places them as any other layout
    /// does.
    bool isTypeset() const { return kind != Kind::TreeMap; }

    /// Whether an edge from one vertex to the other runs against the layers.
    bool goesBack(Vertex from, Vertex to) const {
        return kind == Kind::Layers && dot(anchors[to] - anchors[from], flow) < 0;
    }

    /// Overwrites `bends` with those of an edge, from `from` on. They follow its ends to wherever
    /// `positions` has them now.
    void bendsOf(const GraphView& graph, const Points& positions, Vertex from, Vertex to,
                 std::vector<Vec2>& bends) const;

    /// The diagram of another version of its `graph`. `rows` has each later vertex's earlier
    /// number, or noVertex.
    Diagram carriedTo(const GraphView& graph, const GraphView& later, std::span<const Vertex> rows,
                      const Points& positions) const;
};

}  // namespace strata
