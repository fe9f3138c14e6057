#pragma once

#include "core/graph/data/dataset.h"
#include "core/graph/data/lifetimes.h"

namespace strata {

/// A span of time as a person states it. An empty column is the likeliest one, and an empty end is
/// open.
struct TimeSpan {
    std::string column{};
    std::string from{};
    std::string to{};

    bool isLimited() const { return !from.empty() || !to.empty(); }
    bool operator==(const TimeSpan&) const = default;
};

/// When each edge exists, by one column. If that gives the edges spans, and the vertices have spans
/// too, an edge exists only while its ends do. By a column of the vertices, it exists once both of
/// its ends do.
class Timing {
public:
    /// Throws UsageError if there is no such column, or it holds no times.
    Timing(const Dataset& dataset, const std::string& column);

    /// Empty if the edge has no time.
    std::span<const Interval> of(std::size_t row) const {
        if (!ofVertices_) return ofEdges_->of(row);
        return std::span(intervals_).subspan(offsets_[row], offsets_[row + 1] - offsets_[row]);
    }

    bool exists(std::size_t row, Interval span) const {
        return std::ranges::any_of(of(row), [&](Interval own) { return own.meets(span); });
    }

    /// The lifetimes that the intervals come from. At least one is present.
    const std::optional<Lifetimes>& ofEdges() const { return ofEdges_; }
    const std::optional<Lifetimes>& ofVertices() const { return ofVertices_; }

    /// From the first to the last time that the columns name.
    Interval range() const { return range_; }
    TimeScale scale() const { return chosen().scale(); }

    /// A date, a month or a year lasts to its end. Throws UsageError for what is no time.
    Interval intervalOf(const TimeSpan& span) const;
    /// The inverse of intervalOf(), for one end.
    std::string spell(double time) const { return spellTime(time, scale()); }

private:
    const Lifetimes& chosen() const { return ofEdges_ ? *ofEdges_ : *ofVertices_; }
    void findLifetimesOfEnds(const Dataset& dataset);
    std::vector<Interval> whileEndsExist(Edge edge, std::size_t row) const;
    double endOfSpan(std::string text, bool isLast) const;

    std::optional<Lifetimes> ofEdges_;
    std::optional<Lifetimes> ofVertices_;
    std::vector<std::size_t> offsets_{0};
    std::vector<Interval> intervals_;  ///< Empty unless there is ofVertices_.
    Interval range_{HUGE_VAL, -HUGE_VAL};
};

/// The columns that hold times, the likeliest first.
std::vector<std::string> timeColumnsOf(const Dataset& dataset);

/// From the graph's cache, if it was made before.
std::shared_ptr<const Timing> timingOf(const Dataset& dataset, const std::string& column);

/// Throws UsageError if the dataset has edges, but no such times as the span names.
void checkSpan(const TimeSpan& span, const Dataset& dataset);

/// A note if the span has no edge, or has every edge although the times are plain numbers. Either
/// may mean that they are not the times that the person took them for. Otherwise empty.
std::string remarkOn(const TimeSpan& span, const Dataset& dataset);

/// How many neighbours a vertex has at some time in the span.
Vertex degreeDuring(const Dataset& dataset, const TimeSpan& span, Vertex v);

/// Those of the `rows` whose edges exist at some time in the span.
std::vector<Vertex> rowsDuring(const Dataset& dataset, const TimeSpan& span,
                               std::vector<Vertex> rows);

/// All the vertices, with the edges that exist at some time in the span.
Dataset during(const Dataset& dataset, const TimeSpan& span, const Progress& progress = {});

}  // namespace strata
