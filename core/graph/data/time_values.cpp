#include "core/graph/data/time_values.h"

#include <algorithm>

#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr Interval noPeriod{NAN, NAN};

Interval periodOrNone(std::string_view text) {
    return periodOf(text).value_or(Period{noPeriod}).interval;
}

Interval periodOfNumber(double number, TimeUnit unit) {
    if (!std::isfinite(number)) return noPeriod;
    if (unit == TimeUnit::Date) return periodOrNone(exactText(number));
    // Some columns mix the two units, and the size of a recent time tells which it has.
    const double seconds = couldBeUnixTime(number)     ? unixSeconds(number)
                           : unit == TimeUnit::Seconds ? number
                                                       : number / 1000;
    return {seconds, seconds};
}

}  // namespace

std::optional<Period> periodOf(std::string_view text) {
    const std::optional<double> number = parseNumber<double>(text);
    if (const auto time = number ? readDigitsAsDate(text) : readUnambiguousTime(text))
        return Period{{time->seconds(), time->lastSeconds()},
                      time->hasDate ? TimeScale::Calendar : TimeScale::Clock};
    if (!number || std::isnan(*number)) return std::nullopt;
    return Period{{unixSeconds(*number), unixSeconds(*number)}};
}

std::vector<Interval> periodsOf(const Attribute& times) {
    if (times.texts() != nullptr) return times.texts()->mapped(noPeriod, periodOrNone);
    std::vector<Interval> periods(times.size());
    std::ranges::transform(*times.numbers(), periods.begin(),
                           [&](double number) { return periodOfNumber(number, times.timeUnit()); });
    return periods;
}

Attribute::Numbers secondsOf(const Attribute& times) {
    Attribute::Numbers seconds(times.size());
    std::ranges::transform(periodsOf(times), seconds.begin(), &Interval::first);
    return seconds;
}

TimeScale scaleOf(const Attribute& times) {
    if (times.texts() == nullptr || times.texts()->dictionary().empty()) return TimeScale::Calendar;
    return periodOf(times.texts()->dictionary().front()).value_or(Period{}).scale;
}

std::string spellTime(double time, TimeScale scale) {
    return scale == TimeScale::Calendar ? isoTime(time)
           : scale == TimeScale::Clock  ? clockTime(time)
                                        : exactText(time);
}

}  // namespace strata
