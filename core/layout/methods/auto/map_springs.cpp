#include "core/layout/methods/auto/map_springs.h"

#include <cmath>
#include <utility>

#include "core/support/random.h"

namespace strata {
namespace {

/// Such a graph hardly shrinks from tier to tier, and its tables would double the memory.
bool isLargeAndDense(std::size_t arcs, Vertex vertices) {
    return arcs >= 4'000'000 && arcs >= 20 * std::size_t{vertices};
}

/// The edges as springs between the vertices' numbers, which are weaker for each tier that cuts
/// them. If they are sampled, the expected strength of each stays the same.
class DiscountedEdges {
public:
    DiscountedEdges(const GraphView& graph, std::span<const Vertex> order, const Nesting& nesting,
                    double cutDiscount, bool isSampled)
        : graph_(graph),
          order_(order),
          nesting_(nesting),
          ends_(order.size()),
          isSampled_(isSampled) {
        parallelFor(graph.vertexCount(), [&](Vertex number) {
            ends_[order[number]] = {number, nesting.ancestorOf(number, closeTier_),
                                    graph.degree(order[number])};
        });
        while (discounts_.size() <= nesting.top())
            discounts_.push_back(discounts_.back() * cutDiscount);
    }

    SpringTable table() const {
        SpringTable table;
        table.allocate(graph_.vertexCount(), [&](Vertex number) {
            if (!isSampled_) return graph_.degree(order_[number]);
            Vertex count = 0;
            forKeptEdges(number, [&](const End&, double) { ++count; });
            return count;
        });
        parallelFor(
            graph_.vertexCount(),
            [&](Vertex number) {
                Arc arc = table.offsets[number];
                const End& own = ends_[order_[number]];
                forKeptEdges(number, [&](const End& other, double strength) {
                    table.targets[arc] = other.number;
                    table.strengths[arc++] =
                        static_cast<float>(strength * discounts_[cutsBetween(own, other)]);
                });
            },
            512);
        return table;
    }

private:
    /// What an edge needs of the vertex at its end, in one cache line.
    struct End {
        Vertex number = 0;
        Vertex aggregate = 0;  ///< On closeTier_.
        Vertex degree = 0;
    };

    /// A cut on tier 1 alone counts as none.
    std::size_t cutsBetween(const End& a, const End& b) const {
        return a.aggregate == b.aggregate
                   ? 0
                   : closeTier_ + nesting_.cutsBetween(a.aggregate, b.aggregate, closeTier_);
    }

    /// Calls visit(other end, strength). The edges inside a close aggregate decide which a vertex's
    /// neighbours on the map are, so they are never left out.
    template <class Visit>
    void forKeptEdges(Vertex number, const Visit& visit) const {
        constexpr double farSpringsKept = 16;
        graph_.prefetchAhead(order_, number, ends_.data());
        const End own = ends_[order_[number]];
        graph_.forNeighbours(order_[number], [&](Vertex u, double weight) {
            const End& other = ends_[u];
            const double strength =
                graph_.isWeighted()
                    ? std::pow(std::clamp(weight * perWeight_, 1e-6, 1e6), contrast_)
                    : 1;
            if (!isSampled_ || other.aggregate == own.aggregate) return visit(other, strength);
            const double certain = std::min(own.degree, other.degree) / farSpringsKept;
            if (chanceOf(keyOfPair(number, other.number)) * certain < strength)
                visit(other, std::max(strength, certain));
        });
    }

    GraphView graph_;
    std::span<const Vertex> order_;
    const Nesting& nesting_;
    AlignedVector<End> ends_;
    bool isSampled_;
    std::size_t closeTier_ = std::min<std::size_t>(2, nesting_.top() + 1);
    std::vector<double> discounts_{1, 1};  ///< By the number of cuts.
    double perWeight_ = 1 / graph_.meanWeight();
    // Where nearly all pairs are joined, the many weak ties would drown the few strong ones.
    double contrast_ = 1 + 3 * graph_.density();
};

/// Where coarse springs are sampled, those of this strength or more are all kept.
float leastCertainStrength(const SpringTable& fine, std::span<const Vertex> parents) {
    const std::size_t count = fine.targets.size();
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
                       const Nesting::Tier& above, bool isSampled) {
    constexpr std::size_t blockSize = 64;
    struct Block {
        std::vector<Vertex> targets;
        std::vector<float> strengths;
    };
    const float certain = isSampled ? leastCertainStrength(fine, parents) : 0;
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
                if (sum < certain && chanceOf(keyOfPair(a, b)) * certain > sum) continue;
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

bool isHugeAndDense(const GraphView& graph) {
    return graph.arcCount() >= 50'000'000 && isLargeAndDense(graph.arcCount(), graph.vertexCount());
}

std::vector<SpringTable> mapSprings(const GraphView& graph, std::span<const Vertex> order,
                                    const Nesting& nesting, double cutDiscount, bool samplesEdges,
                                    const Progress& progress) {
    std::vector<SpringTable> tables;
    tables.push_back(DiscountedEdges(graph, order, nesting, cutDiscount, samplesEdges).table());
    shareOutMasses(nesting, tables.back());
    for (std::size_t tier = 1; tier <= nesting.top(); ++tier) {
        progress.checkpoint();
        const SpringTable& fine = tables.back();
        const bool isSampled =
            isLargeAndDense(tier == 1 ? graph.arcCount() : fine.targets.size(), fine.vertexCount());
        tables.push_back(contracted(fine, nesting[tier - 1].parents, nesting[tier], isSampled));
        scaleToMeanStiffnessOfOne(tables.back());
    }
    for (SpringTable& table : tables) table.addUpStiffnesses();
    return tables;
}

}  // namespace strata
