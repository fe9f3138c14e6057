#include "core/io/writers/gexf_spells.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/support/dates.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {

GexfSpells::GexfSpells(std::span<const Attribute> columns, const std::string& preferred) {
    std::vector<const Attribute*> candidates = timeColumnsAmong(columns);
    if (const auto found = std::ranges::find(columns, preferred, &Attribute::name);
        found != columns.end())
        candidates.insert(candidates.begin(), &*found);
    for (const Attribute* column : candidates) {
        try {
            lifetimes_.emplace(*column, columns);
        } catch (const UsageError&) {
            continue;  // it is still written as an attribute
        }
        if (lifetimes_->range().first <= lifetimes_->range().last) return;
        lifetimes_.reset();
    }
}

std::string_view GexfSpells::format() const {
    if (!lifetimes_) return {};
    // NetworkX refuses "dateTime", and Gephi reads a time of day under "date" too.
    return lifetimes_->scale() == TimeScale::Calendar ? "date" : "double";
}

bool GexfSpells::areLists() const {
    const CodedTexts* texts = lifetimes_->column().texts();
    return texts != nullptr &&
           (lifetimes_->column().role == Role::Intervals ||
            (!texts->dictionary().empty() && isSpellList(texts->dictionary().front())));
}

std::vector<std::string> GexfSpells::restoredColumns() const {
    if (!areLasting()) return {};
    const Attribute& column = lifetimes_->column();
    const auto isKept = [](const std::string& time) { return time.size() == 10; };
    if (column.name == "intervals" && areLists()) return {column.name};
    const bool areSpeltAlike =
        lifetimes_->scale() == TimeScale::Plain ||
        (column.texts() != nullptr && std::ranges::all_of(column.texts()->dictionary(), isKept));
    if (!areSpeltAlike || areLists() || (column.name != "start" && column.name != "end")) return {};
    return {"start", "end"};
}

std::string GexfSpells::boundsOf(const Spell& spell, Interval interval) const {
    const bool areDates = lifetimes_->scale() == TimeScale::Calendar;
    const auto bound = [&](std::string_view name, std::string text, bool isOpen, double time) {
        // NetworkX needs a number at both ends of a spell.
        if (!std::isfinite(time))
            return areDates || !areLists()
                       ? std::string()
                       : fmt::format(R"( {}="{}Infinity")", name, time < 0 ? "-" : "");
        const bool isReadable = areDates ? text.size() >= 10 && text[4] == '-' && parseIsoTime(text)
                                         : parseNumber<double>(text).has_value();
        if (!isReadable)
            return fmt::format(R"( {}="{}")", name,
                               areDates ? spellTime(time, TimeScale::Calendar) : exactText(time));
        if (areDates && text.size() > 10) text[10] = 'T';
        return fmt::format(R"( {}="{}")", name, text) +
               (isOpen ? fmt::format(R"( {}open="{}")", name, text) : "");
    };
    return bound("start", spell.first, spell.excludesFirst, interval.first) +
           bound("end", spell.last, spell.excludesLast, interval.last);
}

std::pair<std::string, std::string> GexfSpells::of(std::size_t row) const {
    if (!lifetimes_) return {};
    const std::span<const Interval> intervals = lifetimes_->of(row);
    const std::vector<Spell> spells = lifetimes_->spellsOf(row);
    if (intervals.empty() || spells.size() != intervals.size() || spells.front() == Spell{})
        return {};
    if (spells.size() == 1 && !areLists()) return {boundsOf(spells[0], intervals[0]), ""};
    std::string list = "<spells>";
    for (std::size_t i = 0; i < spells.size(); ++i)
        list += "<spell" + boundsOf(spells[i], intervals[i]) + "/>";
    return {"", list + "</spells>"};
}

}  // namespace strata
