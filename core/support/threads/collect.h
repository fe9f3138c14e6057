#pragma once

#include <vector>

#include "core/support/aligned_vector.h"

namespace strata {

/// Calls find(i, found) for each i in [0, count), and joins in that order all that it appends.
template <class T, class Index, class Find>
AlignedVector<T> parallelCollect(Index count, const Find& find) {
    constexpr std::size_t blockSize = 8192;
    std::vector<std::vector<T>> blocks(blockCount(count, blockSize));
    parallelBlocks(count, blockSize, [&](Index begin, Index end) {
        std::vector<T> found;
        for (Index i = begin; i < end; ++i) find(i, found);
        blocks[begin / blockSize] = std::move(found);
    });
    std::vector<std::size_t> firsts{0};
    for (const std::vector<T>& block : blocks) firsts.push_back(firsts.back() + block.size());
    AlignedVector<T> all(firsts.back());
    runTasks(blocks.size(),
             [&](std::size_t i) { std::ranges::copy(blocks[i], all.data() + firsts[i]); });
    return all;
}

}  // namespace strata
