#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/io/read_options.h"

namespace strata {

/// The number in a cell as people write it: with either decimal mark, and perhaps grouped digits.
std::optional<double> numberIn(std::string_view cell, bool hasDecimalComma);

/// Whether it is a number under either mark.
bool looksNumeric(std::string_view cell);
bool looksFractional(std::string_view cell);

/// A column's name in lower case, with only its letters and digits.
std::string plainName(std::string_view name);

}  // namespace strata
