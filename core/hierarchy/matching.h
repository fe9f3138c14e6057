#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/random.h"

namespace strata {

/// The modularity gain of merging two vertices, times half the graph's volume.
class MergeGain {
public:
    explicit MergeGain(const GraphView& graph);

    double volume(Vertex v) const { return volumes_[v]; }

    /// For groups with these volumes and `weight` between them.
    double ofVolumes(double a, double b, double weight) const {
        return weight - (a * inverseRoot_) * (b * inverseRoot_);  // symmetric to the last bit
    }
    double operator()(Vertex u, Vertex v, double weight) const {
        return ofVolumes(volumes_[u], volumes_[v], weight);
    }

private:
    std::vector<double> volumes_;
    double inverseRoot_ = 0;
};

struct MatchingLimits {
    Vertex merges = noVertex;   ///< The most vertices that may go; the best merges are kept.
    Vertex members = noVertex;  ///< The most members that an aggregate should collect.
    bool allowLoss = false;     ///< Whether merges that lower modularity count.
};

/// One round of merging. Returns a label for each vertex, equal within a new aggregate.
///
/// An edge is matched when its gain is the largest at both its ends. A vertex left over joins its
/// best neighbour's pair, so that a hub takes many leaves at once. When that pair is full, those
/// who wanted to join it group with each other. `members` counts what each vertex already holds.
std::vector<Vertex> matchByModularity(const GraphView& graph, std::span<const Vertex> members,
                                      const MatchingLimits& limits, Seed seed);

}  // namespace strata
