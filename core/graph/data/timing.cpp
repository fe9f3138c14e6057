#include "core/graph/data/timing.h"

#include "core/graph/data/roles.h"
#include "core/graph/data/subgraph.h"
#include "core/support/dates.h"
#include "core/support/named.h"
#include "core/support/words.h"

namespace strata {
namespace {

struct TimingKey {
    using Result = Timing;
    std::string column;
    std::vector<Attribute> edgeAttributes;
    std::optional<Attribute> ofVertices;
    bool operator==(const TimingKey&) const = default;
};

bool isIntervalList(std::string_view text) {
    return text.starts_with("<[") || text.starts_with("<(");
}

bool seemsToHoldTimes(const Attribute& column) {
    constexpr std::size_t mostSampled = 200;
    std::vector<Vertex> rows;
    for (std::size_t row = 0; row < column.size(); row += column.size() / mostSampled + 1)
        rows.push_back(static_cast<Vertex>(row));
    const Attribute sample = column.selected(rows);
    if (sample.type() == ValueType::Time) return true;
    return sample.numbers() != nullptr
               ? isCalledATime(column.name) || lowerCase(column.name).ends_with("year")
               : std::ranges::any_of(sample.texts()->dictionary(), isIntervalList);
}

}  // namespace

Timing::Timing(const Dataset& dataset, const std::string& column) {
    const std::vector<std::string> likely =
        column.empty() ? timeColumnsOf(dataset) : std::vector{column};
    if (likely.empty()) throw UsageError("no column seems to hold times; name one with --time");
    if (const std::optional<Attribute> own = dataset.edgeColumn(likely[0])) {
        read(*own, endsFor(*own, dataset.edgeAttributes));
    } else if (const Attribute* ofVertices = dataset.attribute(likely[0])) {
        read(*ofVertices, endsFor(*ofVertices, dataset.attributes));
        passToEdges(*dataset.edges());
    } else {
        throw UsageError(unknownNameMessage("time column", column, dataset.edgeColumnNames()));
    }
    if (range_.first > range_.last) range_ = {0, 0};
}

double Timing::timeIn(std::string_view text) {
    if (const std::optional<double> number = parseNumber<double>(text)) return *number;
    const std::optional<double> seconds = parseIsoTime(text);
    if (!seconds && !text.empty())
        throw UsageError("--time needs numbers or dates, and " + inQuotes(text) + " is neither");
    isCalendar_ = isCalendar_ || seconds.has_value();
    return seconds.value_or(NAN);
}

void Timing::readIntervals(std::string_view text, bool areInstants) {
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find(';', at), text.size());
        Words items(text.substr(at, end - at), "[]()<>,\"");
        const double first = timeIn(items.next());
        if (!areInstants) {
            const double last = timeIn(items.next());  // a value may follow
            if (!std::isnan(first)) intervals_.push_back({first, std::isnan(last) ? first : last});
            continue;
        }
        for (double time = first; !std::isnan(time); time = timeIn(items.next()))
            intervals_.push_back({time, time});
    }
}

void Timing::read(const Attribute& column, const Attribute* ends) {
    const bool areUnixTimes = column.numbers() != nullptr && column.type() == ValueType::Time;
    isCalendar_ = areUnixTimes;
    const auto timeAt = [&](const Attribute& times, std::size_t row) {
        if (times.texts() != nullptr) return timeIn((*times.texts())[row]);
        return areUnixTimes ? unixSeconds((*times.numbers())[row]) : (*times.numbers())[row];
    };
    const bool lasts = ends != nullptr || lowerCase(column.name) == "start";
    for (std::size_t row = 0; row < column.size(); ++row) {
        if (column.texts() != nullptr && isIntervalList((*column.texts())[row])) {
            readIntervals((*column.texts())[row], lowerCase(column.name).starts_with("timestamp"));
        } else if (const double first = timeAt(column, row); lasts) {
            const double last = ends != nullptr ? timeAt(*ends, row) : NAN;
            intervals_.push_back({std::fmax(first, -HUGE_VAL), std::fmin(last, HUGE_VAL)});
        } else if (!std::isnan(first)) {
            intervals_.push_back({first, first});
        }
        starts_.push_back(intervals_.size());
    }
    for (const Interval interval : intervals_) {
        for (const double time : {interval.first, interval.last}) {
            if (std::isfinite(time))
                range_ = {std::min(range_.first, time), std::max(range_.last, time)};
        }
    }
}

