#include "core/platform/memory.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <new>
#include <string>

#include "core/platform/control_groups.h"
#include "core/platform/system.h"
#include "core/platform/windows_api.h"

#ifdef STRATA_POSIX
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef STRATA_LINUX
#include <malloc.h>
#endif
#ifdef STRATA_WINDOWS
#include <psapi.h>
#endif

namespace strata::platform {
namespace {

#ifdef STRATA_LINUX
/// The bytes in a line such as "MemAvailable: 1024 kB". Infinite if there is none.
double bytesListed(const char* path, std::string_view key) {
    std::ifstream file(path);
    for (std::string word; file >> word;) {
        if (double kilobytes = 0; word == key && file >> kilobytes) return 1024 * kilobytes;
    }
    return HUGE_VAL;
}

void advise(void* block, std::size_t bytes, int advice) {
    // The advice must start on a page.
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (std::align(page, page, block, bytes) != nullptr) madvise(block, bytes, advice);
}
#endif

double addressSpaceLimit() {
#ifdef STRATA_POSIX
    if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        return static_cast<double>(space.rlim_cur);
#endif
    return HUGE_VAL;
}

[[maybe_unused]] constexpr std::align_val_t usualPage{4096};

}  // namespace

double memoryLimit() {
    double limit = addressSpaceLimit();
#ifdef STRATA_POSIX
    limit = std::min(limit, static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                                static_cast<double>(sysconf(_SC_PAGESIZE)));
#endif
#ifdef STRATA_LINUX
    limit = std::min(limit, bytesListed("/proc/meminfo", "MemAvailable:") +
                                bytesListed("/proc/meminfo", "SwapFree:") +
                                bytesListed("/proc/self/status", "RssAnon:"));
    limit = std::min(limit, memoryQuota());
#elif defined(STRATA_WINDOWS)
    MEMORYSTATUSEX machine{};
    machine.dwLength = sizeof(machine);
    PROCESS_MEMORY_COUNTERS own{};
    // "Page file" is what may still be committed, in memory and on disk together.
    if (GlobalMemoryStatusEx(&machine) &&
        GetProcessMemoryInfo(GetCurrentProcess(), &own, sizeof(own)))
        limit = static_cast<double>(std::min<DWORDLONG>(
            machine.ullTotalPhys, machine.ullAvailPageFile + own.PagefileUsage));
#endif
    return limit;
}

double addressSpaceLeft() {
    double left = addressSpaceLimit();
#ifdef STRATA_LINUX
    if (std::isinf(left)) return left;
    if (const double used = bytesListed("/proc/self/status", "VmSize:"); std::isfinite(used))
        left = std::max(0.0, left - used);
#endif
    return left;
}

double threadStackBytes() {
    std::size_t bytes = 0;
#ifdef STRATA_POSIX
    if (pthread_attr_t usual; pthread_attr_init(&usual) == 0) {
        pthread_attr_getstacksize(&usual, &bytes);
        pthread_attr_destroy(&usual);
    }
#endif
    return static_cast<double>(bytes);
}

void askForHugePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef STRATA_LINUX
    advise(block, bytes, MADV_HUGEPAGE);
#endif
}

void backWithMemory([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#if defined(STRATA_LINUX) && defined(MADV_POPULATE_WRITE)
    advise(block, bytes, MADV_POPULATE_WRITE);
#endif
}

void* allocatePages(std::size_t bytes) {
#ifdef STRATA_POSIX
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();
    return block;
#elif defined(STRATA_WINDOWS)
    void* block = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    if (block == nullptr) throw std::bad_alloc();
    return block;
#else
    return ::operator new(bytes, usualPage);
#endif
}

void freePages(void* block, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef STRATA_POSIX
    munmap(block, bytes);
#elif defined(STRATA_WINDOWS)
    VirtualFree(block, 0, MEM_RELEASE);
#else
    ::operator delete(block, usualPage);
#endif
}

void prepareHeap() {
#if defined(STRATA_LINUX) && defined(__GLIBC__)
    if (std::isfinite(addressSpaceLimit())) {
        mallopt(M_ARENA_MAX, 1);  // each further one reserves 64 MB, however little it holds
        return;
    }
    // A large block goes back to the system when it is freed, and small ones are kept for reuse.
    mallopt(M_MMAP_THRESHOLD, static_cast<int>(leastForHugePages));
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

}  // namespace strata::platform
