#include "core/support/aligned_vector.h"

#include <new>

#include "core/platform/memory.h"

namespace strata {
namespace {

constexpr std::align_val_t cacheLine{64};

}  // namespace

void* allocateAligned(std::size_t bytes) {
    if (bytes < platform::leastForHugePages) return ::operator new(bytes, cacheLine);
    void* block = platform::allocatePages(bytes);
    platform::askForHugePages(block, bytes);
    return block;
}

void freeAligned(void* block, std::size_t bytes) noexcept {
    if (bytes < platform::leastForHugePages) return ::operator delete(block, cacheLine);
    platform::freePages(block, bytes);
}

void touchPages(void* block, std::size_t bytes) {
    if (bytes < platform::hugePage / 2) return;
    if (bytes >= platform::leastForHugePages) platform::askForHugePages(block, bytes);
    parallelBlocks(bytes, platform::hugePage / 4, [&](std::size_t begin, std::size_t end) {
        platform::backWithMemory(static_cast<char*>(block) + begin, end - begin);
    });
}

}  // namespace strata
