#include "core/graph/data/digraph.h"

#include <fmt/format.h>

namespace strata {
namespace {

struct DigraphKey {
    using Result = Digraph;
    std::shared_ptr<const EdgeTable> table;
    bool operator==(const DigraphKey&) const = default;
};

/// Of at least one arc, so that it may end where it starts. Empty if there is none.
std::vector<Vertex> shortestWalk(const GraphView& arcs, Vertex from, Vertex to,
                                 const Partition* parts) {
    const auto rankOf = [&](Vertex v) { return parts != nullptr ? parts->rankOf(v) : v; };
    std::vector<Vertex> before(
        parts != nullptr ? parts->sizeOf(parts->partOf(from)) : arcs.vertexCount(), noVertex);
    std::vector<Vertex> reached{before[rankOf(from)] = from};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Vertex u : arcs.neighbours(reached[next])) {
            if (u == to) {
                std::vector<Vertex> walk{to, reached[next]};
                while (walk.back() != from) walk.push_back(before[rankOf(walk.back())]);
                std::ranges::reverse(walk);
                return walk;
            }
            if (parts != nullptr && parts->partOf(u) != parts->partOf(from)) continue;
            if (before[rankOf(u)] != noVertex) continue;
            before[rankOf(u)] = reached[next];
            reached.push_back(u);
        }
    }
    return {};
}

}  // namespace

Digraph::Digraph(const Dataset& dataset) : outgoing_(dataset.graph.shared()), incoming_(outgoing_) {
    if (!dataset.listedEdges) return;
    const EdgeTable& table = *dataset.listedEdges;
    const Graph& pairs = *dataset.graph;
    const Repeats repeats = dataset.repeats;
    std::vector<double> loops(pairs.vertexCount());
    looped_.resize(loops.size());
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (!table.isLoop(row)) continue;
        const Vertex v = table.edges[row].from;
        loops[v] = withEdge(looped_[v] ? loops[v] : NAN, table, row, repeats);
        looped_[v] = true;
    }
    const std::vector<double> outward = outwardWeights(pairs, table, repeats, true);
    const auto arcsOf = [&](bool areIncoming) {
        Adjacency arrays{.loops = AlignedVector<double>(loops)};
        for (Vertex v = 0; v < pairs.vertexCount(); ++v) {
            for (Arc arc = pairs.offsets()[v]; arc < pairs.offsets()[v + 1]; ++arc) {
                const Vertex u = pairs.targets()[arc];
                const double weight = outward[areIncoming ? pairs.arcBetween(u, v) : arc];
                if (std::isnan(weight)) continue;
                arrays.targets.push_back(u);
                arrays.weights.push_back(weight);
            }
            arrays.offsets.push_back(arrays.targets.size());
        }
        return std::make_shared<const Graph>(std::move(arrays));
    };
    outgoing_ = arcsOf(false);
    incoming_ = dataset.isDirected() ? arcsOf(true) : outgoing_;
}

std::shared_ptr<const Digraph> digraphOf(const Dataset& dataset) {
    return dataset.graph.cache().recall(DigraphKey{dataset.listedEdges},
                                        [&] { return Digraph(dataset); });
}

void requireDirections(const Dataset& dataset, std::string_view task) {
    if (!dataset.isDirected() && dataset.edgeCount() > 0)
        throw Error(fmt::format("{} needs directed edges; {}", task, howToDirect), "directed");
}

std::vector<Vertex> verticesReached(const Dataset& dataset, std::vector<Vertex> starts,
                                    Follow follow, Vertex hops) {
    const auto digraph = follow == Follow::Both ? nullptr : digraphOf(dataset);
    const Graph& arcs = !digraph                ? *dataset.graph
                        : follow == Follow::Out ? digraph->outgoing()
                                                : digraph->incoming();
    std::vector<Vertex> reached = std::move(starts);
    std::vector<Vertex> distances(arcs.vertexCount(), noVertex);
    for (const Vertex v : reached) distances[v] = 0;
    for (std::size_t next = 0; next < reached.size() && distances[reached[next]] < hops; ++next) {
        for (const Vertex u : arcs.neighbours(reached[next])) {
            if (distances[u] != noVertex) continue;
            distances[u] = distances[reached[next]] + 1;
            reached.push_back(u);
        }
    }
    std::ranges::sort(reached);
    return reached;
}

std::vector<Vertex> shortestPath(const GraphView& arcs, Vertex from, Vertex to) {
    return from == to ? std::vector{from} : shortestWalk(arcs, from, to, nullptr);
}

std::vector<Vertex> shortestCycle(const GraphView& arcs, Vertex v, const Partition* parts) {
    std::vector<Vertex> cycle = shortestWalk(arcs, v, v, parts);
    if (!cycle.empty()) cycle.pop_back();
    return cycle;
}

}  // namespace strata
