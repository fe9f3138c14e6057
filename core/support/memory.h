#pragma once

#include <string_view>

namespace strata {

/// Throws a MemoryError with an estimate if `bytes` cannot fit, before the work begins. `what`
/// names the need ("a graph of 9 vertices"); `advice`, if any, says what to do instead.
void requireMemory(double bytes, std::string_view what, std::string_view advice = {});

/// The same for a library that ends the process if the system refuses it anything: the limit on
/// address space must still leave `bytes`, and the stacks of `threads` new threads.
void requireAddressSpace(double bytes, int threads, std::string_view what);

}  // namespace strata
