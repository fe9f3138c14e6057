#pragma once

#include "core/graph/data/dataset.h"
#include "core/graph/data/time_values.h"

namespace strata {

/// A span of time as a person states it. An empty column is the likeliest one, and an empty end is
/// open.
struct TimeSpan {
    std::string column{};
    std::string from{};
    std::string to{};

    bool isLimited() const { return !from.empty() || !to.empty(); }
};

/// When each edge exists, by one column. That holds numbers, dates, or intervals as Gephi writes
/// them. A column `start` has its ends in `end`. By a column of the vertices, an edge exists once
/// both of its ends do.
class Timing {
public:
    /// Throws UsageError if there is no such column, or it holds no times.
    Timing(const Dataset& dataset, const std::string& column);

    /// Empty if it has no time.
    std::span<const Interval> of(std::size_t row) const {
        return std::span(intervals_).subspan(starts_[row], starts_[row + 1] - starts_[row]);
    }
    bool exists(std::size_t row, Interval span) const {
        return std::ranges::any_of(of(row), [&](Interval own) { return own.meets(span); });
    }
    /// From the first to the last time that the column names.
    Interval range() const { return range_; }
    /// Whether its numbers are seconds since 1970.
    bool isCalendar() const { return isCalendar_; }

    /// A date or a year lasts to its end. Throws UsageError for what is no time.
    Interval intervalOf(const TimeSpan& span) const;
    /// The inverse of that, for one end.
    std::string spell(double time) const;

private:
    void read(const Attribute& column, const Attribute* ends);
    void readIntervals(std::string_view text, bool areInstants);
    double timeIn(std::string_view text);
    void passToEdges(const EdgeTable& table);

    std::vector<std::size_t> starts_{0};
    std::vector<Interval> intervals_;
    Interval range_{HUGE_VAL, -HUGE_VAL};
    bool isCalendar_ = false;
};

/// The columns that seem to hold times, the likeliest first. It looks at a few rows of each.
std::vector<std::string> timeColumnsOf(const Dataset& dataset);

/// From the graph's cache, if it was made before.
std::shared_ptr<const Timing> timingOf(const Dataset& dataset, const std::string& column);

/// All the vertices, with the edges that exist at some time in the span.
Dataset during(const Dataset& dataset, const TimeSpan& span, const Progress& progress = {});

}  // namespace strata
