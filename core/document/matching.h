#pragma once

#include <unordered_map>

#include "core/document/document.h"
#include "core/support/space/geometry.h"

/// Which vertex of one version of a graph is which in the next.
namespace strata {

/// For each vertex of `dataset`, the one of `earlier` with its id, or noVertex. One that the steps
/// of either version have renamed is found under its other id.
std::vector<Vertex> matchVertices(const Dataset& earlier, const Dataset& dataset,
                                  std::span<const Step> earlierSteps = {},
                                  std::span<const Step> steps = {});

/// A layout, and the row in it of each vertex of a later graph, or noVertex.
struct MatchedPlacement : Placement {
    std::vector<Vertex> rows{};
    /// For the vertices that are not at their row's place.
    std::unordered_map<Vertex, std::vector<double>> places{};

    bool has(Vertex v) const { return rows[v] != noVertex; }
    ConstPoint of(Vertex v) const {
        const auto own = places.find(v);
        return own != places.end() ? ConstPoint(own->second) : snapshot.positions()[rows[v]];
    }
};

/// For the layout of `before`, or its whole layout. A group that `after` collapses takes the row of
/// a member, and lies at their centroid.
MatchedPlacement matchPlacement(const Placement& placement, const Document& before,
                                const Document& after);

/// Gives the members of each group that `after` opens the row of its vertex in the `shown` layout,
/// and places around it. They lie as they did in the `whole` layout, if there is one.
void placeOpened(MatchedPlacement& shown, const MatchedPlacement* whole, const Document& before,
                 const Document& after);

}  // namespace strata
