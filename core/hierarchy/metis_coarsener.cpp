#include <algorithm>
#include <array>
#include <mutex>

#include <fmt/format.h>
#include <metis.h>

#include "core/hierarchy/coarseners.h"
#include "core/platform/fork_guard.h"
#include "core/platform/process.h"

namespace strata {
namespace {

/// METIS's parts of a graph, labelled from 0 to `parts` - 1.
std::vector<idx_t> partitionWithMetis(const GraphView& graph, idx_t parts, Seed seed) {
    // METIS adds weights up in 32 bits.
    constexpr double weightBudget = 1e9;
    const auto arcs = static_cast<double>(graph.arcCount());
    if (arcs > weightBudget) throw Error("this graph has too many edges for METIS");
    const double toInteger = std::min(16.0, weightBudget / arcs) / graph.meanWeight();
    std::vector<idx_t> weights(graph.arcCount());
    for (Arc arc = 0; arc < weights.size(); ++arc) {
        // METIS needs both arcs of an edge to agree, and sums can differ in their last bits.
        const auto rounded = static_cast<float>(graph.weight(arc) * toInteger);
        weights[arc] = std::max(1, static_cast<idx_t>(rounded));
    }
    std::vector<idx_t> offsets(graph.offsets().begin(), graph.offsets().end());
    std::vector<idx_t> targets(graph.targets().begin(), graph.targets().end());

    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_SEED] = static_cast<idx_t>(scramble(seed) >> 33U);
    auto vertices = static_cast<idx_t>(graph.vertexCount());
    idx_t constraints = 1;
    idx_t cut = 0;
    std::vector<idx_t> labels(graph.vertexCount());

    const platform::ForkGuard guard;
    static std::mutex oneAtATime;  // METIS uses the C library's global rand()
    const std::scoped_lock lock(oneAtATime);
    const platform::OwnRandomState ownState;
    // METIS takes SIGTERM for an error of its own, and puts the handler back without its flags.
    const platform::HeldSignals held;
    const platform::KeptSignalHandlers kept;
    // Recursive bisection copes with parts of ten vertices far better than the k-way routine.
    const int status = METIS_PartGraphRecursive(
        &vertices, &constraints, offsets.data(), targets.data(), nullptr, nullptr, weights.data(),
        &parts, nullptr, nullptr, options.data(), &cut, labels.data());
    if (status == METIS_ERROR_MEMORY) throw std::bad_alloc();
    if (status != METIS_OK) throw Error(fmt::format("METIS failed with status {}", status));
    return labels;
}

/// Labels the input vertices in `region` with `parts` labels from `nextLabel` on. METIS cannot be
/// interrupted, so a large job goes to it in stages.
void split(const GraphView& graph, std::span<const Vertex> region, Vertex parts,
           const CoarseningStep& step, std::vector<Vertex>& labels, Vertex& nextLabel) {
    constexpr Vertex mostAtOnce = 512;
    step.progress.checkpoint();
    if (parts <= 1 || graph.edgeCount() == 0) {  // nothing to cut: deal them out in order
        parts = std::max(parts, 1U);
        for (std::size_t i = 0; i < region.size(); ++i) {
            labels[region[i]] = nextLabel + static_cast<Vertex>(i * parts / region.size());
        }
        nextLabel += parts;
        return;
    }
    const Vertex now = parts <= mostAtOnce ? parts : 4;
    const std::vector<idx_t> found = partitionWithMetis(graph, static_cast<idx_t>(now), step.seed);
    const Partition pieces(std::vector<Vertex>(found.begin(), found.end()));
    Adjacency inside;
    std::vector<Vertex> subregion;
    for (Vertex piece = 0; piece < pieces.partCount(); ++piece) {
        subregion.clear();
        for (const Vertex v : pieces.members(piece)) subregion.push_back(region[v]);
        split(extractPart(graph, pieces, piece, inside), subregion, (parts + piece) / now, step,
              labels, nextLabel);
    }
}

}  // namespace

Coarsened coarsenByMetis(const CoarseningStep& step) {
    const Partition components = connectedComponents(step.graph);
    const double keptShare = static_cast<double>(step.target - components.partCount()) /
                             (step.graph.vertexCount() - components.partCount());
    std::vector<Vertex> labels(step.graph.vertexCount());
    Vertex nextLabel = 0;
    Adjacency inside;
    for (Vertex component = 0; component < components.partCount(); ++component) {
        const auto parts = 1 + static_cast<Vertex>(keptShare * (components.sizeOf(component) - 1));
        split(extractPart(step.graph, components, component, inside), components.members(component),
              parts, step, labels, nextLabel);
    }
    Partition partition(std::move(labels));
    Graph coarse = contract(step.graph, partition);
    return {std::move(partition), std::move(coarse)};
}

}  // namespace strata
