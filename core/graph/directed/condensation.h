#pragma once

#include "core/graph/partition.h"
#include "core/support/progress.h"

/// The strong components of a directed graph, which is given as its outgoing arcs.
namespace strata {

/// Numbered so that every arc between two of them leads to the higher number.
Partition strongComponents(const GraphView& outgoing, const Progress& progress = {});

/// The acyclic graph of the strong components.
struct Condensation {
    /// O(arcs log arcs).
    explicit Condensation(const GraphView& outgoing, const Progress& progress = {});

    /// As strongComponents() numbers them.
    Partition components;
    /// Each component's successors, in rising order.
    Graph successors;

    /// For each component, the arcs on the longest path that leads to it.
    std::vector<Vertex> depths() const;
};

/// A strong component of several vertices.
struct CyclicComponent {
    std::vector<Vertex> members;
    std::vector<Vertex> cycle;  ///< A shortest one through the first member.
};

/// The largest first.
std::vector<CyclicComponent> cyclicComponents(const GraphView& outgoing,
                                              const Progress& progress = {});

/// For each arc of `successors`, whether a longer path joins its ends. O(components * arcs / 64).
std::vector<std::uint8_t> impliedArcs(const Condensation& condensation, const Progress& progress);

}  // namespace strata
