#pragma once

#include <functional>
#include <string>

namespace strata {

/// Calls visit(name) once for each instruction set that this processor can run, with the kernels
/// confined to it. No other thread may use a kernel meanwhile.
void forEachSimdTarget(const std::function<void(const std::string&)>& visit);

}  // namespace strata
