// Prints the floating-point operations a second, on one thread, of the repulsion kernel and then of
// bare multiply-adds.

#include <array>

#include <fmt/format.h>

#include "core/kernels/repulsion.h"
#include "core/support/stopwatch.h"
#include "core/support/threads/parallel.h"
#include "tests/helpers/graphs.h"

using namespace strata;

namespace {

#ifdef __x86_64__
#define FOR_WIDEST_VECTORS [[gnu::target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")]]
#else
#define FOR_WIDEST_VECTORS
#endif

using Vector [[gnu::vector_size(laneCount * sizeof(float))]] = float;
constexpr std::size_t chains = 12;  // enough to hide the latency

FOR_WIDEST_VECTORS float multiplyAndAdd(float factor, std::size_t rounds) {
    std::array<Vector, chains> values{};
    for (std::size_t i = 0; i < chains; ++i) values[i] += static_cast<float>(i);
    for (std::size_t round = 0; round < rounds; ++round) {
#pragma GCC unroll 12  // so that they stay in registers
        for (std::size_t i = 0; i < chains; ++i) values[i] = values[i] * factor + factor;
    }
    Vector sums{};
    for (const Vector& value : values) sums += value;
    float sum = 0;
    for (std::size_t lane = 0; lane < laneCount; ++lane) sum += sums[lane];
    return sum;
}

}  // namespace

int main() {
    // Two differences, four multiply-adds at two each, two products and a reciprocal.
    constexpr double operationsInPair = 13;
    constexpr std::size_t count = 40'000;
    setThreadCount(1);
    Axes positions;
    Axes field;
    positions.assign(test::randomPoints(count, 2));
    Stopwatch watch;
    RepulsionField().compute(positions, std::vector(count, 1.0F), {Falloff::Student, 1}, 0, field);
    fmt::print("{}\n", operationsInPair * count * count / watch.seconds());

    constexpr std::size_t rounds = 100'000'000;
    watch.restart();
    const float sum = multiplyAndAdd(0.5F, rounds);
    fmt::print("{}\n", 2 * laneCount * chains * rounds / watch.seconds());
    return sum > 0 ? 0 : 1;
}
