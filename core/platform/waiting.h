#pragma once

#include <atomic>
#include <cstddef>

#include "core/platform/system.h"

/// As std::atomic's wait() and notify_all(). On Windows, those of GCC 12 can miss a notification.
namespace strata::platform {

#ifdef STRATA_WINDOWS
void waitOnAddress(const void* address, void* unwanted, std::size_t size);
void wakeByAddress(void* address);
#endif

template <class T>
void waitWhile(const std::atomic<T>& value, T unwanted) {
#ifdef STRATA_WINDOWS
    while (value == unwanted) waitOnAddress(&value, &unwanted, sizeof(T));
#else
    value.wait(unwanted);
#endif
}

template <class T>
void wakeWaiters(std::atomic<T>& value) {
#ifdef STRATA_WINDOWS
    wakeByAddress(&value);
#else
    value.notify_all();
#endif
}

}  // namespace strata::platform
