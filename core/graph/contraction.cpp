#include <algorithm>
#include <numeric>
#include <utility>

#include "core/graph/partition.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The arcs of some consecutive parts.
struct CoarseRows {
    std::vector<Vertex> targets;
    std::vector<double> weights;
    std::size_t count = 0;
};

/// Fills `rows` with the arcs of the parts from `begin` to `end`. Also sets the parts' loops, and
/// leaves their degrees in the place of their offsets. `sums` has a zero for each part, before and
/// after.
void sumRows(const GraphView& graph, const Partition& partition, Vertex begin, Vertex end,
             std::span<double> sums, CoarseRows& rows, Adjacency& coarse) {
    const std::span<const Vertex> members = partition.members(begin, end);
    const Vertex* const partOf = partition.labels().data();
    const bool outgrowsCache = graph.vertexCount() > 100'000;
    std::size_t index = 0;
    std::size_t next = 0;
    for (Vertex part = begin; part < end; ++part) {
        const std::size_t first = next;
        double loops = 0;
        for (const Vertex member : partition.members(part)) {
            if (outgrowsCache) graph.prefetchAhead(members, index++, partOf);
            if (const std::size_t room = next + graph.degree(member); rows.targets.size() < room) {
                rows.targets.resize(2 * room);
                rows.weights.resize(2 * room);
            }
            loops += graph.loop(member);
            Vertex* const targets = rows.targets.data();
            graph.forNeighbours(member, [&](Vertex u, double weight) {
                // A branch on whether the target is new would often be mispredicted.
                const Vertex target = targets[next] = partOf[u];
                next += static_cast<std::size_t>(sums[target] <= 0) &
                        static_cast<std::size_t>(target != part);
                sums[target] += weight;
            });
        }
        coarse.loops[part] = loops + std::exchange(sums[part], 0) / 2;
        coarse.offsets[part + 1] = next - first;
        for (std::size_t i = first; i < next; ++i)
            rows.weights[i] = std::exchange(sums[rows.targets[i]], 0);
    }
    rows.count = next;
}

}  // namespace

Graph contract(const GraphView& graph, const Partition& partition) {
    const Vertex parts = partition.partCount();
    Adjacency coarse;
    coarse.offsets.resize(parts + Arc{1});
    coarse.loops.resize(parts);
    // A dense graph has no memory to spare for a second copy of the result. So the rows are added
    // a few blocks at a time, to arrays whose unused pages cost nothing.
    const Arc most = std::min(graph.arcCount(), Arc{parts} * parts);
    coarse.targets.reserve(most);
    coarse.weights.reserve(most);

    constexpr std::size_t blocksAtOnce = 128;
    const std::size_t arcsInBlock = std::clamp<std::size_t>(graph.arcCount() / 32, 4096, 32'768);
    const std::size_t blockSize = arcsInBlock * parts / (graph.arcCount() + parts + 1) + 1;
    std::vector<CoarseRows> blocks(std::min(blocksAtOnce, blockCount(parts, blockSize)));
    PerThread<std::vector<double>> sumsByTarget;
    for (Vertex first = 0; first < parts;) {
        const auto count =
            static_cast<Vertex>(std::min<std::size_t>(parts - first, blocksAtOnce * blockSize));
        parallelBlocks(count, blockSize, [&](Vertex begin, Vertex end) {
            sumsByTarget.local().resize(parts);
            sumRows(graph, partition, first + begin, first + end, sumsByTarget.local(),
                    blocks[begin / blockSize], coarse);
        });
        const std::span offsets = std::span(coarse.offsets).subspan(first, count + Arc{1});
        std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
        coarse.targets.resizeForOverwrite(offsets.back());
        coarse.weights.resizeForOverwrite(offsets.back());
        runTasks(blockCount(count, blockSize), [&](std::size_t block) {
            const CoarseRows& rows = blocks[block];
            const Arc start = offsets[block * blockSize];
            std::copy_n(rows.targets.data(), rows.count, coarse.targets.data() + start);
            std::copy_n(rows.weights.data(), rows.count, coarse.weights.data() + start);
        });
        first += count;
    }
    if (coarse.targets.size() < most / 4)
        return Graph(Adjacency(coarse));  // without the spare room
    return Graph(std::move(coarse));
}

}  // namespace strata