void Timing::passToEdges(const EdgeTable& table) {
    std::vector<std::size_t> starts{0};
    std::vector<Interval> intervals;
    for (const auto [from, to] : table.edges) {
        for (const Interval a : of(from)) {
            for (const Interval b : of(to)) {
                const double first = std::max(a.first, b.first);
                if (a.first == a.last && b.first == b.last) {
                    intervals.push_back({first, first});
                } else if (a.meets(b)) {
                    intervals.push_back({first, std::min(a.last, b.last)});
                }
            }
        }
        starts.push_back(intervals.size());
    }
    starts_ = std::move(starts);
    intervals_ = std::move(intervals);
}

Interval Timing::intervalOf(const TimeSpan& span) const {
    const auto endOf = [&](const std::string& text, bool isLast) {
        if (text.empty()) return isLast ? HUGE_VAL : -HUGE_VAL;
        const bool isYear = isCalendar_ && text.size() == 4 && parseNumber<int>(text);
        if (const auto number = parseNumber<double>(text);
            number && !std::isnan(*number) && !isYear)
            return isCalendar_ ? unixSeconds(*number) : *number;
        const std::optional<double> seconds =
            parseIsoTime(isYear ? text + (isLast ? "-12-31" : "-01-01") : text);
        if (!seconds || !isCalendar_)
            throw UsageError(std::string(isLast ? "--to" : "--from") + " must be a time such as " +
                             spell(range_.first) + ", not " + inQuotes(text));
        return *seconds + (isLast && text.size() <= 10 ? secondsInDay - 1e-4 : 0);
    };
    const Interval interval{endOf(span.from, false), endOf(span.to, true)};
    if (interval.first > interval.last) throw UsageError("--from must not come after --to");
    return interval;
}

std::string Timing::spell(double time) const {
    return isCalendar_ ? isoTime(time) : exactText(time);
}

std::vector<std::string> timeColumnsOf(const Dataset& dataset) {
    std::vector<std::string> names;
    for (const auto* columns : {&dataset.edgeAttributes, &dataset.attributes}) {
        for (const Attribute& column : *columns) {
            const bool holdsEnds = std::ranges::any_of(*columns, [&](const Attribute& other) {
                return lowerCase(column.name).starts_with("end") &&
                       endsFor(other, *columns) == &column;
            });
            if (!holdsEnds && seemsToHoldTimes(column) &&
                std::ranges::count(names, column.name) == 0)
                names.push_back(column.name);
        }
    }
    return names;
}

std::shared_ptr<const Timing> timingOf(const Dataset& dataset, const std::string& column) {
    const Attribute* ofVertices = dataset.attribute(column);
    return dataset.graph.cache().recall(
        TimingKey{column, dataset.edgeAttributes,
                  ofVertices != nullptr ? std::optional(*ofVertices) : std::nullopt},
        [&] { return Timing(dataset, column); });
}

Dataset during(const Dataset& dataset, const TimeSpan& span, const Progress& progress) {
    if (!span.isLimited() && span.column.empty()) return dataset;
    const std::shared_ptr<const Timing> timing = timingOf(dataset, span.column);
    if (!span.isLimited()) return dataset;
    const Interval interval = timing->intervalOf(span);
    const auto exists = [&](Vertex row) { return timing->exists(row, interval); };
    return subsetOf(dataset, subgraphWith(dataset, indicesWhere(dataset.edgeCount(), exists)),
                    progress);
}

}  // namespace strata
