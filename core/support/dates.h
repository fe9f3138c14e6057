#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Times are seconds since the start of 1970. One without an offset is taken as UTC.
namespace strata {

inline constexpr double secondsInDay = 86'400;

/// A date, a time of day or both, with all that its spelling said.
struct WrittenTime {
    enum class Precision { Year, Month, Day, Instant };

    Precision precision = Precision::Day;
    bool hasDate = true;  ///< If not, its seconds count from midnight.
    bool hasTwoDigitYear = false;
    int year = 1970;
    int month = 1;
    int day = 1;
    int hour = 0;
    int minute = 0;
    int second = 0;
    std::string fraction{};              ///< The digits after the seconds' point.
    std::optional<int> offsetMinutes{};  ///< East of UTC.

    double seconds() const;
    /// The last moment of its year, month or day. For an instant, that instant.
    double lastSeconds() const;
    /// In ISO 8601, with its precision and its offset.
    std::string iso() const;
};

/// The order of a date's three numbers, such as 01/02/03.
enum class FieldOrder { DayFirst, MonthFirst, YearFirst };

/// Any common spelling, such as 31/01/2024 14:05, 2024-01, Jan 31, 2024, an email's date or 09:15.
/// `order` decides only where the spelling does not. Two digits are a year from 1950 to 2049.
std::optional<WrittenTime> readTime(std::string_view text, FieldOrder order);

/// The same, but only if the order makes no difference.
std::optional<WrittenTime> readUnambiguousTime(std::string_view text);

/// A year such as 2024, or a date such as 20240131.
std::optional<WrittenTime> readDigitsAsDate(std::string_view digits);

/// ISO 8601: a date, perhaps with a time of day and an offset.
std::optional<double> parseIsoTime(std::string_view text);

/// The seconds of readTime(), for a text that has a whole date.
std::optional<double> parseTime(std::string_view text, bool isDayFirst);

/// The date alone at midnight, and otherwise to the second or the millisecond.
std::string isoTime(double seconds);

/// The same for a spreadsheet's count of days, to the second. It takes 1900 for a leap year.
std::string isoOfSpreadsheetDay(double days, bool startsIn1904 = false);

/// Seconds from midnight, as 09:15:02.
std::string clockTime(double seconds);

}  // namespace strata
