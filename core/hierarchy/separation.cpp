#include "core/hierarchy/separation.h"

#include <algorithm>
#include <cmath>

namespace strata {

Separations::Separations(const Hierarchy& hierarchy, std::size_t level,
                         std::span<const Vertex> among) {
    constexpr double almostNone = 0.003;
    constexpr double many = 0.06;
    const Graph& graph = hierarchy.graph(level);
    std::unordered_map<Vertex, double> volumes;
    for (Vertex i = 0; i < (among.empty() ? graph.vertexCount() : among.size()); ++i) {
        const Vertex v = among.empty() ? i : among[i];
        if (graph.degree(v) > 0) volumes[v] = graph.volume(v);
    }
    // Any cut through a mesh or a road network crosses few edges, so that is no evidence.
    const bool isArbitrary = hierarchy.grouping().kind == Grouping::Kind::Regions;
    for (const auto& entry : volumes) {
        graph.forNeighbours(entry.first, [&](Vertex other, double weight) {
            if (other < entry.first) return;
            const double share = weight / std::min(entry.second, volumes.at(other));
            const double separation =
                isArbitrary ? 0 : std::log(share / many) / std::log(almostNone / many);
            if (separation < 1)
                ofLinked_[keyOfPair(entry.first, other)] =
                    static_cast<float>(std::max(0.0, separation));
        });
    }
}

double Separations::between(Vertex a, Vertex b) const {
    const auto found = ofLinked_.find(keyOfPair(a, b));
    return found == ofLinked_.end() ? 1 : found->second;
}

double isolationOf(const Graph& level, Vertex aggregate) {
    constexpr double little = 0.05;
    constexpr double much = 0.3;
    const double volume = level.volume(aggregate);
    const double leaving = volume > 0 ? 1 - 2 * level.loop(aggregate) / volume : 0;
    return std::clamp((much - leaving) / (much - little), 0.0, 1.0);
}

}  // namespace strata
