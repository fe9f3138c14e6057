#include "core/hierarchy/own_hierarchy.h"

#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/hierarchy/communities/gathering.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The strongest tie of a piece to another group. A tie to a hub says little, so it counts less.
struct OutsideTie {
    Vertex member = 0;
    Vertex outsider = noVertex;
    double strength = 0;
};

std::vector<OutsideTie> outsideTiesOf(const Graph& graph, std::span<const Vertex> groupOf,
                                      const Partition& pieces) {
    std::vector<OutsideTie> ties(pieces.partCount());
    parallelFor(pieces.partCount(), [&](Vertex piece) {
        OutsideTie& best = ties[piece] = {pieces.members(piece).front()};
        for (const Vertex v : pieces.members(piece)) {
            graph.forNeighbours(v, [&](Vertex u, double weight) {
                const double strength = weight / std::sqrt(graph.degree(u));
                if (groupOf[u] != groupOf[v] && strength > best.strength) best = {v, u, strength};
            });
        }
    });
    return ties;
}

/// The edges inside the groups, and a chain through the pieces of each that makes it connected.
Graph graphInsideGroups(const Graph& graph, std::span<const Vertex> groupOf,
                        const Progress& progress) {
    EdgeList list{graph.vertexCount()};
    const auto add = [&](Vertex u, Vertex v, double weight) {
        list.edges.push_back({u, v});
        if (graph.isWeighted()) list.weights.push_back(weight);
    };
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        if (groupOf[u] == groupOf[v]) add(u, v, weight);
    });
    const Partition pieces = connectedPieces(graph, groupOf);
    std::vector<OutsideTie> ties = outsideTiesOf(graph, groupOf, pieces);
    std::ranges::sort(ties, {}, [&](const OutsideTie& tie) {
        const bool isTied = tie.outsider != noVertex;
        return std::array{groupOf[tie.member], isTied ? groupOf[tie.outsider] : noVertex,
                          isTied ? pieces.partOf(tie.outsider) : noVertex, tie.outsider,
                          tie.member};
    });
    const double weight = graph.meanWeight();
    for (std::size_t i = 1; i < ties.size(); ++i) {
        if (groupOf[ties[i - 1].member] == groupOf[ties[i].member])
            add(ties[i - 1].member, ties[i].member, weight);
    }
    return buildGraph(list, nullptr, progress);
}

bool haveRoomForParts(const OwnGroups::Level& finest) {
    constexpr double largestUndivided = 40;
    std::vector<Vertex> sizes(finest.names.size());
    for (const Vertex group : finest.groupOf) ++sizes[group];
    return typicalSize(sizes, std::vector<std::uint8_t>(sizes.size(), 1)) > largestUndivided;
}

}  // namespace

Hierarchy buildOwnHierarchy(std::shared_ptr<const Graph> graph, const OwnGroups& groups,
                            double resolution, const Progress& progress) {
    Hierarchy hierarchy(std::move(graph));
    const OwnGroups::Level& finest = groups.levels.front();
    if (haveRoomForParts(finest)) {
        const Hierarchy inner =
            buildCommunityLevels({std::make_shared<const Graph>(graphInsideGroups(
                                      hierarchy.graph(0), finest.groupOf, progress)),
                                  progress, resolution});
        for (std::size_t level = 0; level < inner.topLevel(); ++level) {
            progress.checkpoint();
            if (inner.partition(level).partCount() > finest.names.size())
                hierarchy.addLevel(inner.partition(level));
        }
    }
    const std::size_t below = hierarchy.topLevel();
    std::vector<Vertex> groupOfPart(hierarchy.graph(below).vertexCount());
    for (Vertex v = 0; v < finest.groupOf.size(); ++v)
        groupOfPart[hierarchy.ancestor(0, v, below)] = finest.groupOf[v];
    for (const OwnGroups::Level& level : groups.levels) {
        hierarchy.addLevel(Partition(&level == &finest ? groupOfPart : level.groupOf));
        hierarchy.setNames(hierarchy.topLevel(), level.names);
    }
    hierarchy.setGrouping({.kind = Grouping::Kind::Communities,
                           .level = below + 1,
                           .evidence = 1,
                           .origin = Grouping::Origin::Columns,
                           .resolution = resolution});
    return hierarchy;
}

}  // namespace strata
