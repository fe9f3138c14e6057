#include "core/graph/data/timing.h"

#include <numeric>

#include <fmt/format.h>

#include "core/graph/data/subgraph.h"
#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct TimingKey {
    using Result = Timing;
    std::string column;
    std::vector<Attribute> edgeAttributes;
    std::vector<Attribute> attributes;
    bool operator==(const TimingKey&) const = default;
};

std::vector<Interval> intersectionOf(std::span<const Interval> some,
                                     std::span<const Interval> others) {
    std::vector<Interval> both;
    for (const Interval a : some) {
        for (const Interval b : others) {
            if (a.meets(b)) both.push_back({std::max(a.first, b.first), std::min(a.last, b.last)});
        }
    }
    return both;
}

/// The nearest date on one side of eight digits such as 20240199. Any other text stays.
std::string nearestDateDigits(const std::string& text, int step) {
    int number = parseNumber<int>(text).value_or(0);
    if (number < 10'010'000 || number > 99'990'000) return text;
    while (!readDigitsAsDate(std::to_string(number))) number += step;
    return std::to_string(number);
}

}  // namespace

Timing::Timing(const Dataset& dataset, const std::string& column) {
    const std::vector<std::string> likely =
        column.empty() ? timeColumnsOf(dataset) : std::vector{column};
    if (likely.empty())
        throw UsageError("no column seems to hold times; name one with --time", "time");
    const std::optional<Attribute> own = dataset.edgeColumn(likely[0]);
    const Attribute* ofVertices = dataset.attribute(likely[0]);
    if (own) {
        ofEdges_.emplace(*own, dataset.edgeAttributes);
        findLifetimesOfEnds(dataset);
    } else if (ofVertices != nullptr) {
        ofVertices_.emplace(*ofVertices, dataset.attributes);
    } else {
        throw UsageError(unknownNameMessage("time column", column, dataset.edgeColumnNames()));
    }
    for (const auto* lifetimes : {&ofEdges_, &ofVertices_}) {
        if (*lifetimes)
            range_ = {std::min(range_.first, (*lifetimes)->range().first),
                      std::max(range_.last, (*lifetimes)->range().last)};
    }
    if (range_.first > range_.last) range_ = {0, 0};
    if (!ofVertices_) return;
    const std::shared_ptr<const EdgeTable> table = dataset.edges();
    for (std::size_t row = 0; row < table->size(); ++row) {
        std::ranges::copy(whileEndsExist(table->edges[row], row), std::back_inserter(intervals_));
        offsets_.push_back(intervals_.size());
    }
}

void Timing::findLifetimesOfEnds(const Dataset& dataset) {
    if (!ofEdges_->areLasting()) return;
    for (const Attribute* column : timeColumnsAmong(dataset.attributes)) {
        if (column->role == Role::Time || column->role == Role::History) continue;
        try {
            Lifetimes lifetimes(*column, dataset.attributes);
            if (lifetimes.scale() == scale()) ofVertices_ = std::move(lifetimes);
        } catch (const UsageError&) {  // the column was only a guess, so ignore it
        }
        return;
    }
}

std::vector<Interval> Timing::whileEndsExist(Edge edge, std::size_t row) const {
    const Lifetimes& vertices = *ofVertices_;
    if (ofEdges_) {
        std::vector<Interval> intervals(ofEdges_->of(row).begin(), ofEdges_->of(row).end());
        for (const Vertex v : {edge.from, edge.to}) {
            if (!vertices.hasOnlyInstants(v)) intervals = intersectionOf(intervals, vertices.of(v));
        }
        return intervals;
    }
    if (!vertices.hasOnlyInstants(edge.from) || !vertices.hasOnlyInstants(edge.to))
        return intersectionOf(vertices.of(edge.from), vertices.of(edge.to));
    // As a citation does, the edge comes with the later of its ends.
    std::vector<Interval> later;
    for (const Interval a : vertices.of(edge.from)) {
        for (const Interval b : vertices.of(edge.to)) later.push_back(a.first < b.first ? b : a);
    }
    return later;
}

