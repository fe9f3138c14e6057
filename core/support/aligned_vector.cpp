#include "core/support/aligned_vector.h"

#include <new>

#include "core/platform/memory.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::align_val_t cacheLine{64};

}  // namespace

void* allocateAligned(std::size_t bytes) {
    if (bytes < platform::leastForHugePages) return ::operator new(bytes, cacheLine);
    void* block = platform::allocatePages(bytes);
    platform::askForHugePages(block, bytes);
    // The kernel clears a page at its first touch, which all threads can share.
    runTasks(blockCount(bytes, platform::hugePage),
             [&](std::size_t page) { static_cast<char*>(block)[page * platform::hugePage] = 0; });
    return block;
}

void freeAligned(void* block, std::size_t bytes) noexcept {
    if (bytes < platform::leastForHugePages) return ::operator delete(block, cacheLine);
    platform::freePages(block, bytes);
}

}  // namespace strata
