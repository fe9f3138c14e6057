#pragma once

#include <cstdint>
#include <vector>

#include "core/support/aligned_vector.h"

namespace strata {

/// A parallel, stable sort of 64-bit words. It keeps its buffers from call to call.
class RadixSorter {
public:
    /// Sorts by the `bits` bits above bit 31, so the low half of a word is free to carry an index.
    void sortByHighHalf(AlignedVector<std::uint64_t>& words, unsigned bits);

private:
    AlignedVector<std::uint64_t> spare_;
    std::vector<std::uint32_t> places_;
};

}  // namespace strata
