#include <algorithm>
#include <numeric>

#include "core/hierarchy/coarseners.h"
#include "core/hierarchy/local_moves.h"
#include "core/hierarchy/matching.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The modularity of the partition that a coarse graph stands for.
double modularityOfVertices(const GraphView& graph) {
    const double total =
        parallelSum(graph.vertexCount(), [&](Vertex v) { return graph.volume(v); });
    return parallelSum(graph.vertexCount(), [&](Vertex v) {
        return 2 * graph.loop(v) / total - square(graph.volume(v) / total);
    });
}

/// Whether the peak of modularity is distinct enough from the level below to be a level itself.
bool deservesLevel(const GraphView& peak, const GraphView& below) {
    return peak.vertexCount() <= below.vertexCount() / 2 &&
           modularityOfVertices(peak) > modularityOfVertices(below) + 0.02;
}

}  // namespace

Coarsened coarsenByMatching(const CoarseningStep& step) {
    const Vertex fineCount = step.graph.vertexCount();
    std::vector<Vertex> labels(fineCount);
    std::iota(labels.begin(), labels.end(), 0);
    std::vector<Vertex> members(fineCount, 1);
    Graph coarse;
    GraphView current = step.graph;

    // Hubs may outgrow the mean aggregate, but not so far that their insides become slow to draw.
    MatchingLimits limits{.members = std::max(64U, 12 * (fineCount / step.target))};
    for (Seed round = 0; current.vertexCount() > step.target; ++round) {
        step.progress.checkpoint();
        const Vertex count = current.vertexCount();
        // Losses are taken a few at a time, so that they are really the least ones.
        limits.merges = std::min(count - step.target, limits.allowLoss ? count / 4 + 1 : count);
        const Partition merged(
            matchByModularity(current, members, limits, step.seed << 16U | round));

        const bool isGainSpent = !limits.allowLoss && count - merged.partCount() <= count / 64;
        if (merged.partCount() < count) {
            std::vector<Vertex> grown(merged.partCount());
            parallelFor(merged.partCount(), [&](Vertex part) {
                for (const Vertex v : merged.members(part)) grown[part] += members[v];
            });
            members = std::move(grown);
            parallelFor(fineCount, [&](Vertex v) { labels[v] = merged.partOf(labels[v]); });
            if (current.edgeCount() >
                std::max<std::size_t>(step.graph.edgeCount() / 2, 4 * std::size_t{fineCount})) {
                coarse =
                    {};  // a dense graph hardly shrinks, and two rounds of it would be too large
                coarse = contract(step.graph, Partition(labels));
            } else {
                coarse = contract(current, merged);
            }
            current = coarse;
        } else if (limits.allowLoss) {
            break;  // no edges are left
        }
        if (isGainSpent && deservesLevel(current, step.graph)) break;
        limits.allowLoss = limits.allowLoss || isGainSpent;
    }
    const Vertex aggregates = current.vertexCount();
    std::size_t moved = moveBetweenAggregates(step.graph, labels, aggregates, limits.members);
    if (moved > fineCount / 50)
        moved += moveBetweenAggregates(step.graph, labels, aggregates, limits.members);
    Partition partition(std::move(labels));
    if (moved > 0) {
        coarse = {};  // freed first, for it can be large
        coarse = contract(step.graph, partition);
    }
    return {std::move(partition), std::move(coarse)};
}

}  // namespace strata
