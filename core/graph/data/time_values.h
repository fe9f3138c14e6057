#pragma once

#include <cmath>

#include "core/graph/data/attribute.h"

/// The times that a column or a person's words stand for.
namespace strata {

/// Both ends are included. An open end is infinite.
struct Interval {
    double first = -HUGE_VAL;
    double last = HUGE_VAL;

    bool meets(Interval other) const { return first <= other.last && other.first <= last; }
    bool operator==(const Interval&) const = default;
};

/// What the numbers of an Interval mean.
enum class TimeScale {
    Plain,     ///< Nothing more than their order: years or steps, say.
    Calendar,  ///< Seconds since 1970.
    Clock,     ///< Seconds since midnight.
};

/// A year, a month or a day from its first moment to its last, or an instant.
struct Period {
    Interval interval;
    TimeScale scale = TimeScale::Calendar;
};

/// Of a date or a time of day that can be read in only one way. Digits alone are a year, a date
/// such as 20240131, or else a Unix time.
std::optional<Period> periodOf(std::string_view text);

/// For a column of times. Both ends are NaN where a value is missing.
std::vector<Interval> periodsOf(const Attribute& times);
/// The start of each of periodsOf().
Attribute::Numbers secondsOf(const Attribute& times);
TimeScale scaleOf(const Attribute& times);

/// A text that reads back as this time.
std::string spellTime(double time, TimeScale scale);

}  // namespace strata
