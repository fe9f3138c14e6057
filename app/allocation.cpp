// The program's operator new, which asks for huge pages under a large block. One thread usually
// fills a new vector, and with small pages its faults are most of a large run's serial time.

#include <cstdlib>
#include <new>

#include "core/platform/memory.h"

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // they bring their own

void* operator new(std::size_t bytes) {
    for (;;) {
        if (void* block = std::malloc(bytes == 0 ? 1 : bytes)) {
            if (bytes >= strata::platform::leastForHugePages)
                strata::platform::askForHugePages(block, bytes);
            return block;
        }
        const std::new_handler makeRoom = std::get_new_handler();
        if (makeRoom == nullptr) throw std::bad_alloc();
        makeRoom();
    }
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
    std::free(block);
}

#endif
