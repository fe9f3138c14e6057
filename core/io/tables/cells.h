#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// The number in a cell as people write it: with either decimal mark, and perhaps grouped digits.
/// If numbers are `typed`, one that a program could have written is never read in another way.
std::optional<double> numberIn(std::string_view cell, bool hasDecimalComma, bool areTyped = false);

/// With a decimal point if that fits, or else with a comma.
std::optional<double> numberUnderEitherMark(std::string_view cell);

/// Whether a cell is a number under either decimal mark.
bool looksNumeric(std::string_view cell);
bool looksFractional(std::string_view cell);

/// Whether a cell is missing or infinite.
bool meansNoNumber(std::string_view cell);

/// "12" for "12.0", as pandas and R write whole numbers in a column with gaps. Else the cell.
std::string_view withoutZeroFraction(std::string_view cell);

/// Which way an edge points, from its source.
enum class Direction { None, Forward, Backward };

/// The meaning of a word such as directed, an arrow such as <-, or vis.js's "to" and "from".
std::optional<Direction> directionIn(std::string_view cell);

/// Whether a cell is a sign such as -> or --, and not a word.
bool isArrow(std::string_view cell);

/// The items of a cell such as "a; b" or "['a', 'b']".
std::vector<std::string_view> itemsOf(std::string_view cell, char separator);

/// A column's name in lower case, with only its letters and digits.
std::string plainName(std::string_view name);

}  // namespace strata
