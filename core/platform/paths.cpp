#include "core/platform/paths.h"

#include "core/platform/windows_api.h"

namespace strata::platform {

std::filesystem::path pathOf(std::string_view text) {
#ifdef STRATA_WINDOWS
    return toUtf16(text);
#else
    return text;
#endif
}

std::string textOf(const std::filesystem::path& path) {
#ifdef STRATA_WINDOWS
    return toUtf8(path.native());
#else
    return path.string();
#endif
}

std::string fileNameIn(std::string_view path) {
    return textOf(pathOf(path).filename());
}

}  // namespace strata::platform
