#include "core/platform/waiting.h"

#include "core/platform/windows_api.h"

#ifdef STRATA_WINDOWS

void strata::platform::waitOnAddress(const void* address, void* unwanted, std::size_t size) {
    WaitOnAddress(const_cast<void*>(address), unwanted, size, INFINITE);
}

void strata::platform::wakeByAddress(void* address) {
    WakeByAddressAll(address);
}

#endif
