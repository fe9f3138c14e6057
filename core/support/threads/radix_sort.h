#pragma once

#include <cstdint>
#include <vector>

namespace strata {

/// A parallel, stable sort of 64-bit words. It keeps its buffers from call to call.
class RadixSorter {
public:
    /// Sorts by the `bits` bits above bit 31, so the low half of a word is free to carry an index.
    void sortByHighHalf(std::vector<std::uint64_t>& words, unsigned bits);

private:
    std::vector<std::uint64_t> spare_;
    std::vector<std::uint32_t> places_;
};

}  // namespace strata
