#pragma once

#include <string>
#include <vector>

#include <simdjson.h>

#include "core/io/read_options.h"

namespace strata {

using JsonValue = simdjson::dom::element;

/// A parsed text. It also takes Python's NaN and Infinity, and one value on each line. Throws
/// InputError.
class JsonDocument {
public:
    explicit JsonDocument(const Source& source);
    JsonValue root() const { return root_; }

private:
    simdjson::dom::parser parser_;
    JsonValue root_;
};

/// Absent unless `value` is an object with that key, whose value is not null.
std::optional<JsonValue> memberOf(std::optional<JsonValue> value, std::string_view key);
std::optional<JsonValue> firstMemberOf(std::optional<JsonValue> value,
                                       std::initializer_list<std::string_view> keys);

/// Empty for null or nothing. An array or an object stays JSON.
std::string textOf(std::optional<JsonValue> value);
/// NaN unless it is a number.
double numberOf(std::optional<JsonValue> value);

template <class Visit>
void forItems(std::optional<JsonValue> array, const Visit& visit) {
    if (!array || !array->is_array()) return;
    for (const JsonValue item : simdjson::dom::array(*array)) visit(item);
}

template <class Visit>
void forMembers(std::optional<JsonValue> object, const Visit& visit) {
    if (!object || !object->is_object()) return;
    for (const auto [key, value] : simdjson::dom::object(*object)) visit(key, value);
}

std::optional<JsonValue> firstItemOf(std::optional<JsonValue> array);

/// An object's members, with those that programs keep one level down brought up.
class JsonFields {
public:
    using Field = std::pair<std::string_view, JsonValue>;

    void assign(JsonValue object);
    void add(std::optional<JsonValue> object);
    std::optional<JsonValue> find(std::string_view key) const;
    /// Removes the first of these that is there.
    std::optional<JsonValue> take(std::initializer_list<std::string_view> keys);
    const std::vector<Field>& all() const { return fields_; }

private:
    std::vector<Field> fields_;
};

}  // namespace strata
