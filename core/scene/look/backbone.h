#pragma once

#include <span>
#include <vector>

#include "core/hierarchy/hierarchy.h"
#include "core/scene/look/edge_look.h"

namespace strata {

/// The edges that never fade, so that what is connected looks connected. They are the few that
/// hold two groups together, and in a small graph also a spanning forest of the strongest.
class Backbone {
public:
    Backbone() = default;
    /// `groups` are the vertices' aggregates on `level`.
    Backbone(const Hierarchy& hierarchy, std::size_t level, std::span<const Vertex> groups,
             const EdgeLook& edges);

    /// For an arc of the input graph.
    bool holds(Arc arc) const { return !arcs_.empty() && arcs_[arc]; }
    /// The least ink of such an edge, as optical density.
    double density() const { return density_; }

private:
    std::vector<bool> arcs_;
    double density_ = 0;
};

}  // namespace strata
