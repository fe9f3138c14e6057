#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Times are seconds since the start of 1970. One without a zone is taken as UTC.
namespace strata {

/// ISO 8601: a date, perhaps with a time of day and a zone.
std::optional<double> parseIsoTime(std::string_view text);

/// Any common spelling, such as 31/01/2024 14:05, 2024/01/31 or Jan 31, 2024. `isDayFirst` decides
/// only where the spelling does not.
std::optional<double> parseTime(std::string_view text, bool isDayFirst);

/// The date alone at midnight, and otherwise to the second or the millisecond.
std::string isoTime(double seconds);

}  // namespace strata
