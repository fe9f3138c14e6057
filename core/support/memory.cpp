#include "core/support/memory.h"

#include <fmt/format.h>

#include "core/platform/memory.h"
#include "core/support/error.h"

namespace strata {

namespace {

std::string inBytes(double bytes) {
    return bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6)
                       : fmt::format("{:.1f} GB", bytes / 1e9);
}

}  // namespace

void requireMemory(double bytes, std::string_view what, std::string_view advice) {
    constexpr double alwaysAvailable = 64e6;  // spares small requests the system calls
    if (bytes <= alwaysAvailable) return;
    const double limit = platform::memoryLimit();
    if (bytes <= limit) return;
    throw MemoryError(fmt::format("{} needs about {} of memory, and {} are available{}{}", what,
                                  inBytes(bytes), inBytes(limit), advice.empty() ? "" : "; ",
                                  advice));
}

void requireAddressSpace(double bytes, int threads, std::string_view what) {
    const double needed = bytes + threads * platform::threadStackBytes();
    if (const double left = platform::addressSpaceLeft(); needed > left) {
        throw MemoryError(
            fmt::format("{} needs about {} of memory, and the limit on address space leaves {}",
                        what, inBytes(needed), inBytes(left)));
    }
}

}  // namespace strata
