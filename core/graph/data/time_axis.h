#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/data/timing.h"

namespace strata {

/// How far a time is along a range, from 0 to 1.
double shareOf(double time, Interval range);

/// A round time near that share of the way through `range`, to about the precision of a slider.
std::string roundTimeAt(double share, Interval range, TimeScale scale);

struct Tick {
    double time = 0;
    std::string label;
};

/// At most `most` round times inside a range, evenly spaced, and spelt no finer than they differ.
std::vector<Tick> ticksOf(Interval range, TimeScale scale, std::size_t most);

/// Spans that follow each other through the times of `whole`. Without a `count`, there is one for
/// each time at which edges start, if those are few.
std::vector<TimeSpan> spansThrough(const TimeSpan& whole, const Dataset& dataset,
                                   std::optional<std::size_t> count);

}  // namespace strata
