// Where the linker can wrap a symbol, the module's own calls of operator new come here. A large
// block gets huge pages, as in app/allocation.cpp, but the allocator stays that of the process.

#include "core/platform/memory.h"

#ifdef STRATA_WRAPS_NEW

// NOLINTBEGIN(readability-identifier-naming): the linker sets these names
extern "C" void* __real__Znwm(std::size_t bytes);

extern "C" void* __wrap__Znwm(std::size_t bytes) {
    void* block = __real__Znwm(bytes);
    if (bytes >= strata::platform::leastForHugePages)
        strata::platform::askForHugePages(block, bytes);
    return block;
}
// NOLINTEND(readability-identifier-naming)

#endif
