#pragma once

#include <string>
#include <string_view>

namespace strata {

/// One letter in UTF-8, or U+FFFD if Unicode has none with that code.
std::string utf8Of(char32_t code);

/// UTF-8 text in Unicode's form C, where a letter and its accent are one code.
std::string composed(std::string_view text);

/// A key that is equal for UTF-8 texts that differ only by case.
std::string caseFolded(std::string_view text);

/// With U+FFFD for each byte that is not UTF-8.
std::string asValidUtf8(std::string_view text);

std::string base64Of(std::string_view bytes);

/// The 32 bytes of the hash.
std::string sha256Of(std::string_view bytes);

}  // namespace strata
