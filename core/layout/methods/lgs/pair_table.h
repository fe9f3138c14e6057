#pragma once

#include <vector>

#include "core/graph/distances.h"
#include "core/kernels/pair_sweep.h"
#include "core/layout/methods/lgs/lgs.h"
#include "core/support/threads/parallel.h"
#include "core/support/threads/radix_sort.h"

namespace strata {

/// Every pair of a graph with its distance and its rank, in tiles for threads and diagonals for
/// SIMD.
///
/// The vertices are dealt at random into blocks, and a tile holds the pairs between two blocks. The
/// tiles of one round share no block. A pair's rank is the lower of the two places that its
/// vertices give each other, so it belongs to the neighbourhood of any k above that.
class PairTable {
public:
    /// Without `isRanked` all ranks are 0. Memory is reused between builds.
    void build(const Problem& problem, const LgsOptions& options, bool isRanked,
               const Progress& progress);

    /// Where a vertex stands in the kernel's arrays. Blocks are padded apart.
    std::uint32_t slotOf(Vertex v) const { return slots_[v]; }
    std::uint32_t slotCount() const { return static_cast<std::uint32_t>(vertices_.size()); }

    std::size_t roundCount() const { return blockCount_; }
    std::size_t tilesInRound() const { return blockCount_ / 2 + 1; }
    std::span<const Diagonal> tile(std::size_t round, std::size_t index) const;

    const std::uint32_t* words() const { return words_.data(); }
    float unit() const { return unit_; }
    float diameter() const { return diameter_; }
    float shortest() const { return shortest_; }

    /// The factor that brings `positions`, a row for each vertex, to the scale of the distances.
    double scaleFor(const Points& positions) const;

private:
    struct Scratch {
        ShortestPaths paths;
        std::vector<float> distances;
        Matrix<float> walks;
        Matrix<float> nextWalks;
        Matrix<float> scores;
        AlignedVector<std::uint64_t> keys;
        RadixSorter sorter;
    };

    void dealIntoBlocks(Vertex count, Seed seed);
    void planTiles(Seed seed);
    void countWalks(const GraphView& graph, Vertex firstSource, const LgsOptions& options,
                    Scratch& scratch) const;
    void rank(Vertex source, Scratch& scratch);

    std::uint32_t blockCount_ = 1;
    std::vector<Run> blocks_;
    std::vector<std::uint32_t> slots_;
    std::vector<Vertex> vertices_;  ///< By slot.
    std::vector<Diagonal> diagonals_;
    std::vector<std::size_t> tileEnds_;
    std::vector<std::uint32_t> words_;
    float unit_ = 1;
    float diameter_ = 1;
    float shortest_ = 1;

    std::vector<float> lengths_;
    Matrix<std::uint16_t> distances_;  ///< From vertex to slot, while it is built.
    Matrix<std::uint16_t> ranks_;
    PerThread<Scratch> scratch_;
};

}  // namespace strata
