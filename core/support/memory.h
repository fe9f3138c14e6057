#pragma once

#include <string_view>

namespace strata {

/// Throws a MemoryError with an estimate if `bytes` cannot fit, before the work begins. `what`
/// names the need ("a graph of 9 vertices"); `advice`, if any, says what to do instead.
void requireMemory(double bytes, std::string_view what, std::string_view advice = {});

}  // namespace strata
