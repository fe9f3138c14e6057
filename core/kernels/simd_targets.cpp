#include "core/kernels/simd_targets.h"

#include <atomic>

namespace strata {
namespace {

SimdTarget detectSimdTarget() {
#if defined(__GNUC__) && defined(__x86_64__)
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("aes") ||
        !__builtin_cpu_supports("pclmul"))
        return SimdTarget::Baseline;
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
        !__builtin_cpu_supports("bmi2"))
        return SimdTarget::Sse4;
    if (!__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq") ||
        !__builtin_cpu_supports("avx512bw"))
        return SimdTarget::Avx2;
    return SimdTarget::Avx512;
#else
    return SimdTarget::Baseline;
#endif
}

std::atomic<SimdTarget>& chosenTarget() {
    static std::atomic target = detectSimdTarget();
    return target;
}

}  // namespace

SimdTarget simdTarget() {
    return chosenTarget().load(std::memory_order_relaxed);
}

void forEachSimdTarget(const std::function<void(const std::string&)>& visit) {
    constexpr std::array names{"baseline", "SSE4", "AVX2", "AVX-512"};
    struct Restore {
        ~Restore() { chosenTarget() = detectSimdTarget(); }
    } const restore;
    for (std::size_t target = 0; target <= static_cast<std::size_t>(detectSimdTarget()); ++target) {
        chosenTarget() = static_cast<SimdTarget>(target);
        visit(names[target]);
    }
}

}  // namespace strata
