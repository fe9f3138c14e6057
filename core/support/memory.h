#pragma once

#include <cstddef>
#include <string_view>

namespace strata {

/// The bytes that this process may use: the least of what other programs leave of the machine's
/// memory, its container's limit and its address-space limit.
double memoryLimit();

/// Throws an Error with an estimate if `bytes` cannot fit, before the work begins. `what` names the
/// need ("a graph of 9 vertices"); `advice`, if any, says what to do instead.
void requireMemory(double bytes, std::string_view what, std::string_view advice = {});

inline constexpr std::size_t hugePage = std::size_t{2} << 20U;
/// A smaller block may not hold a whole one.
inline constexpr std::size_t leastForHugePages = 2 * hugePage;

/// Advises the kernel to back a block with huge pages. It is free to refuse.
void askForHugePages(void* block, std::size_t bytes);

/// Has the kernel back the next 16 MB of the heap with huge pages, which spares a short run
/// thousands of page faults on one thread. It retunes malloc for the whole process, in a way that
/// slows a job with many large buffers.
void prepareHeapForShortJob();

}  // namespace strata
