#pragma once

#include "core/graph/data/spells.h"
#include "core/graph/data/time_values.h"

namespace strata {

/// When each vertex, or each edge, exists: one set of intervals, however a column spells it. A date
/// lasts to the end of its day, and a month to the end of that.
class Lifetimes {
public:
    /// A column of starts finds its ends among the `others`. Throws UsageError if it holds no
    /// times.
    Lifetimes(const Attribute& column, std::span<const Attribute> others);

    std::span<const Interval> of(std::size_t row) const {
        return std::span(intervals_).subspan(offsets_[row], offsets_[row + 1] - offsets_[row]);
    }

    /// The same, as the column spells them.
    std::vector<Spell> spellsOf(std::size_t row) const;
    /// Whether the row has times, and they are only points such as a date, not spans.
    bool hasOnlyInstants(std::size_t row) const { return hasOnlyInstants_[row]; }

    /// Whether the column gives spans. A row without any then exists always, and otherwise never.
    bool areLasting() const { return areLasting_; }
    TimeScale scale() const { return scale_; }
    /// From the first to the last time that the column names. Reversed if it names none.
    Interval range() const { return range_; }
    const Attribute& column() const { return firsts_ ? *firsts_ : *lasts_; }

private:
    void findScale();
    std::vector<Spell> spellsIn(const std::string& cell) const;
    Interval periodIn(const std::string& text) const;
    std::vector<Interval> periodsIn(const std::optional<Attribute>& times) const;
    void add(Interval first, Interval last, const Spell& exclusions = {});
    void readLists();
    void readBounds();

    std::optional<Attribute> firsts_;  ///< Absent if there are only ends.
    std::optional<Attribute> lasts_;
    bool hasLists_ = false;
    bool areLasting_ = false;
    TimeScale scale_ = TimeScale::Plain;
    Interval range_{HUGE_VAL, -HUGE_VAL};
    std::vector<std::size_t> offsets_{0};
    std::vector<Interval> intervals_;
    std::vector<bool> hasOnlyInstants_;
};

/// The columns whose role is to say when their rows exist, the likeliest first.
std::vector<const Attribute*> timeColumnsAmong(std::span<const Attribute> columns);

}  // namespace strata
