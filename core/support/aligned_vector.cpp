#include "core/support/aligned_vector.h"

#include <new>

#include <sys/mman.h>

#include "core/support/memory.h"
#include "core/support/parallel.h"

namespace strata {
namespace {

constexpr std::align_val_t cacheLine{64};

}  // namespace

void* allocateAligned(std::size_t bytes) {
    if (bytes < leastForHugePages) return ::operator new(bytes, cacheLine);
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();
    askForHugePages(block, bytes);
    // The kernel clears a page at its first touch, which all threads can share.
    runTasks(blockCount(bytes, hugePage),
             [&](std::size_t page) { static_cast<char*>(block)[page * hugePage] = 0; });
    return block;
}

void freeAligned(void* block, std::size_t bytes) noexcept {
    if (bytes < leastForHugePages) return ::operator delete(block, cacheLine);
    munmap(block, bytes);
}

}  // namespace strata
