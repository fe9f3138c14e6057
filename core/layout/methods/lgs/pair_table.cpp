#include "core/layout/methods/lgs/pair_table.h"

#include <algorithm>
#include <bit>

#include "core/support/memory.h"
#include "core/support/space/geometry.h"
#include "core/support/space/stress_sums.h"

namespace strata {

void PairTable::dealIntoBlocks(Vertex count, Seed seed) {
    constexpr Vertex mostInBlock = 224;
    // With an odd number of blocks, each round has one tile of a block with itself.
    blockCount_ = count <= 2 * mostInBlock ? 1 : (count / mostInBlock) | 1U;
    blocks_.clear();
    slots_.clear();
    for (std::uint32_t block = 0, first = 0; block < blockCount_; ++block) {
        blocks_.push_back({first, (count + block) / blockCount_});
        for (std::uint32_t i = 0; i < blocks_.back().count; ++i) slots_.push_back(first + i);
        first += static_cast<std::uint32_t>(paddedForLanes(blocks_.back().count));
    }
    vertices_.assign(slots_.back() + 1, 0);
    Random(seed).shuffle(std::span(slots_));
    for (Vertex v = 0; v < count; ++v) vertices_[slots_[v]] = v;
}

void PairTable::planTiles(Seed seed) {
    diagonals_.clear();
    tileEnds_.assign(1, 0);
    std::uint32_t words = 0;
    for (std::uint32_t round = 0; round < blockCount_; ++round) {
        for (std::uint32_t apart = blockCount_ / 2 + 1; apart-- > 0;) {
            const Run a = blocks_[(round + blockCount_ - apart) % blockCount_];
            const Run b = blocks_[(round + apart) % blockCount_];
            for (std::uint32_t skip = 1; skip < b.count; ++skip)
                diagonals_.push_back({a.first, b.first + skip, std::min(a.count, b.count - skip)});
            for (std::uint32_t skip = 0; skip < a.count && apart > 0; ++skip)
                diagonals_.push_back({a.first + skip, b.first, std::min(a.count - skip, b.count)});
            const std::span fresh = std::span(diagonals_).subspan(tileEnds_.back());
            Random(seed, round, apart).shuffle(fresh);
            for (Diagonal& diagonal : fresh)
                diagonal.firstWord = std::exchange(words, words + diagonal.count);
            tileEnds_.push_back(diagonals_.size());
        }
    }
    words_.resize(paddedForLanes(words));
}

std::span<const Diagonal> PairTable::tile(std::size_t round, std::size_t index) const {
    const std::size_t number = round * tilesInRound() + index;
    return std::span(diagonals_)
        .subspan(tileEnds_[number], tileEnds_[number + 1] - tileEnds_[number]);
}

/// Leaves in `scores` the rows of the sum of (decay A)^i, for laneCount sources side by side.
void PairTable::countWalks(const GraphView& graph, Vertex firstSource, const LgsOptions& options,
                           Scratch& scratch) const {
    const Vertex count = graph.vertexCount();
    for (Matrix<float>* matrix : {&scratch.walks, &scratch.nextWalks, &scratch.scores})
        matrix->reset(count, laneCount);
    for (Vertex lane = 0; lane < laneCount && firstSource + lane < count; ++lane)
        scratch.walks[firstSource + lane][lane] = 1;
    const double perWeight = 1 / graph.meanWeight();
    for (int step = 0; step < options.walkLength; ++step) {
        float largest = 0;
        for (Vertex v = 0; v < count; ++v) {
            std::array<float, laneCount> sums{};
            graph.forNeighbours(v, [&](Vertex u, double weight) {
                const auto factor =
                    static_cast<float>(options.decay * std::max(weight * perWeight, 1e-3));
                const float* walks = scratch.walks.values().data() + u * laneCount;
#pragma omp simd
                for (std::size_t lane = 0; lane < laneCount; ++lane)
                    sums[lane] += factor * walks[lane];
            });
            std::ranges::copy(sums, scratch.nextWalks[v].begin());
            for (std::size_t lane = 0; lane < laneCount; ++lane)
                scratch.scores[v][lane] += sums[lane];
            largest = std::max(largest, sums[0]);
        }
        std::swap(scratch.walks, scratch.nextWalks);
        if (largest > 1e20F) break;  // longer walks would overflow, and rank no differently
    }
}

void PairTable::rank(Vertex source, Scratch& scratch) {
    // The sort is stable, so vertices that no walk reaches stay in the order of their distance.
    constexpr unsigned keptBits = 22;
    scratch.keys.clear();
    for (const Vertex v : scratch.paths.reached().subspan(1)) {
        const auto score = std::bit_cast<std::uint32_t>(scratch.scores[v][source % laneCount]);
        scratch.keys.push_back(std::uint64_t{~score >> (32 - keptBits)} << 32U | slots_[v]);
    }
    scratch.sorter.sortByHighHalf(scratch.keys, keptBits);
    std::ranges::fill(ranks_[source],
                      static_cast<std::uint16_t>(slots_.size() - 2));  // if unreached
    for (std::uint16_t place = 0; const std::uint64_t key : scratch.keys)
        ranks_[source][static_cast<std::uint32_t>(key)] = place++;
}

void PairTable::build(const Problem& problem, const LgsOptions& options, bool isRanked,
                      const Progress& progress) {
    const GraphView& graph = problem.graph;
    const Vertex count = graph.vertexCount();
    requireMemory((isRanked ? 7.0 : 4.5) * count * count, "the table of all pairs",
                  "lower dense-up-to, to use the sparse form");
    dealIntoBlocks(count, problem.seed);
    planTiles(problem.seed);
    findEdgeLengths(problem, options.lengths, lengths_);
    const auto search = [&](Vertex source) -> Scratch& {
        Scratch& scratch = scratch_.local();
        scratch.distances.resize(count);
        scratch.paths.from(source, graph, scratch.distances, lengths_);
        return scratch;
    };
    const DistanceUnits units(search(0).distances, lengths_.empty());
    unit_ = units.unit();
    diameter_ = units.diameter();
    shortest_ = lengths_.empty() ? 1 : std::max(std::ranges::min(lengths_), 0.1F);

    distances_.reset(count, slotCount());
    ranks_.reset(isRanked ? count : 0, slotCount());
    parallelBlocks(count, laneCount, [&](Vertex begin, Vertex end) {
        progress.checkpoint();
        if (isRanked) countWalks(graph, begin, options, scratch_.local());
        for (Vertex source = begin; source < end; ++source) {
            Scratch& scratch = search(source);
            for (Vertex v = 0; v < count; ++v)
                distances_[source][slots_[v]] = units(scratch.distances[v]);
            if (isRanked) rank(source, scratch);
        }
    });
    parallelFor(
        diagonals_.size(),
        [&](std::size_t index) {
            const auto [a, b, length, firstWord] = diagonals_[index];
            for (std::uint32_t i = 0; i < length; ++i) {
                const std::uint32_t rank = isRanked ? std::min(ranks_[vertices_[a + i]][b + i],
                                                               ranks_[vertices_[b + i]][a + i])
                                                    : 0;
                words_[firstWord + i] = pairWord(rank, distances_[vertices_[a + i]][b + i]);
            }
        },
        512);
    if (count > 1000) distances_ = ranks_ = {};  // worth freeing
}

double PairTable::scaleFor(const Points& positions) const {
    StressSums sums;
    for (std::size_t index = 0; index < diagonals_.size(); index += diagonals_.size() / 64 + 1) {
        const auto [a, b, length, firstWord] = diagonals_[index];
        for (std::uint32_t i = 0; i < length; ++i) {
            const double ratio =
                distance(positions[vertices_[a + i]], positions[vertices_[b + i]]) /
                (unit_ * static_cast<float>(words_[firstWord + i] & 0xffffU));
            sums += {1, ratio, square(ratio)};
        }
    }
    return sums.bestScale();
}

}  // namespace strata
