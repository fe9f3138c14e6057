#pragma once

#include <cstddef>
#include <vector>

namespace strata {

/// Memory that starts on a cache line, so that no SIMD load of an aligned row straddles two. A
/// large block asks for huge pages, or one thread would spend long on its page faults.
void* allocateAligned(std::size_t bytes);
void freeAligned(void* block, std::size_t bytes) noexcept;

template <class T>
struct CacheLineAllocator {
    using value_type = T;

    CacheLineAllocator() = default;
    template <class Other>
    explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocateAligned(count * sizeof(T))); }
    void deallocate(T* values, std::size_t count) { freeAligned(values, count * sizeof(T)); }
    bool operator==(const CacheLineAllocator&) const = default;
};

template <class T>
using AlignedVector = std::vector<T, CacheLineAllocator<T>>;

}  // namespace strata
