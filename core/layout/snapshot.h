#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/balls.h"
#include "core/hierarchy/hierarchy.h"
#include "core/layout/diagram.h"

namespace strata {

/// What the vertices' labels are read from: the column, and the ids where it has no value.
struct LabelSource {
    VertexIds ids;
    std::optional<Attribute> column;

    static LabelSource of(const Dataset& dataset, const std::string& name);
    bool operator==(const LabelSource&) const = default;
};

/// A layout of a hierarchy at one moment. What it points to never changes, so threads share it.
struct Snapshot {
    std::shared_ptr<const Hierarchy> hierarchy;
    /// By level. While a layout runs, the levels that it has not reached are null.
    std::vector<std::shared_ptr<const Balls>> levels;
    /// On the levels below this the balls were grown side by side, so siblings do not overlap
    /// unless a person moved them, and each lies inside its parent. Above, a ball is at the
    /// centroid of its members and as large as they are many. Some of them may lie outside it.
    std::size_t grownLevels = 0;
    /// For an embedding in more than three dimensions, of which the levels then hold only a view.
    std::shared_ptr<const Vectors> embedding{};

    /// The vertices of the flat layout that this one took the place of, if any. The groups keep
    /// the hues that they had there.
    std::shared_ptr<const Points> flatPositions{};
    /// Null unless the layout is a diagram.
    std::shared_ptr<const Diagram> diagram{};
    /// The labels that a diagram was spaced for. A project file does not keep them.
    std::shared_ptr<const LabelSource> spacedFor{};

    bool isComplete() const { return !levels.empty() && levels.front() != nullptr; }
    /// The lowest level that has positions.
    std::size_t finestLevel() const;
    std::size_t dimension() const { return levels.back()->centres.columns(); }

    /// The input vertices' positions. The snapshot must reach level 0.
    const Points& positions() const { return levels.front()->centres; }
    /// A copy of the embedding if there is one, or else of the positions.
    Points coordinates() const;
};

/// Null unless the snapshot is a diagram that has kept room for its labels.
inline const Diagram* typesetDiagramOf(const Snapshot& snapshot) {
    return snapshot.diagram && snapshot.diagram->isTypeset() ? snapshot.diagram.get() : nullptr;
}

/// Gives the bends of an edge, from one end on.
using BendsOf = std::function<std::vector<Vec2>(Vertex from, Vertex to)>;

/// Null unless the snapshot has routes.
BendsOf bendsIn(const Snapshot& snapshot);

/// The centroids of the aggregates of level `above`, from the `positions` on `level`.
Points centroidsAbove(const Hierarchy& hierarchy, std::size_t level, const Points& positions,
                      std::size_t above);

/// The snapshot of any layout of `level`: the balls above it follow their members.
Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level, Balls balls);
Snapshot fitSnapshot(std::shared_ptr<const Hierarchy> hierarchy, std::size_t level,
                     Points positions);

}  // namespace strata
