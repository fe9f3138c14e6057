#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// A path in a std::string is UTF-8 on every system. On Windows, std::filesystem would read and
/// write it in a code page that lacks most letters, so all conversions go through these.
namespace strata::platform {

std::filesystem::path pathOf(std::string_view text);
std::string textOf(const std::filesystem::path& path);

/// The last part of a path.
std::string fileNameIn(std::string_view path);

}  // namespace strata::platform
