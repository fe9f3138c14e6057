#include "core/graph/data/time_axis.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/support/dates.h"

namespace strata {
namespace {

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double roundStepAbove(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

template <class Spell>
std::vector<Tick> ticksEvery(double step, Interval range, const Spell& spell) {
    std::vector<Tick> ticks;
    const double first = std::ceil(range.first / step);
    for (int i = 0; (first + i) * step <= range.last && i < 100; ++i)
        ticks.push_back({(first + i) * step, spell((first + i) * step)});
    return ticks;
}

std::vector<Tick> ticksByMonths(Interval range, double leastMonths) {
    const int step = leastMonths <= 1   ? 1
                     : leastMonths <= 3 ? 3
                     : leastMonths <= 6
                         ? 6
                         : 12 * static_cast<int>(roundStepAbove(std::max(1.0, leastMonths / 12)));
    constexpr double secondsInYear = 365.2425 * secondsInDay;
    const int year = std::max(0, 1969 + static_cast<int>(std::floor(range.first / secondsInYear)));
    std::vector<Tick> ticks;
    for (int month = 12 * year / step * step;; month += step) {
        const WrittenTime start{
            .precision = step >= 12 ? WrittenTime::Precision::Year : WrittenTime::Precision::Month,
            .year = month / 12,
            .month = month % 12 + 1};
        if (start.seconds() > range.last || start.year > 9999) return ticks;
        if (start.seconds() >= range.first) ticks.push_back({start.seconds(), start.iso()});
    }
}

std::string spellRounded(double time, double step) {
    const double perUnit = std::pow(10, std::clamp(-std::floor(std::log10(step)), 0.0, 12.0));
    return spellTime(std::round(time * perUnit) / perUnit + 0.0, TimeScale::Plain);
}

/// Empty if there are more than `most`.
std::vector<double> fewStartsIn(Interval range, const Timing& timing, std::size_t rows,
                                std::size_t most) {
    std::set<double> starts;
    for (std::size_t row = 0; row < rows; ++row) {
        for (const Interval own : timing.of(row)) {
            if (own.meets(range)) starts.insert(std::max(own.first, range.first));
        }
        if (starts.size() > most) return {};
    }
    return {starts.begin(), starts.end()};
}

}  // namespace

double shareOf(double time, Interval range) {
    if (range.last <= range.first) return time > range.first ? 1 : 0;
    return std::clamp((time - range.first) / (range.last - range.first), 0.0, 1.0);
}

std::string roundTimeAt(double share, Interval range, TimeScale scale) {
    const double time = std::lerp(range.first, range.last, share);
    const double step = (range.last - range.first) / 400;
    if (scale == TimeScale::Plain) return spellRounded(time, step);
    const double unit = step > secondsInDay / 4 ? secondsInDay : step > 20 ? 60 : 1;
    const std::string text = spellTime(std::round(time / unit) * unit, scale);
    return unit < secondsInDay && text.size() == 10 ? text + "T00:00:00"
                                                    : text;  // a date alone is a whole day
}

std::vector<Tick> ticksOf(Interval range, TimeScale scale, std::size_t most) {
    const double least = (range.last - range.first) / static_cast<double>(most);
    if (!std::isnormal(least) || least < 0) return {};
    if (scale == TimeScale::Plain) {
        const bool areWhole =
            range.first == std::floor(range.first) && range.last == std::floor(range.last);
        const double step = roundStepAbove(areWhole ? std::max(1.0, least) : least);
        return ticksEvery(step, range, [step](double time) { return spellRounded(time, step); });
    }
    constexpr double hour = 3600;
    constexpr std::array<double, 14> steps{1,
                                           5,
                                           15,
                                           60,
                                           300,
                                           900,
                                           hour,
                                           3 * hour,
                                           6 * hour,
                                           12 * hour,
                                           secondsInDay,
                                           2 * secondsInDay,
                                           7 * secondsInDay,
                                           14 * secondsInDay};
    const auto* step = std::ranges::lower_bound(steps, least);
    if (step == steps.end()) return ticksByMonths(range, least / (30 * secondsInDay));
    return ticksEvery(*step, range, [&](double time) {
        const double ofDay = time - secondsInDay * std::floor(time / secondsInDay);
        return ofDay == 0 && scale == TimeScale::Calendar
                   ? isoTime(time)
                   : clockTime(ofDay).substr(0, *step < 60 ? 8 : 5);
    });
}

std::vector<TimeSpan> spansThrough(const TimeSpan& whole, const Dataset& dataset,
                                   std::optional<std::size_t> count) {
    constexpr std::size_t usualCount = 24;
    constexpr std::size_t mostSingleTimes = 60;
    const auto timing = timingOf(dataset, whole.column);
    const Interval asked = timing->intervalOf(whole);
    const Interval range{std::max(asked.first, timing->range().first),
                         std::min(asked.last, timing->range().last)};
    std::vector<TimeSpan> spans;
    if (range.first > range.last) return {count.value_or(1), whole};

    // With few distinct times, divide those among the frames, so that no frame is empty.
    if (const auto starts = fewStartsIn(range, *timing, dataset.edgeCount(), mostSingleTimes);
        !starts.empty()) {
        const std::size_t frames = count.value_or(starts.size());
        for (std::size_t frame = 0; frame < frames; ++frame) {
            const std::size_t first = frame * starts.size() / frames;
            const std::size_t end = std::max(first + 1, (frame + 1) * starts.size() / frames);
            spans.push_back(
                {whole.column, timing->spell(starts[first]), timing->spell(starts[end - 1])});
        }
        return spans;
    }
    const std::size_t frames = count.value_or(usualCount);
    const auto timeAt = [&](std::size_t frame) {
        if (frame == 0 || frame == frames)
            return timing->spell(frame == 0 ? range.first : range.last);
        return roundTimeAt(static_cast<double>(frame) / static_cast<double>(frames), range,
                           timing->scale());
    };
    for (std::size_t frame = 0; frame < frames; ++frame)
        spans.push_back({whole.column, timeAt(frame), timeAt(frame + 1)});
    return spans;
}

}  // namespace strata
