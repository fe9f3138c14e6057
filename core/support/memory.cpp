#include "core/support/memory.h"

#include <fmt/format.h>

#include "core/platform/memory.h"
#include "core/support/error.h"

namespace strata {

void requireMemory(double bytes, std::string_view what, std::string_view advice) {
    constexpr double alwaysAvailable = 64e6;  // spares small requests the system calls
    if (bytes <= alwaysAvailable) return;
    const double limit = platform::memoryLimit();
    if (bytes <= limit) return;
    throw Error(fmt::format("{} needs about {:.1f} GB of memory, and {:.1f} GB are available{}{}",
                            what, bytes / 1e9, limit / 1e9, advice.empty() ? "" : "; ", advice));
}

}  // namespace strata