double Timing::endOfSpan(std::string text, bool isLast) const {
    if (text.empty()) return isLast ? HUGE_VAL : -HUGE_VAL;
    const double number = parseNumber<double>(text).value_or(NAN);
    if (!std::isnan(number) && scale() != TimeScale::Calendar) return number;
    if (chosen().column().timeUnit() == TimeUnit::Date)
        text = nearestDateDigits(text, isLast ? -1 : 1);
    const std::optional<Period> period = periodOf(text);
    if (!period || period->scale != scale())
        throw UsageError(std::string(isLast ? "--to" : "--from") + " must be a time such as " +
                             spell(range_.first) + ", not " + inQuotes(text),
                         isLast ? "to" : "from");
    return isLast ? period->interval.last : period->interval.first;
}

Interval Timing::intervalOf(const TimeSpan& span) const {
    const Interval interval{endOfSpan(span.from, false), endOfSpan(span.to, true)};
    if (interval.first > interval.last) throw UsageError("--from must not come after --to", "from");
    return interval;
}

std::vector<std::string> timeColumnsOf(const Dataset& dataset) {
    std::vector<const Attribute*> columns = timeColumnsAmong(dataset.edgeAttributes);
    std::ranges::copy(timeColumnsAmong(dataset.attributes), std::back_inserter(columns));
    std::ranges::stable_partition(
        columns, [](const Attribute* column) { return column->role != Role::History; });
    std::vector<std::string> names;
    for (const Attribute* column : columns) {
        if (std::ranges::count(names, column->name) == 0) names.push_back(column->name);
    }
    return names;
}

std::shared_ptr<const Timing> timingOf(const Dataset& dataset, const std::string& column) {
    std::vector<Attribute> attributes = dataset.attributes;
    std::erase_if(attributes, [&](const Attribute& each) {
        return each.origin == Origin::Computed && each.name != column;
    });
    return dataset.graph.cache().recall(
        TimingKey{column, dataset.edgeAttributes, std::move(attributes)},
        [&] { return Timing(dataset, column); });
}

void checkSpan(const TimeSpan& span, const Dataset& dataset) {
    if (span != TimeSpan{} && dataset.edgeCount() > 0)
        timingOf(dataset, span.column)->intervalOf(span);
}

std::string remarkOn(const TimeSpan& span, const Dataset& dataset) {
    if (!span.isLimited() || dataset.edgeCount() == 0) return {};
    const std::shared_ptr<const Timing> timing = timingOf(dataset, span.column);
    const Interval interval = timing->intervalOf(span);
    std::size_t inside = 0;
    for (std::size_t row = 0; row < dataset.edgeCount(); ++row)
        inside += timing->exists(row, interval) ? 1 : 0;
    const bool isPlain = timing->scale() == TimeScale::Plain;
    if (inside > 0 && !(isPlain && inside == dataset.edgeCount())) return {};
    return fmt::format("{} edge is in the span; the times {} from {} to {}",
                       inside == 0 ? "no" : "every", isPlain ? "are plain numbers" : "run",
                       timing->spell(timing->range().first), timing->spell(timing->range().last));
}

Vertex degreeDuring(const Dataset& dataset, const TimeSpan& span, Vertex v) {
    const Graph& graph = *dataset.graph;
    if (!span.isLimited() || graph.degree(v) == 0) return graph.degree(v);
    const std::shared_ptr<const Timing> timing = timingOf(dataset, span.column);
    const Interval interval = timing->intervalOf(span);
    const std::shared_ptr<const PairRows> pairs = dataset.pairRows();
    return static_cast<Vertex>(std::ranges::count_if(graph.neighbours(v), [&](Vertex u) {
        return std::ranges::any_of(pairs->along(graph.arcBetween(std::min(u, v), std::max(u, v))),
                                   [&](Vertex row) { return timing->exists(row, interval); });
    }));
}

std::vector<Vertex> rowsDuring(const Dataset& dataset, const TimeSpan& span,
                               std::vector<Vertex> rows) {
    if (!span.isLimited() || rows.empty()) return rows;
    const std::shared_ptr<const Timing> timing = timingOf(dataset, span.column);
    const Interval interval = timing->intervalOf(span);
    std::erase_if(rows, [&](Vertex row) { return !timing->exists(row, interval); });
    return rows;
}

Dataset during(const Dataset& dataset, const TimeSpan& span, const Progress& progress) {
    checkSpan(span, dataset);
    if (!span.isLimited() || dataset.edgeCount() == 0) return dataset;
    std::vector<Vertex> rows(dataset.edgeCount());
    std::iota(rows.begin(), rows.end(), Vertex{0});
    return subsetOf(dataset, subgraphWith(dataset, rowsDuring(dataset, span, std::move(rows))),
                    progress);
}

}  // namespace strata
