#include "core/io/building/column_typing.h"

#include <fmt/format.h>

#include "core/io/building/number_columns.h"
#include "core/io/building/time_columns.h"
#include "core/support/dates.h"
#include "core/support/named.h"

namespace strata {
namespace {

bool isDate(const std::string& text) {
    return parseTime(text, true) || parseTime(text, false);
}

bool holdsBooleans(const Attribute& texts) {
    const std::vector<std::string>& distinct = texts.texts()->dictionary();
    return !distinct.empty() && std::ranges::all_of(distinct, [](const std::string& text) {
        return parseBoolean(text).has_value();
    });
}

/// Among booleans and times, a word such as NA is a missing value.
Attribute withoutMissingWords(const Attribute& texts) {
    if (std::ranges::none_of(texts.texts()->dictionary(), meansMissing)) return texts;
    const auto kept = [](std::string_view text) { return meansMissing(text) ? "" : text; };
    return {texts.name, CodedTexts(texts.texts()->mapped(std::string_view(), kept))};
}

Attribute forcedBooleans(const RawColumn& column, const Attribute& texts,
                         const ColumnSource& source) {
    const auto spell = [&](std::string_view text) -> std::string_view {
        if (parseBoolean(text)) return text;
        const std::string word = lowerCase(text);
        if (word == "t" || word == "y" || parseNumber<double>(word) == 1) return "true";
        if (word == "f" || word == "n" || parseNumber<double>(word) == 0) return "false";
        refuseType(column, source, text, "boolean");
    };
    return Attribute(column.name, CodedTexts(texts.texts()->mapped(std::string_view(), spell)))
        .withType(ValueType::Boolean);
}

Attribute forcedColumn(const RawColumn& column, ValueType type, const ColumnSource& source) {
    if (type == ValueType::Number) return {column.name, forcedNumbers(column, source)};
    Attribute texts(column.name, CodedTexts(column.cells));
    if (type == ValueType::Text) return texts;
    texts = withoutMissingWords(texts);
    return type == ValueType::Time ? forcedTimes(column, texts, source)
                                   : forcedBooleans(column, texts, source);
}

/// The ids and the weights are no columns of their own, and have one type.
void checkFixedType(const Dataset& dataset, const std::string& name, ValueType type) {
    const bool isOfIds =
        std::ranges::count(std::array{"id", "source", "target"}, lowerCase(name)) > 0;
    if (!isOfIds && !dataset.edgeColumn(name)) {
        std::vector<std::string> known = namesOf(dataset.attributes);
        std::ranges::copy(namesOf(dataset.edgeAttributes), std::back_inserter(known));
        throw UsageError("--type names an " + unknownNameMessage("column", name, known), "type");
    }
    if (type != (isOfIds ? ValueType::Text : ValueType::Number))
        throw UsageError(
            fmt::format("--type cannot change {}, since {}", inQuotes(name),
                        isOfIds ? "ids are always text" : "weights are always numbers"),
            "type");
}

/// Adds a note if a few typos keep a column from being numbers or dates, since that is easy to
/// miss.
void noteTypos(const RawColumn& column, const Attribute& texts, const ColumnSource& source) {
    const std::vector<std::string>& distinct = texts.texts()->dictionary();
    const auto noteIfFew = [&](const char* thing, const auto& fits) {
        std::vector<std::string_view> typos;
        for (const std::string& text : distinct) {
            if (!fits(text)) typos.push_back(text);
            if (10 * typos.size() > distinct.size()) return;
        }
        if (typos.empty()) return;
        const std::size_t line = column.lineOf(typos[0]);
        source.notes.push_back(fmt::format("{} is kept as text, since {} is no {}{}",
                                           inQuotes(column.name), inQuotes(typos[0]), thing,
                                           line == 0 ? "" : fmt::format(" (line {})", line)));
    };
    noteIfFew("number", isNumeral);
    noteIfFew("date", isDate);
}

}  // namespace

Attribute typedColumn(const RawColumn& column, const ColumnSource& source) {
    if (const auto asked = typesAskedFor(source.input.options); asked.contains(column.name))
        return forcedColumn(column, asked.at(column.name), source);
    if (column.declared == ValueType::Boolean || column.declared == ValueType::Time)
        return forcedColumn(column, *column.declared, source);
    if (auto values = losslessNumbers(column, source)) {
        const Attribute numbers(column.name, std::move(*values));
        noteSpreadsheetDays(numbers, source);
        return numbersOrTimes(numbers);
    }
    Attribute texts(column.name, CodedTexts(column.cells));
    const Attribute values = withoutMissingWords(texts);
    const bool isDeclaredText = column.declared == ValueType::Text;
    if (!isDeclaredText && holdsBooleans(values)) return values.withType(ValueType::Boolean);
    // Most formats have no type for dates, and so declare them as text.
    if (isDeclaredText && std::ranges::none_of(values.texts()->dictionary(), isDate)) return texts;
    if (std::optional<Attribute> times = timesIn(column, values, source)) return *times;
    if (!isDeclaredText) noteTypos(column, values, source);
    return texts;
}

Attribute inferredColumn(std::string name, const Attribute::Texts& cells) {
    std::vector<std::string> ignoredNotes;
    return typedColumn({std::move(name), {cells.begin(), cells.end()}},
                       {Input{Source{}, ReadOptions{}, Progress{}}, ignoredNotes});
}

Attribute retyped(const Attribute& column, ValueType type, const ReadOptions& options,
                  const Progress& progress) {
    const Source origin{.name = {}, .bytes = {}, .isTyped = true};
    const Input input{origin, options, progress};
    const CodedTexts texts = textsOf(column);
    std::vector<std::string> notes;
    Attribute result = forcedColumn(
        {column.name, texts.mapped(std::string_view(), std::identity{})}, type, {input, notes});
    for (const std::string& note : notes) progress.note(note);
    result.origin = column.origin;
    return result;
}

void checkAskedTypes(const Dataset& source, const Dataset& result, const ReadOptions& options) {
    for (const auto& [name, type] : typesAskedFor(options)) {
        const auto hasIt = [&column = name](const Dataset& dataset) {
            return dataset.attribute(column) != nullptr ||
                   std::ranges::count(dataset.edgeAttributes, column, &Attribute::name) > 0;
        };
        if (!hasIt(source) && !hasIt(result)) checkFixedType(result, name, type);
    }
}

Attribute withEvidentType(const Attribute& column) {
    if (column.numbers() != nullptr) return numbersOrTimes(column);
    return holdsBooleans(column)   ? column.withType(ValueType::Boolean)
           : holdsIsoTimes(column) ? column.withType(ValueType::Time)
                                   : column;
}

}  // namespace strata
