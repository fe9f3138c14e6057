#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace strata {

enum class ValueType { Number, Text, Boolean, Time };
inline constexpr std::array valueTypeNames{"number", "text", "boolean", "time"};

/// What the numbers of a column of times count.
enum class TimeUnit {
    Seconds,       ///< Since 1970.
    Milliseconds,  ///< Since 1970.
    Date,          ///< The digits of a date, as in 20240131.
};
inline constexpr std::array timeUnitNames{"seconds", "milliseconds", "date"};

inline const char* nameOf(ValueType type) {
    return valueTypeNames[static_cast<std::size_t>(type)];
}

/// The meaning of true, false, yes and no, in any case.
std::optional<bool> parseBoolean(std::string_view text);

/// Whether a cell is empty, or one of the usual words for no value: NA, null, a dash and the like.
bool meansMissing(std::string_view text);

bool isCalledATime(std::string_view name);

/// Whether a number could be a time from 1985 to 2100, in seconds or a thousandth of them, a
/// millionth or a billionth.
bool couldBeUnixTime(double number);

/// The seconds of such a number.
double unixSeconds(double number);

}  // namespace strata
