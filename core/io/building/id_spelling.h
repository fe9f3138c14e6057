#pragma once

#include <string>
#include <string_view>

namespace strata {

bool isAscii(std::string_view text);

/// A key that is equal for ids that look the same: composed, with plain spaces, and without marks
/// of no width.
std::string plainSpelling(std::string_view id);

}  // namespace strata
