#include "core/expressions/functions.h"

#include <fmt/format.h>
#include <glib.h>

#include "core/expressions/expression_tokens.h"
#include "core/support/dates.h"
#include "core/support/named.h"

namespace strata {
namespace {

using Arguments = std::vector<Term>;
using Words = std::span<const std::string_view>;

struct Function {
    std::string name;
    std::size_t leastArguments = 1;
    std::size_t mostArguments = 1;
    std::function<Term(const Arguments&)> call;
};

constexpr std::size_t anyNumber = SIZE_MAX;

/// The number of rows in the result: 1 if all the arguments are constant.
std::size_t rowCountOf(const Arguments& arguments, std::span<const Attribute> values) {
    const auto varying = std::ranges::find(arguments, false, &Term::isConstant);
    return varying == arguments.end()
               ? 1
               : values[static_cast<std::size_t>(varying - arguments.begin())].size();
}

/// Texts are computed at once and become a leaf, since their values decide what they compare with.
Term leafFrom(const Attribute& values, const Arguments& arguments) {
    return leafOf(values, values.type(), arguments[0].place,
                  std::ranges::all_of(arguments, &Term::isConstant));
}

std::vector<Attribute> columnsOf(const Arguments& arguments) {
    std::vector<Attribute> columns;
    std::ranges::transform(arguments, std::back_inserter(columns), columnOf);
    return columns;
}

/// valueOf(texts) for each row. It gives a text or a number.
template <class ValueOf>
auto ofTexts(ValueOf valueOf) {
    return [valueOf](const Arguments& arguments) {
        const std::vector<Attribute> columns = columnsOf(arguments);
        std::vector<CodedTexts> texts;
        std::ranges::transform(columns, std::back_inserter(texts), textsOf);
        std::vector<std::invoke_result_t<ValueOf, Words>> values(rowCountOf(arguments, columns));
        std::vector<std::string_view> words(texts.size());
        for (std::size_t row = 0; row < values.size(); ++row) {
            for (std::size_t i = 0; i < words.size(); ++i)
                words[i] = texts[i][arguments[i].isConstant ? 0 : row];
            values[row] = valueOf(words);
        }
        return leafFrom({"", std::move(values)}, arguments);
    };
}

/// The same, where the arguments from `first` on must be numbers.
template <class ValueOf>
auto ofTextsAndCounts(std::size_t first, ValueOf valueOf) {
    return [first, valueOf](Arguments arguments) {
        for (Term& count : std::span(arguments).subspan(first)) count = asNumbers(count);
        return ofTexts(valueOf)(arguments);
    };
}

std::ptrdiff_t countIn(std::string_view text) {
    return static_cast<std::ptrdiff_t>(
        std::clamp(parseNumber<double>(text).value_or(0), -1e9, 1e9));
}

bool startsLetter(char byte) {
    return (byte & 0xc0) != 0x80;
}

std::ptrdiff_t letterCountOf(std::string_view text) {
    return std::ranges::count_if(text, startsLetter);
}

/// The letters from `first`, counted from 0, up to `end`.
std::string lettersOf(std::string_view text, std::ptrdiff_t first, std::ptrdiff_t end) {
    std::string part;
    for (std::ptrdiff_t letter = -1; const char byte : text) {
        letter += startsLetter(byte) ? 1 : 0;
        if (letter >= first && letter < end) part += byte;
    }
    return part;
}

std::string inCase(char* (*convert)(const char*, gssize), std::string_view text) {
    if (g_utf8_validate(text.data(), std::ssize(text), nullptr) == 0) return std::string(text);
    const std::unique_ptr<char, void (*)(void*)> converted(convert(text.data(), std::ssize(text)),
                                                           g_free);
    return converted ? converted.get() : "";
}

std::vector<std::string> partsOf(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts;
    for (std::size_t at = 0; !separator.empty() && (at = text.find(separator)) != text.npos;
         text.remove_prefix(at + separator.size()))
        parts.emplace_back(text.substr(0, at));
    parts.emplace_back(text);
    return parts;
}

/// Parts count from 1, or back from -1.
std::string partAt(Words words) {
    const std::vector<std::string> parts = partsOf(words[0], words[1]);
    const std::ptrdiff_t number = countIn(words[2]);
    const auto index =
        static_cast<std::size_t>(number < 0 ? std::ssize(parts) + number : number - 1);
    return index < parts.size() ? std::string(trimmed(parts[index])) : "";
}

auto asTest(bool (*holds)(const std::string&, const std::string&)) {
    return [holds](const Arguments& arguments) {
        return testOfTexts(arguments[0], arguments[1], [holds](const auto& a, const auto& b) {
            return holds(lowerCase(a), lowerCase(b));
        });
    };
}

auto ofNumber(double (*valueOf)(double)) {
    return [valueOf](const Arguments& arguments) {
        return mapped(ValueType::Number, asNumbers(arguments[0]), valueOf);
    };
}

auto ofNumbers(double (*join)(double, double)) {
    return [join](Arguments arguments) {
        std::ranges::transform(arguments, arguments.begin(), asNumbers);
        return folded(ValueType::Number, std::move(arguments),
                      [join](std::size_t, double x, double y) { return join(x, y); });
    };
}

Term rounded(const Arguments& arguments) {
    if (arguments.size() == 1) return ofNumber([](double x) { return std::round(x); })(arguments);
    return ofNumbers([](double x, double digits) {
        const double factor = std::pow(10, std::abs(digits));
        return digits < 0 ? std::round(x / factor) * factor : std::round(x * factor) / factor;
    })(arguments);
}

Term needingTimes(const Term& term) {
    const std::optional<Term> seconds = asSeconds(term);
    if (!seconds) term.fail("a time is needed here, but " + term.described());
    return *seconds;
}

auto fieldOfTime(int WrittenTime::*field) {
    return [field](const Arguments& arguments) {
        return mapped(ValueType::Number, needingTimes(arguments[0]), [field](double seconds) {
            const std::optional<WrittenTime> time =
                std::isfinite(seconds) ? readUnambiguousTime(isoTime(seconds)) : std::nullopt;
            return time ? (*time).*field : double{NAN};
        });
    };
}

/// From 1 for Monday. The first day of 1970 was a Thursday.
Term weekday(const Arguments& arguments) {
    return mapped(ValueType::Number, needingTimes(arguments[0]), [](double seconds) {
        const double days = std::floor(seconds / secondsInDay) + 3;
        return days - 7 * std::floor(days / 7) + 1;
    });
}

/// The day of a time, or the date with this year, month and day.
Term date(const Arguments& arguments) {
    if (arguments.size() == 1)
        return mapped(ValueType::Time, needingTimes(arguments[0]), [](double seconds) {
            return secondsInDay * std::floor(seconds / secondsInDay);
        });
    if (arguments.size() == 2)
        arguments[1].fail("date() takes a time, or a year, a month and a day");
    const Term texts = ofTextsAndCounts(0, [](Words words) {
        std::string iso = fmt::format("{:0>4}-{:0>2}-{:0>2}", words[0], words[1], words[2]);
        return !words[0].empty() && parseIsoTime(iso) ? iso : "";
    })(arguments);
    return leafFrom(texts.run().withType(ValueType::Time), arguments);
}

Term daysBetween(const Arguments& arguments) {
    return folded(ValueType::Number, {needingTimes(arguments[0]), needingTimes(arguments[1])},
                  [](std::size_t, double from, double to) { return (to - from) / secondsInDay; });
}

/// The type that the values share, or else text. One without values, such as "", fits any type.
ValueType commonTypeOf(std::span<const Attribute> columns) {
    std::optional<ValueType> common;
    for (const Attribute& column : columns) {
        if (!column.hasValues()) continue;
        if (common && common != column.type()) return ValueType::Text;
        common = column.type();
    }
    return common.value_or(columns[0].type());
}

/// For each row, the value of the first option that is taken. With no `conditions`, an option is
/// taken if it has a value. An option beyond the last condition is always taken.
Term firstTaken(const Arguments& options, const Arguments& conditions) {
    Arguments all = options;
    std::ranges::transform(conditions, std::back_inserter(all), asTruths);
    std::vector<Attribute> columns = columnsOf(options);
    const ValueType type = commonTypeOf(columns);
    for (std::size_t i = 0; i < options.size() && type == ValueType::Time; ++i) {
        if (columns[i].numbers() == nullptr || !columns[i].hasValues()) continue;
        columns[i] = columnOf(mapped(type, needingTimes(options[i]), std::identity{}));
    }
    for (const Term& condition : std::span(all).subspan(options.size()))
        columns.push_back(condition.run());
    Attribute::Texts texts(rowCountOf(all, columns));
    for (std::size_t row = 0; row < texts.size(); ++row) {
        const auto at = [&](std::size_t i) { return all[i].isConstant ? 0 : row; };
        for (std::size_t i = 0, test = options.size(); i < options.size(); ++i, ++test) {
            if (test < all.size() && !isTrue((*columns[test].numbers())[at(test)])) continue;
            texts[row] = columns[i].text(at(i));
            if (!conditions.empty() || !texts[row].empty()) break;
        }
    }
    const Attribute chosen("", texts);
    return leafFrom(
        type == ValueType::Number ? Attribute("", *amountsOf(chosen)) : chosen.withType(type), all);
}

Term conditional(const Arguments& arguments) {
    Arguments options;
    Arguments conditions;
    for (std::size_t i = 0; i < arguments.size(); ++i)
        (i % 2 == 0 && i + 1 < arguments.size() ? conditions : options).push_back(arguments[i]);
    return firstTaken(options, conditions);
}

std::vector<Function> textFunctions() {
    using Text = const std::string&;
    const auto concatenation = [](Words words) { return fmt::format("{}", fmt::join(words, "")); };
    return {
        {"text", 1, 1, ofTexts(concatenation)},
        {"concat", 1, anyNumber, ofTexts(concatenation)},
        {"lower", 1, 1, ofTexts([](Words words) { return inCase(g_utf8_strdown, words[0]); })},
        {"upper", 1, 1, ofTexts([](Words words) { return inCase(g_utf8_strup, words[0]); })},
        {"trim", 1, 1, ofTexts([](Words words) { return std::string(trimmed(words[0])); })},
        {"length", 1, 1,
         ofTexts([](Words words) { return static_cast<double>(letterCountOf(words[0])); })},
        {"replace", 3, 3,
         ofTexts([](Words words) { return joined(partsOf(words[0], words[1]), words[2]); })},
        {"split", 3, 3, ofTextsAndCounts(2, partAt)},
        {"left", 2, 2,
         ofTextsAndCounts(1,
                          [](Words words) { return lettersOf(words[0], 0, countIn(words[1])); })},
        {"right", 2, 2,
         ofTextsAndCounts(1,
                          [](Words words) {
                              const std::ptrdiff_t count = letterCountOf(words[0]);
                              return lettersOf(words[0], count - countIn(words[1]), count);
                          })},
        {"mid", 3, 3,
         ofTextsAndCounts(1,
                          [](Words words) {
                              const std::ptrdiff_t first = countIn(words[1]) - 1;
                              return lettersOf(words[0], first, first + countIn(words[2]));
                          })},
        {"starts_with", 2, 2, asTest([](Text text, Text part) { return text.starts_with(part); })},
        {"ends_with", 2, 2, asTest([](Text text, Text part) { return text.ends_with(part); })},
        {"number", 1, 1, ofTexts([](Words words) {
             const std::optional<bool> truth = parseBoolean(words[0]);
             return truth ? (*truth ? 1.0 : 0.0)
                          : parseNumber<double>(trimmed(words[0])).value_or(NAN);
         })}};
}

std::vector<Function> allFunctions() {
    std::vector<Function> all{
        {"if", 2, anyNumber, conditional},
        {"coalesce", 2, anyNumber,
         [](const Arguments& options) { return firstTaken(options, {}); }},
        {"abs", 1, 1, ofNumber([](double x) { return std::abs(x); })},
        {"floor", 1, 1, ofNumber([](double x) { return std::floor(x); })},
        {"ceil", 1, 1, ofNumber([](double x) { return std::ceil(x); })},
        {"sqrt", 1, 1, ofNumber([](double x) { return std::sqrt(x); })},
        {"exp", 1, 1, ofNumber([](double x) { return std::exp(x); })},
        {"log", 1, 1, ofNumber([](double x) { return std::log(x); })},
        {"log10", 1, 1, ofNumber([](double x) { return std::log10(x); })},
        {"round", 1, 2, rounded},
        {"pow", 2, 2, ofNumbers([](double x, double y) {
             return std::isunordered(x, y) ? double{NAN} : std::pow(x, y);
         })},
        {"min", 2, anyNumber, ofNumbers([](double x, double y) { return std::fmin(x, y); })},
        {"max", 2, anyNumber, ofNumbers([](double x, double y) { return std::fmax(x, y); })},
        {"year", 1, 1, fieldOfTime(&WrittenTime::year)},
        {"month", 1, 1, fieldOfTime(&WrittenTime::month)},
        {"day", 1, 1, fieldOfTime(&WrittenTime::day)},
        {"hour", 1, 1, fieldOfTime(&WrittenTime::hour)},
        {"minute", 1, 1, fieldOfTime(&WrittenTime::minute)},
        {"weekday", 1, 1, weekday},
        {"date", 1, 3, date},
        {"days", 2, 2, daysBetween}};
    std::ranges::move(textFunctions(), std::back_inserter(all));
    return all;
}

}  // namespace

Term called(const std::string& name, std::size_t place, const std::vector<Term>& arguments) {
    static const std::vector<Function> functions = allFunctions();
    const auto function = std::ranges::find(functions, name, &Function::name);
    if (function == functions.end())
        throw ExpressionError(place, unknownNameMessage("function", name, namesOf(functions)));
    const bool hasTooFew = arguments.size() < function->leastArguments;
    if (hasTooFew || arguments.size() > function->mostArguments) {
        throw ExpressionError(
            place,
            fmt::format(
                "{}() takes {}{}, not {}", name,
                function->leastArguments == function->mostArguments ? ""
                : hasTooFew                                         ? "at least "
                                                                    : "at most ",
                counted(hasTooFew ? function->leastArguments : function->mostArguments, "value"),
                arguments.size()));
    }
    Term result = function->call(arguments);
    if (result.leaf) result.leaf->name = name + "()";
    return result;
}

}  // namespace strata
