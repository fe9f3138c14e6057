#pragma once

#include "core/platform/system.h"

#ifdef STRATA_WINDOWS

#include <string>
#include <string_view>
#include <system_error>

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace strata::platform {

[[noreturn]] inline void throwLastError() {
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
}

inline std::wstring toUtf16(std::string_view text) {
    // No letter has more units than bytes.
    std::wstring wide(text.size(), L'\0');
    const auto size = static_cast<int>(text.size());
    wide.resize(static_cast<std::size_t>(
        MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

inline std::string toUtf8(std::wstring_view wide) {
    std::string text(3 * wide.size(), '\0');
    text.resize(static_cast<std::size_t>(
        WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                            static_cast<int>(text.size()), nullptr, nullptr)));
    return text;
}

}  // namespace strata::platform

#endif
