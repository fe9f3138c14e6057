#include "core/graph/data/lifetimes.h"

#include <algorithm>
#include <set>

#include "core/graph/data/roles.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr Interval unbounded{NAN, NAN};

std::string boundAt(const std::optional<Attribute>& column, std::size_t row) {
    const std::string text = column ? column->text(row) : "";
    return meansMissing(text) ? "" : finiteBound(text);
}

/// What the times of one or two columns say about their scale.
class ScaleEvidence {
public:
    void add(double number) {
        if (std::isfinite(number))
            (couldBeUnixTime(number) ? hasUnixTimes_ : hasOtherNumbers_) = true;
    }
    void add(TimeScale scale) { scales_.insert(scale); }
    void add(const std::string& text) {
        if (meansMissing(text)) return;
        if (const std::optional<double> number = parseNumber<double>(text)) return add(*number);
        const std::optional<Period> period = periodOf(text);
        if (!period)
            throw UsageError("--time needs numbers or dates, and " + inQuotes(text) + " is neither",
                             "time");
        add(period->scale);
    }

    TimeScale scale() const {
        if (scales_.size() > 1)
            throw UsageError("--time needs dates or times of day, and not both", "time");
        if (!scales_.empty()) return *scales_.begin();
        return hasUnixTimes_ && !hasOtherNumbers_ ? TimeScale::Calendar : TimeScale::Plain;
    }

private:
    std::set<TimeScale> scales_;
    bool hasUnixTimes_ = false;
    bool hasOtherNumbers_ = false;
};

bool endsAlone(const Attribute& column, std::span<const Attribute> others) {
    return column.role == Role::End && std::ranges::none_of(others, [&](const Attribute& other) {
               const Attribute* ends = endsFor(other, others);
               return other.role == Role::Start && ends != nullptr && *ends == column;
           });
}

}  // namespace

Lifetimes::Lifetimes(const Attribute& column, std::span<const Attribute> others) {
    (endsAlone(column, others) ? lasts_ : firsts_) = column;
    hasLists_ = firsts_ && column.texts() != nullptr &&
                std::ranges::any_of(column.texts()->dictionary(), isSpellList);
    if (const Attribute* ends = endsFor(column, others); ends != nullptr && !hasLists_)
        lasts_ = *ends;
    areLasting_ = lasts_ || column.role == Role::Start || column.role == Role::Intervals;
    findScale();
    hasLists_ ? readLists() : readBounds();
}

void Lifetimes::findScale() {
    ScaleEvidence evidence;
    for (const std::optional<Attribute>& column : {firsts_, lasts_}) {
        if (!column) continue;
        if (column->type() == ValueType::Time) {
            evidence.add(scaleOf(*column));
        } else if (column->numbers() != nullptr) {
            for (const double number : *column->numbers()) evidence.add(number);
        } else {
            for (const std::string& cell : column->texts()->dictionary()) {
                for (const Spell& spell : spellsIn(cell)) {
                    evidence.add(spell.first);
                    evidence.add(spell.last);
                }
            }
        }
    }
    scale_ = evidence.scale();
}

std::vector<Spell> Lifetimes::spellsIn(const std::string& cell) const {
    if (hasLists_ && isSpellList(cell)) return parseSpells(cell, column().role == Role::Time);
    if (!meansMissing(cell) && cell != "<empty>") return {{cell, cell}};
    return std::vector<Spell>(areLasting_ ? 1 : 0);
}

std::vector<Spell> Lifetimes::spellsOf(std::size_t row) const {
    if (hasLists_ || !areLasting_) return spellsIn(column().text(row));
    return {{boundAt(firsts_, row), boundAt(lasts_, row)}};
}

Interval Lifetimes::periodIn(const std::string& text) const {
    const std::optional<double> number = parseNumber<double>(text);
    if (number && !std::isfinite(*number)) return unbounded;
    if (number && scale_ != TimeScale::Calendar) return {*number, *number};
    return periodOf(text).value_or(Period{unbounded}).interval;
}

std::vector<Interval> Lifetimes::periodsIn(const std::optional<Attribute>& times) const {
    if (!times) return std::vector(column().size(), unbounded);
    if (times->type() == ValueType::Time) return periodsOf(*times);
    if (times->texts() != nullptr || scale_ == TimeScale::Calendar)
        return textsOf(*times).mapped(unbounded,
                                      [&](const std::string& text) { return periodIn(text); });
    std::vector<Interval> periods;
    for (const double time : *times->numbers())
        periods.push_back(std::isfinite(time) ? Interval{time, time} : unbounded);
    return periods;
}

void Lifetimes::add(Interval first, Interval last, const Spell& exclusions) {
    for (const double time : {first.first, last.first})
        range_ = {std::fmin(range_.first, time), std::fmax(range_.last, time)};
    const double from =
        exclusions.excludesFirst ? std::nextafter(first.last, HUGE_VAL) : first.first;
    const double to = exclusions.excludesLast ? std::nextafter(last.first, -HUGE_VAL) : last.last;
    intervals_.push_back({std::fmax(from, -HUGE_VAL), std::fmin(to, HUGE_VAL)});
}

void Lifetimes::readLists() {
    for (std::size_t row = 0; row < column().size(); ++row) {
        const std::vector<Spell> spells = spellsOf(row);
        for (const Spell& spell : spells) add(periodIn(spell.first), periodIn(spell.last), spell);
        hasOnlyInstants_.push_back(!spells.empty() &&
                                   std::ranges::all_of(spells, &Spell::isInstant));
        offsets_.push_back(intervals_.size());
    }
}

void Lifetimes::readBounds() {
    const std::vector<Interval> firsts = periodsIn(firsts_);
    const std::vector<Interval> ends = areLasting_ ? periodsIn(lasts_) : std::vector<Interval>();
    const std::vector<Interval>& lasts = areLasting_ ? ends : firsts;
    for (std::size_t row = 0; row < firsts.size(); ++row) {
        if (areLasting_ || !std::isnan(firsts[row].first)) add(firsts[row], lasts[row]);
        hasOnlyInstants_.push_back(firsts[row] == lasts[row]);
        offsets_.push_back(intervals_.size());
    }
}

std::vector<const Attribute*> timeColumnsAmong(std::span<const Attribute> columns) {
    std::vector<const Attribute*> found;
    for (const Attribute& column : columns) {
        if (column.role == Role::Time || column.role == Role::Start ||
            column.role == Role::Intervals || column.role == Role::History ||
            endsAlone(column, columns))
            found.push_back(&column);
    }
    // Where a file mixes spellings, only the list of spells has them all.
    std::ranges::stable_sort(found, {}, [](const Attribute* column) {
        return column->role == Role::Intervals ? 0 : column->role == Role::History ? 2 : 1;
    });
    return found;
}

}  // namespace strata
