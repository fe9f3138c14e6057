#include "core/support/memory.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <string>

#include <fmt/format.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/support/error.h"

namespace strata {

namespace {

/// The bytes in a line such as "MemAvailable: 1024 kB". Infinite if there is none.
double bytesListed(const char* path, std::string_view key) {
    std::ifstream file(path);
    for (std::string word; file >> word;) {
        if (double kilobytes = 0; word == key && file >> kilobytes) return 1024 * kilobytes;
    }
    return HUGE_VAL;
}

}  // namespace

double memoryLimit() {
    double limit =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    limit = std::min(limit, bytesListed("/proc/meminfo", "MemAvailable:") +
                                bytesListed("/proc/meminfo", "SwapFree:") +
                                bytesListed("/proc/self/status", "RssAnon:"));
    if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY) {
        limit = std::min(limit, static_cast<double>(space.rlim_cur));
    }
    for (const char* path :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        if (double container = 0; std::ifstream(path) >> container)
            limit = std::min(limit, container);
    }
    return limit;
}

void requireMemory(double bytes, std::string_view what, std::string_view advice) {
    constexpr double alwaysAvailable = 64e6;  // spares small requests the system calls
    if (bytes <= alwaysAvailable) return;
    const double limit = memoryLimit();
    if (bytes <= limit) return;
    throw Error(fmt::format("{} needs about {:.1f} GB of memory, and {:.1f} GB are available{}{}",
                            what, bytes / 1e9, limit / 1e9, advice.empty() ? "" : "; ", advice));
}

void askForHugePages(void* block, std::size_t bytes) {
    // The advice must start on a page.
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (std::align(page, page, block, bytes) != nullptr) madvise(block, bytes, MADV_HUGEPAGE);
}

void prepareHeapForShortJob() {
    constexpr int room = 16 << 20;
    constexpr int leastMappedApart = 1 << 20;  // these go back to the system when they are freed
    constexpr int usualPadding = 128 << 10;
    mallopt(M_MMAP_THRESHOLD, leastMappedApart);
    mallopt(M_TRIM_THRESHOLD, 2 * room);

    char* const start = static_cast<char*>(sbrk(0));
    mallopt(M_TOP_PAD, room);
    void* const volatile block = std::malloc(leastMappedApart / 2);  // makes the heap grow
    std::free(block);
    mallopt(M_TOP_PAD, usualPadding);
    const std::ptrdiff_t grown = static_cast<char*>(sbrk(0)) - start;
    if (grown > 0) askForHugePages(start, static_cast<std::size_t>(grown));
}

}  // namespace strata
