#include "core/expressions/comparisons.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Order = std::partial_ordering;

/// The outcomes for which a comparison is true.
struct Relation {
    bool takesLess = false;
    bool takesEqual = false;
    bool takesGreater = false;

    bool isOrdering() const { return takesLess != takesGreater; }
    Relation mirrored() const { return {takesGreater, takesEqual, takesLess}; }
    bool holds(Order order) const {
        return std::is_lt(order)   ? takesLess
               : std::is_gt(order) ? takesGreater
               : std::is_eq(order) ? takesEqual
                                   : takesLess && takesGreater;
    }
};

Relation relationOf(std::string_view sign) {
    if (sign == "!=" || sign == "<>") return {true, false, true};
    return {sign[0] == '<', sign.back() == '=', sign[0] == '>'};
}

[[noreturn]] void refuse(const Term& a, const Term& b, std::string_view advice = {}) {
    a.fail(a.described() + " and " + b.described() + ", so they cannot be compared" +
           (advice.empty() ? "" : "; " + std::string(advice)));
}

bool hasNoValues(const Term& term) {
    return term.leaf && !term.leaf->hasValues();
}

std::string spellingOf(const Term& constant) {
    return constant.run().text(0);
}

/// Exact for whole numbers of any length, such as ids.
Order compareNumerals(std::string_view a, std::string_view b) {
    const Order order =
        parseNumber<double>(a).value_or(NAN) <=> parseNumber<double>(b).value_or(NAN);
    const auto isWhole = [](std::string_view text) {
        return text.find_first_not_of("0123456789") == std::string_view::npos;
    };
    if (!std::is_eq(order) || !isWhole(a) || !isWhole(b)) return order;
    const auto significant = [](std::string_view digits) {
        digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
        return std::pair(digits.size(), digits);
    };
    return significant(a) <=> significant(b);
}

Term compareNumbers(const Term& a, Relation relation, const Term& b) {
    return folded(ValueType::Boolean, {a, b},
                  [relation](std::size_t, double x, double y) { return relation.holds(x <=> y); });
}

/// A number matches its own spelling if the column has that, so that 1.1 is not 1.10. Otherwise it
/// matches the texts of its value.
Term textIsAmong(const Term& column, std::span<const Term> items) {
    const std::vector<std::string>& distinct = column.leaf->texts()->dictionary();
    const std::unordered_set<std::string_view> present(distinct.begin(), distinct.end());
    const bool hasNumerals = distinct.empty() || std::ranges::any_of(distinct, isNumeral);
    std::unordered_set<std::string> spellings;
    std::unordered_multimap<double, std::string> numerals;
    for (const Term& item : items) {
        const std::string& spelling = *spellings.insert(spellingOf(item)).first;
        if (item.type != ValueType::Number || present.contains(spelling)) continue;
        if (!hasNumerals) refuse(column, item, "a text goes in quotes");
        numerals.emplace(parseNumber<double>(spelling).value_or(NAN), spelling);
    }
    return testOfTexts(
        column, items[0], [spellings, numerals](const std::string& text, const std::string&) {
            const auto [first, end] = numerals.equal_range(parseNumber<double>(text).value_or(NAN));
            return spellings.contains(text) || std::any_of(first, end, [&](const auto& numeral) {
                       return std::is_eq(compareNumerals(text, numeral.second));
                   });
        });
}

Term compareTexts(const Term& a, Relation relation, const Term& b) {
    const auto spellsNumbers = [](const Term& term) { return term.leaf && amountsOf(*term.leaf); };
    const bool areNumerals = relation.isOrdering() && spellsNumbers(a) && spellsNumbers(b);
    return testOfTexts(
        a, b, [=, isConstant = b.isConstant](const std::string& x, const std::string& y) {
            if (areNumerals) return relation.holds(compareNumerals(x, y));
            const bool isMissing = (x.empty() || y.empty()) && !(isConstant && y.empty());
            return relation.holds(isMissing ? Order::unordered : x <=> y);
        });
}

Term compareTextWithNumber(const Term& text, Relation relation, const Term& number) {
    if (!number.isConstant || text.isConstant)
        return compareNumbers(asNumbers(text), relation, asNumbers(number));
    if (!relation.isOrdering())
        return mapped(
            ValueType::Boolean, textIsAmong(text, {&number, 1}),
            [relation](double isEqual) { return isTrue(isEqual) == relation.takesEqual; });
    asNumbers(text);
    return testOfTexts(text, number, [relation](const std::string& x, const std::string& y) {
        return relation.holds(compareNumerals(x, y));
    });
}

bool spellsOnlyTruths(const Term& term) {
    if (term.type == ValueType::Boolean) return true;
    if (term.type == ValueType::Time || !(term.leaf || term.isConstant)) return false;
    const CodedTexts texts = textsOf(term.run());
    return std::ranges::all_of(texts.dictionary(), [](const std::string& text) {
        return parseBoolean(text) || parseNumber<double>(text) == 0 ||
               parseNumber<double>(text) == 1 || meansMissing(text);
    });
}

Term compareTruths(const Term& a, Relation relation, const Term& b) {
    if (spellsOnlyTruths(a) && spellsOnlyTruths(b))
        return compareNumbers(asNumbers(a), relation, asNumbers(b));
    const bool isOneOfItsTexts =
        a.type == ValueType::Text && b.isLiteral() &&
        std::ranges::count(a.leaf->texts()->dictionary(), spellingOf(b)) > 0;
    if (!isOneOfItsTexts) refuse(a, b);
    return compareTexts(a, relation, b);
}

