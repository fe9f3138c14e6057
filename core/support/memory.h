#pragma once

#include <string_view>

namespace strata {

/// The bytes that this process may use: the least of what other programs leave of the machine's
/// memory, its container's limit and its address-space limit.
double memoryLimit();

/// Throws an Error with an estimate if `bytes` cannot fit, before the work begins. `what` names the
/// need ("a graph of 9 vertices"); `advice`, if any, says what to do instead.
void requireMemory(double bytes, std::string_view what, std::string_view advice = {});

/// Has the kernel back the next 16 MB of the heap with huge pages, which spares a short run
/// thousands of page faults on one thread. It retunes malloc for the whole process, in a way that
/// slows a job with many large buffers.
void prepareHeapForShortJob();

}  // namespace strata
