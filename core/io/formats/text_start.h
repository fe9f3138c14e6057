#pragma once

#include <string_view>

#include "core/support/text.h"

namespace strata {

/// The start of a text, in lower case, as the tests of a format see it.
inline std::string headOf(std::string_view text) {
    return lowerCase(text.substr(0, 8192));
}

/// The pattern is in Perl's syntax, and matches bytes. Its repeats should be possessive, so that it
/// never backtracks.
bool startsLike(std::string_view head, const char* pattern);

}  // namespace strata
