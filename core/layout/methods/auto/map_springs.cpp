#include "core/layout/methods/auto/map_springs.h"

#include <cmath>
#include <utility>

#include "core/support/random.h"

namespace strata {
namespace {

SpringTable discountedEdges(const GraphView& graph, std::span<const Vertex> order,
                            const Nesting& nesting, double cutDiscount) {
    AlignedVector<Vertex> numbers(graph.vertexCount());
    SpringTable table;
    table.allocate(graph.vertexCount(), [&](Vertex number) {
        numbers[order[number]] = number;
        return graph.degree(order[number]);
    });
    std::vector<double> discounts{1, 1};
    while (discounts.size() <= nesting.top()) discounts.push_back(discounts.back() * cutDiscount);
    const double perWeight = 1 / graph.meanWeight();
    // Where nearly all pairs are joined, the many weak ties would drown the few strong ones.
    const double contrast = 1 + 3 * graph.density();
    parallelFor(
        graph.vertexCount(),
        [&](Vertex number) {
            Arc arc = table.offsets[number];
            graph.forNeighbours(order[number], [&](Vertex u, double weight) {
                const double strength =
                    graph.isWeighted()
                        ? std::pow(std::clamp(weight * perWeight, 1e-6, 1e6), contrast)
                        : 1;
                table.targets[arc] = numbers[u];
                table.strengths[arc++] = static_cast<float>(
                    strength *
                    discounts[static_cast<std::size_t>(nesting.cutsBetween(number, numbers[u]))]);
            });
        },
        512);
    return table;
}

/// A large, dense graph hardly shrinks from tier to tier, and its tables would double the memory.
/// So coarse springs that are weaker than this are sampled. It is 0 for any other graph.
float leastCertainStrength(const SpringTable& fine, std::span<const Vertex> parents) {
    const std::size_t count = fine.targets.size();
    if (count < 4'000'000 || count < 20 * std::size_t{fine.vertexCount()}) return 0;
    const double crossing = parallelSum(fine.vertexCount(), [&](Vertex v) {
        double sum = 0;
        for (Arc arc = fine.offsets[v]; arc < fine.offsets[v + 1]; ++arc)
            sum += parents[fine.targets[arc]] != parents[v] ? fine.strengths[arc] : 0;
        return sum;
    });
    constexpr double mostKeptShare = 0.15;
    return static_cast<float>(crossing / (mostKeptShare * static_cast<double>(count)));
}

/// The springs between the aggregates of the tier `above`, as the sums of their members'.
SpringTable contracted(const SpringTable& fine, std::span<const Vertex> parents,
                       const Nesting::Tier& above) {
    constexpr std::size_t blockSize = 64;
    struct Block {
        std::vector<Vertex> targets;
        std::vector<float> strengths;
    };
    const float certain = leastCertainStrength(fine, parents);
    std::vector<Block> blocks(blockCount(above.count(), blockSize));
    std::vector<Vertex> counts(above.count());
    PerThread<std::vector<float>> sumsByTarget;
    parallelBlocks(above.count(), blockSize, [&](Vertex begin, Vertex end) {
        std::vector<float>& sums = sumsByTarget.local();
        sums.resize(above.count(), -1);
        auto& [targets, strengths] = blocks[begin / blockSize];
        for (Vertex a = begin; a < end; ++a) {
            for (Arc arc = fine.offsets[above.firstMembers[a]];
                 arc < fine.offsets[above.firstMembers[a + 1]]; ++arc) {
                const Vertex b = parents[fine.targets[arc]];
                if (b == a) continue;
                if (sums[b] < 0) targets.push_back(b);
                sums[b] = std::max(sums[b], 0.0F) + fine.strengths[arc];
            }
            const std::size_t first = strengths.size();
            for (std::size_t i = first; i < targets.size(); ++i) {
                const Vertex b = targets[i];
                const float sum = std::exchange(sums[b], -1);
                // Both ends draw the same lot, and the expected strength stays the same.
                if (sum < certain &&
                    Random(std::min(a, b), std::max(a, b)).uniform() * certain > sum)
                    continue;
                targets[strengths.size()] = b;
                strengths.push_back(std::max(sum, certain));
            }
            targets.resize(strengths.size());
            counts[a] = static_cast<Vertex>(targets.size() - first);
        }
    });
    SpringTable table;
    table.allocate(above.count(), [&](Vertex a) { return counts[a]; });
    runTasks(blocks.size(), [&](std::size_t i) {
        std::ranges::copy(blocks[i].targets, table.targets.data() + table.offsets[i * blockSize]);
        std::ranges::copy(blocks[i].strengths,
                          table.strengths.data() + table.offsets[i * blockSize]);
    });
    return table;
}

void shareOutMasses(const Nesting& nesting, SpringTable& table) {
    AlignedVector<float> shares(table.vertexCount());
    nesting.setMasses(0, shares);
    table.addUpStiffnesses();
    parallelFor(table.vertexCount(),
                [&](Vertex v) { shares[v] /= 2 * std::max(table.stiffnesses[v], 1e-30F); });
    parallelFor(table.vertexCount(), [&](Vertex v) {
        for (Arc arc = table.offsets[v]; arc < table.offsets[v + 1]; ++arc)
            table.strengths[arc] *= shares[v] + shares[table.targets[arc]];
    });
}

/// One factor for all keeps well-linked aggregates in the middle of the map, and loose ones at its
/// rim.
void scaleToMeanStiffnessOfOne(SpringTable& table) {
    const double total =
        parallelSum(table.strengths.size(), [&](Arc arc) { return double{table.strengths[arc]}; });
    const auto factor = static_cast<float>(table.vertexCount() / std::max(total, 1e-20));
    parallelFor(table.strengths.size(), [&](Arc arc) { table.strengths[arc] *= factor; });
}

}  // namespace

std::vector<SpringTable> mapSprings(const GraphView& graph, std::span<const Vertex> order,
                                    const Nesting& nesting, double cutDiscount,
                                    const Progress& progress) {
    std::vector<SpringTable> tables;
    shareOutMasses(nesting,
                   tables.emplace_back(discountedEdges(graph, order, nesting, cutDiscount)));
    for (std::size_t tier = 1; tier <= nesting.top(); ++tier) {
        progress.checkpoint();
        tables.push_back(contracted(tables.back(), nesting[tier - 1].parents, nesting[tier]));
        scaleToMeanStiffnessOfOne(tables.back());
    }
    for (SpringTable& table : tables) table.addUpStiffnesses();
    return tables;
}

}  // namespace strata
