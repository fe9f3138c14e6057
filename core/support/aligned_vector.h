#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {

/// Memory that starts on a cache line, so that no SIMD load of an aligned row straddles two. A
/// large block asks for huge pages.
void* allocateAligned(std::size_t bytes);
void freeAligned(void* block, std::size_t bytes) noexcept;

/// A vector of plain values in aligned memory, which all threads fill and copy. With std::vector,
/// one thread would take every page fault, and those would be most of a large run's serial time.
template <class T>
class AlignedVector {
public:
    using value_type = T;

    AlignedVector() = default;
    explicit AlignedVector(std::size_t count, T value = {}) { assign(count, value); }
    explicit AlignedVector(std::span<const T> values) { assign(values); }
    AlignedVector(std::initializer_list<T> values) { assign(values); }
    AlignedVector(const AlignedVector& other) { assign(other); }
    AlignedVector(AlignedVector&& other) noexcept { swap(other); }
    ~AlignedVector() { freeAligned(values_, capacity_ * sizeof(T)); }

    AlignedVector& operator=(const AlignedVector& other) {
        if (this != &other) assign(other);
        return *this;
    }
    AlignedVector& operator=(AlignedVector&& other) noexcept {
        AlignedVector(std::move(other)).swap(*this);
        return *this;
    }
    void swap(AlignedVector& other) noexcept {
        std::swap(values_, other.values_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T* data() { return values_; }
    const T* data() const { return values_; }
    T* begin() { return values_; }
    const T* begin() const { return values_; }
    T* end() { return values_ + size_; }
    const T* end() const { return values_ + size_; }
    T& operator[](std::size_t i) { return std::span(values_, size_)[i]; }
    const T& operator[](std::size_t i) const { return std::span(values_, size_)[i]; }
    const T& back() const { return (*this)[size_ - 1]; }

    bool operator==(const AlignedVector& other) const { return std::ranges::equal(*this, other); }

    /// Keeps the memory, as shrinking always does.
    void clear() { size_ = 0; }

    void assign(std::size_t count, T value) {
        clear();
        resize(count, value);
    }

    void assign(std::span<const T> values) {
        clear();
        reserve(values.size());
        size_ = values.size();
        parallelBlocks(size_, inBlock, [&](std::size_t first, std::size_t last) {
            std::copy(values.data() + first, values.data() + last, values_ + first);
        });
    }

    void resize(std::size_t count, T value = {}) {
        const std::size_t kept = std::min(size_, count);
        resizeForOverwrite(count);
        parallelBlocks(count - kept, inBlock, [&](std::size_t first, std::size_t last) {
            std::fill(values_ + kept + first, values_ + kept + last, value);
        });
    }

    /// Leaves the new values unset.
    void resizeForOverwrite(std::size_t count) {
        // Grows geometrically, so that many small increases do not each copy the values.
        if (count > capacity_) reserve(std::max(count, size_ + size_ / 8));
        size_ = count;
    }

    void push_back(T value) {  // NOLINT(readability-identifier-naming): as std::vector's
        if (size_ == capacity_) reserve(2 * size_ + 8);
        values_[size_++] = value;
    }

    void reserve(std::size_t count) {
        static_assert(std::is_trivially_copyable_v<T>);
        if (count <= capacity_) return;
        if (empty()) *this = AlignedVector();  // so that it never holds two blocks in vain
        AlignedVector grown;
        grown.values_ = static_cast<T*>(allocateAligned(count * sizeof(T)));
        grown.capacity_ = count;
        grown.assign(*this);
        swap(grown);
    }

private:
    static constexpr std::size_t inBlock = (std::size_t{1} << 17U) / sizeof(T);

    T* values_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

/// Has all threads take the page faults of a block that one thread is about to fill.
void touchPages(void* block, std::size_t bytes);

/// The same for the first `count` values of a std::vector or a string.
template <class Container>
void reserveTouched(Container& values, std::size_t count) {
    values.reserve(count);
    touchPages(values.data(), count * sizeof(typename Container::value_type));
}

}  // namespace strata
