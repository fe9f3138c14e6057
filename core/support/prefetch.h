#pragma once

namespace strata {

/// Asks the processor for the cache line at an address. It cannot fail.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
    // GCC deletes a loop or a function that only prefetches, since that has no effect.
    asm volatile("");
#endif
}

}  // namespace strata
