#include "core/support/memory.h"

#include <algorithm>
#include <fstream>

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/support/error.h"

namespace strata {

double memoryLimit() {
    double limit =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY) {
        limit = std::min(limit, static_cast<double>(space.rlim_cur));
    }
    if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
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

}  // namespace strata
