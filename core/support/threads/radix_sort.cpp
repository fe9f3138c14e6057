#include "core/support/threads/radix_sort.h"

#include <span>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {

void RadixSorter::sortByHighHalf(AlignedVector<std::uint64_t>& words, unsigned bits) {
    constexpr unsigned widestDigit = 11;  // its counters still fit the first cache
    // Threads write all over the result, so sharing fewer words costs more than it saves.
    constexpr std::size_t leastInBlock = 32'768;
    if (bits == 0) return;
    const unsigned passes = (bits + widestDigit - 1) / widestDigit;
    const unsigned digitBits = (bits + passes - 1) / passes;
    const std::size_t digits = std::size_t{1} << digitBits;
    // A stable sort has one answer, so here the blocks may follow the number of threads.
    const std::size_t blockSize = std::max(leastInBlock, blockCount(words.size(), threadCount()));
    const std::size_t blocks = blockCount(words.size(), blockSize);
    spare_.resize(words.size());

    for (unsigned shift = 32; shift < 32 + bits; shift += digitBits) {
        const auto forWords = [&](const auto& visit) {
            parallelBlocks(words.size(), blockSize, [&](std::size_t begin, std::size_t end) {
                std::uint32_t* places = &places_[begin / blockSize * digits];
                const std::size_t mask = digits - 1;
                const unsigned by = shift;
                for (const std::uint64_t word : std::span(words).subspan(begin, end - begin)) {
                    visit(word, places[word >> by & mask]);
                }
            });
        };
        places_.assign(blocks * digits, 0);
        forWords([](std::uint64_t, std::uint32_t& count) { ++count; });
        std::uint32_t next = 0;
        for (std::size_t digit = 0; digit < digits; ++digit) {
            for (std::size_t block = 0; block < blocks; ++block) {
                next += std::exchange(places_[block * digits + digit], next);
            }
        }
        forWords([out = spare_.data()](std::uint64_t word, std::uint32_t& place) {
            out[place++] = word;
        });
        words.swap(spare_);
    }
}

}  // namespace strata
