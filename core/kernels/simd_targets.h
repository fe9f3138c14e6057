#pragma once

#include <array>
#include <functional>
#include <string>

namespace strata {

/// The instruction sets that the kernels are compiled for. `Baseline` is what the compiler may
/// assume, such as NEON.
enum class SimdTarget { Baseline, Sse4, Avx2, Avx512 };

/// The best that this processor has. Highway's library could tell, but release 1.0 calibrates a
/// timer for 6 ms when it is loaded, which is a tenth of a small layout.
SimdTarget simdTarget();

/// The best version of a kernel. They are in the order of SimdTarget, and null if not compiled.
template <class Function>
Function* bestVersion(const std::array<Function*, 4>& versions) {
    auto target = static_cast<std::size_t>(simdTarget());
    while (versions[target] == nullptr) --target;
    return versions[target];
}

/// Calls visit(name) once for each instruction set that this processor can run, with the kernels
/// confined to it. No other thread may use a kernel meanwhile.
void forEachSimdTarget(const std::function<void(const std::string&)>& visit);

}  // namespace strata
