#include "core/io/json/json_value.h"

#include <algorithm>
#include <cmath>

#include "core/io/bytes/encoding.h"
#include "core/io/json_tree.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The UTF-16 code unit of the escape that `text` starts with, or 0.
char32_t escapedUnit(std::string_view text) {
    return text.starts_with("\\u") && text.size() >= 6
               ? parseHexadecimal(text.substr(2, 4)).value_or(0)
               : 0;
}

/// Puts U+FFFD in place of each half of a surrogate pair that stands alone, as where a program cut
/// a text short in the middle of an emoji.
void replaceLoneSurrogates(std::string& json, Tally& replaced) {
    std::size_t line = 1;
    for (std::size_t at = 0; at < json.size(); ++at) {
        if (json[at] == '\n') ++line;
        if (json[at] != '\\') continue;
        const std::string_view rest = std::string_view(json).substr(at++);
        const char32_t unit = escapedUnit(rest);
        if (unit < 0xd800 || unit > 0xdfff) continue;
        if (unit < 0xdc00 && (escapedUnit(rest.substr(6)) & 0xfc00U) == 0xdc00) {
            at += 10;
            continue;
        }
        json.replace(at + 1, 4, "fffd");
        replaced.add(line);
    }
}

/// NaN and Infinity become null, whole numbers too long for 64 bits become texts, and several
/// values become one array. Lines stay where they are.
std::string asStandardJson(std::string_view text) {
    std::string json;
    std::size_t depth = 0;
    std::size_t values = 0;
    for (bool isInString = false; !text.empty();) {
        std::string_view taken = text.substr(0, isInString && text[0] == '\\' ? 2 : 1);
        const std::string_view word =
            isInString ? "" : text.substr(0, text.find_first_of(",:]} \t\r\n\"[{"));
        if (!word.empty()) taken = word;
        text.remove_prefix(taken.size());
        if (taken == "\"") isInString = !isInString;
        if (!isInString && (taken == "{" || taken == "[") && depth++ == 0 && values++ > 0)
            json += ',';
        if (!isInString && (taken == "}" || taken == "]") && depth > 0) --depth;
        if (word == "NaN" || word == "Infinity" || word == "-Infinity") {
            json += "null";
        } else if (word.size() > 18 &&
                   word.find_first_not_of("-0123456789") == std::string_view::npos) {
            ((json += '"') += word) += '"';
        } else {
            json += taken;
        }
    }
    return values > 1 ? '[' + json + ']' : json;
}

/// The line and the cause, which simdjson does not report. 0 and an empty string if they are
/// unknown.
std::pair<std::size_t, std::string> firstFaultIn(const std::string& json) {
    try {
        const auto keepNothing = [](int, Json::parse_event_t, const Json&) { return false; };
        [[maybe_unused]] const Json nothing = Json::parse(json, keepNothing);
    } catch (const Json::parse_error& fault) {
        // The message reads "... while parsing value - CAUSE; last read: ...".
        std::string_view cause = fault.what();
        cause.remove_prefix(std::min(cause.find(" - "), cause.size() - 3) + 3);
        return {lineAt(json, std::min(fault.byte, json.size()) - (json.empty() ? 0 : 1)),
                std::string(cause.substr(0, cause.find("; last read")))};
    } catch (const Json::exception&) {  // a number out of range
    }
    return {};
}

}  // namespace

JsonDocument::JsonDocument(const Source& source) {
    requireMemory(8.0 * static_cast<double>(source.bytes.size()), "this much JSON",
                  "a table of edges takes far less");
    if (parser_.parse(source.bytes).get(root_) == simdjson::SUCCESS) return;
    std::string json = asStandardJson(source.bytes);
    replaceLoneSurrogates(json, loneSurrogates_);
    const simdjson::error_code failure = parser_.parse(json).get(root_);
    if (failure == simdjson::SUCCESS) return;
    if (failure == simdjson::MEMALLOC) throw std::bad_alloc();
    const auto [line, cause] = firstFaultIn(json);
    source.fail(line, "the JSON is malformed: " +
                          (cause.empty() ? simdjson::error_message(failure) : cause));
}

void JsonDocument::report(std::vector<std::string>& notes) const {
    loneSurrogates_.report(notes, "broken character",
                           "(half of a surrogate pair) replaced by U+FFFD");
}

std::optional<JsonValue> memberOf(std::optional<JsonValue> value, std::string_view key) {
    JsonValue member;
    if (!value || value->at_key(key).get(member) != simdjson::SUCCESS || member.is_null())
        return std::nullopt;
    return member;
}

std::optional<JsonValue> firstMemberOf(std::optional<JsonValue> value,
                                       std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) {
        if (const std::optional<JsonValue> member = memberOf(value, key)) return member;
    }
    return std::nullopt;
}

std::optional<JsonValue> firstItemOf(std::optional<JsonValue> array) {
    JsonValue item;
    if (!array || array->at(0).get(item) != simdjson::SUCCESS) return std::nullopt;
    return item;
}

std::string textOf(std::optional<JsonValue> value) {
    if (!value || value->is_null()) return {};
    if (value->is_string()) return std::string(value->get_string().value_unsafe());
    if (value->type() == simdjson::dom::element_type::INT64)
        return std::to_string(value->get_int64().value_unsafe());
    return value->type() == simdjson::dom::element_type::DOUBLE ? exactText(numberOf(value))
                                                                : simdjson::minify(*value);
}

double numberOf(std::optional<JsonValue> value) {
    return value && value->is_number() ? value->get_double().value_unsafe() : NAN;
}

JsonCell::JsonCell(JsonValue value) : isText(value.is_string() || value.is_array()) {
    const std::optional<JsonValue> first = firstItemOf(value);
    if (!value.is_array() || (first && (first->is_array() || first->is_object()))) {
        text = textOf(value);
        return;
    }
    std::vector<std::string> items;
    forItems(value, [&](JsonValue item) { items.push_back(textOf(item)); });
    text = joined(items, "; ");
}

void keepCells(std::string_view key, JsonValue value, AttributeColumns& values, std::size_t row) {
    forCells(key, value, [&](std::string_view name, const JsonCell& cell) {
        values.set(row, name, cell.text, cell.isText);
    });
}

void JsonFields::assign(JsonValue object) {
    fields_.clear();
    const std::optional<JsonValue> data = memberOf(object, "data");
    const bool isCytoscape = data && data->is_object() && !firstMemberOf(object, {"id", "source"});
    add(isCytoscape ? data : object);
    for (const std::string_view holder : {"attributes", "metadata", "properties"}) {
        if (const std::optional<JsonValue> inner = find(holder); inner && inner->is_object())
            add(take({holder}));
    }
}

void JsonFields::add(std::optional<JsonValue> object) {
    forMembers(object, [&](std::string_view key, JsonValue value) {
        if (!value.is_null()) fields_.emplace_back(key, value);
    });
}

std::optional<JsonValue> JsonFields::find(std::string_view key) const {
    const auto found = std::ranges::find(fields_, key, &Field::first);
    return found == fields_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<JsonValue> JsonFields::take(std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) {
        const auto found = std::ranges::find(fields_, key, &Field::first);
        if (found == fields_.end()) continue;
        const JsonValue value = found->second;
        fields_.erase(found);
        return value;
    }
    return std::nullopt;
}

}  // namespace strata
