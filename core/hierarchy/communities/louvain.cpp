#include "core/hierarchy/communities/louvain.h"

#include <numeric>

#include "core/hierarchy/communities/vertex_moves.h"
#include "core/support/memory.h"

namespace strata {
namespace {

struct ModularityRule {
    using Load = double;  ///< A volume.

    double perVolume;
    double leastGain;

    double staying(double own, double total, double weight) const {
        return weight + own * ((weight > 0 ? leastGain : 0) - (total - own) * perVolume);
    }
    double joining(double own, double total, double weight) const {
        return weight - own * (total * perVolume);
    }
};

void moveVertices(const ModularityTask& task, std::span<Vertex> labels, int mostSweeps,
                  double settledShare) {
    AlignedVector<double> volumes(labels.size());
    const double total = parallelSum(task.graph.vertexCount(),
                                     [&](Vertex v) { return volumes[v] = task.graph.volume(v); });
    const ModularityRule rule{total > 0 ? task.resolution / total : 0, task.leastGain};
    VertexMoves<ModularityRule> moves(task.graph, volumes, labels, rule, task.seed);
    moves.run(mostSweeps, settledShare, task.progress);
    // Otherwise the next level would be hardly smaller, and so would hundreds after it.
    if (moves.isContended()) moves.runSerially(mostSweeps, settledShare, task.progress);
}

double bytesOf(double arcs, bool areWeighted) {
    return arcs * (sizeof(Vertex) + (areWeighted ? sizeof(double) : 0));
}

/// Each level's graph is kept for the way back down. Those below this one take `bytesBelow`.
std::vector<Vertex> clusterLabels(const ModularityTask& task, double bytesBelow = 0) {
    std::vector<Vertex> labels;
    reserveTouched(labels, task.graph.vertexCount());  // on huge pages, for the random reads
    labels.resize(task.graph.vertexCount());
    std::iota(labels.begin(), labels.end(), 0);
    moveVertices(task, labels, 12, 0.02);  // the way back down finishes the job
    const Partition clusters(std::move(labels));
    labels.assign(clusters.labels().begin(), clusters.labels().end());
    if (clusters.partCount() == clusters.vertexCount()) return labels;

    const auto arcs = static_cast<double>(task.graph.arcCount());
    const double parts = clusters.partCount();
    const double held = bytesBelow + bytesOf(arcs, task.graph.isWeighted());
    requireMemory(held + bytesOf(std::min(arcs, parts * parts), true), "finding communities");
    const std::vector<Vertex> above = clusterLabels(
        {contract(task.graph, clusters), task.seed + 1, task.progress, task.resolution}, held);
    parallelFor(labels.size(), [&](std::size_t v) { labels[v] = above[labels[v]]; });
    moveVertices(task, labels, 12, 0.001);
    return labels;
}

}  // namespace

Partition louvain(const ModularityTask& task) {
    return connectedPieces(task.graph, clusterLabels(task));
}

Partition movedForModularity(const ModularityTask& task, std::vector<Vertex> labels) {
    moveVertices(task, labels, 12, 0);
    return connectedPieces(task.graph, labels);
}

}  // namespace strata
