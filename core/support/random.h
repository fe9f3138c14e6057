#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <span>
#include <utility>

namespace strata {

using Seed = std::uint64_t;
inline constexpr Seed defaultSeed = 1;

/// A well-mixed hash of one word: the SplitMix64 finaliser.
constexpr std::uint64_t scramble(std::uint64_t word) {
    word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    word = (word ^ (word >> 27U)) * 0x94d049bb133111ebULL;
    return word ^ (word >> 31U);
}

/// A number in [0, 1) that is always the same for a key, to choose a sample by.
constexpr double chanceOf(std::uint64_t key) {
    return static_cast<double>(scramble(key + 1) >> 11U) * 0x1p-53;
}

/// A stream of random numbers that depends on its keys alone, such as (seed, iteration, vertex).
/// Making one is nearly free, so each piece of parallel work makes its own, and no result depends
/// on which thread ran it.
class Random {
public:
    explicit constexpr Random(Seed seed, std::uint64_t key = 0, std::uint64_t subkey = 0)
        : state_(scramble(scramble(scramble(seed + increment) + key) + subkey)) {}

    constexpr std::uint64_t bits() { return scramble(state_ += increment); }

    /// This stream after `draws` more calls of bits(), at no cost.
    constexpr Random skipped(std::uint64_t draws) const {
        Random later = *this;
        later.state_ += draws * increment;
        return later;
    }

    /// Uniform in [0, bound).
    constexpr std::uint32_t below(std::uint32_t bound) {
        return static_cast<std::uint32_t>(((bits() >> 32U) * bound) >> 32U);
    }

    /// Uniform in [0, 1).
    constexpr double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
    constexpr double uniform(double low, double high) { return low + (high - low) * uniform(); }

    /// Standard normal, by Box and Muller's transform.
    double normal() {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    template <class T>
    void shuffle(std::span<T> items) {
        for (auto left = static_cast<std::uint32_t>(items.size()); left > 1; --left) {
            std::swap(items[left - 1], items[below(left)]);
        }
    }

private:
    static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15ULL;
    std::uint64_t state_;
};

}  // namespace strata