/// A year or a month is all of it. A date is the start of its day.
Term compareWithPeriod(const Term& seconds, Relation relation, const Term& literal,
                       const Progress& progress) {
    const Interval period = periodOf(spellingOf(literal))->interval;
    const bool isDay = period.first < period.last && period.last < period.first + secondsInDay;
    const double last = isDay ? period.first : period.last;
    Term test = mapped(ValueType::Boolean, seconds, [=](double time) {
        return relation.holds(time > period.first && time <= last ? Order::equivalent
                                                                  : time <=> period.first);
    });
    if (!isDay || relation.takesEqual == relation.takesGreater) return test;
    test.run = [run = test.run, seconds, period, &progress] {
        const Attribute times = seconds.run();
        const auto later =
            static_cast<std::size_t>(std::ranges::count_if(*times.numbers(), [&](double time) {
                return time > period.first && time <= period.last;
            }));
        if (later > 0)
            progress.note(fmt::format(
                "in a filter, {0} is the start of that day, before {1} on it; the whole day is "
                ">= {0} and < {2}",
                isoTime(period.first), counted(later, "time"),
                isoTime(period.first + secondsInDay)));
        return run();
    };
    return test;
}

/// Unix times may be compared with any number that cannot be meant as a year, a month or a date.
bool fitsRawTimes(const Term& times, const Term& number) {
    if (!times.leaf || times.leaf->numbers() == nullptr || number.type != ValueType::Number ||
        !number.isConstant)
        return false;
    const double value = (*asNumbers(number).run().numbers())[0];
    return (value <= 1 || value >= 1e6) && !readDigitsAsDate(spellingOf(number)) &&
           !(times.leaf->timeUnit() == TimeUnit::Date && couldBeUnixTime(value));
}

Term compareTimes(const Term& a, Relation relation, Term b, const Progress& progress) {
    if (a.type == ValueType::Time && fitsRawTimes(a, b))
        return compareNumbers(a, relation, asNumbers(b));
    if (b.type == ValueType::Number && b.isConstant && !b.leaf &&
        couldBeUnixTime((*b.run().numbers())[0]))
        b = leafOf(b.run(), b.type, b.place, true);
    const std::optional<Term> left = asSeconds(a);
    const std::optional<Term> right = asSeconds(b);
    if (!left && a.type == ValueType::Text && b.isLiteral() && !relation.isOrdering())
        return compareTexts(a, relation, b);
    if (!left) refuse(a, b, a.leaf ? "--type can make a column times" : "");
    if (!right || left->scale != right->scale)
        refuse(a, b,
               !b.isConstant ? ""
               : left->scale == TimeScale::Clock
                   ? "write a time such as 09:30"
                   : "write a time such as 2024, 2024-06 or 2024-06-30");
    return right->isLiteral() ? compareWithPeriod(*left, relation, b, progress)
                              : compareNumbers(*left, relation, *right);
}

/// Whether a column of text is to be compared with `b` as the dates that it spells.
bool spellsDates(const Term& a, Relation relation, const Term& b) {
    return a.type == ValueType::Text && !amountsOf(*a.leaf) && asSeconds(a) && asSeconds(b) &&
           (relation.isOrdering() || b.type != ValueType::Text);
}

Term compareBy(const Term& a, Relation relation, const Term& b, const Progress& progress) {
    if (a.isConstant && !b.isConstant) return compareBy(b, relation.mirrored(), a, progress);
    const auto either = [&](ValueType type) { return a.type == type || b.type == type; };
    // A column without values has no type to check.
    if (hasNoValues(a) || hasNoValues(b)) return compareTexts(a, relation, b);
    if (either(ValueType::Time) || spellsDates(a, relation, b))
        return compareTimes(a, relation, b, progress);
    if (either(ValueType::Boolean)) return compareTruths(a, relation, b);
    if (a.type == ValueType::Text)
        return b.type == ValueType::Text ? compareTexts(a, relation, b)
                                         : compareTextWithNumber(a, relation, b);
    return compareNumbers(asNumbers(a), relation, asNumbers(b));
}

}  // namespace

Term compared(const Term& a, std::string_view sign, const Term& b, const Progress& progress) {
    return compareBy(a, relationOf(sign), b, progress);
}

Term isAmong(const Term& value, std::span<const Term> items, const Progress& progress) {
    const auto isPlain = [](const Term& term) {
        return term.type == ValueType::Number || term.type == ValueType::Text;
    };
    const bool arePlain =
        !items.empty() && !hasNoValues(value) && std::ranges::all_of(items, isPlain);
    if (arePlain && value.type == ValueType::Text) return textIsAmong(value, items);
    if (arePlain && value.type == ValueType::Number) {
        std::unordered_set<double> numbers;
        for (const Term& item : items) numbers.insert((*asNumbers(item).run().numbers())[0]);
        return mapped(ValueType::Boolean, asNumbers(value),
                      [numbers](double x) { return numbers.contains(x); });
    }
    std::vector<Term> tests{
        leafOf({"", Attribute::Numbers{0}}, ValueType::Boolean, value.place, true)};
    for (const Term& item : items) tests.push_back(compared(value, "==", item, progress));
    return folded(ValueType::Boolean, std::move(tests),
                  [](std::size_t, double x, double y) { return isTrue(x) || isTrue(y); });
}

}  // namespace strata
