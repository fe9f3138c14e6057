#pragma once

#include <string>
#include <vector>

#include <simdjson.h>

#include "core/io/building/attribute_columns.h"
#include "core/io/building/tally.h"
#include "core/io/read_options.h"

namespace strata {

using JsonValue = simdjson::dom::element;

/// A parsed text. It also takes Python's NaN and Infinity, and one value on each line. Throws
/// InputError.
class JsonDocument {
public:
    explicit JsonDocument(const Source& source);
    /// Adds a note if something had to be replaced.
    void report(std::vector<std::string>& notes) const;
    JsonValue root() const { return root_; }

private:
    simdjson::dom::parser parser_;
    JsonValue root_;
    Tally loneSurrogates_;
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

/// A value as one cell of a table. A list of plain values is its items with "; " between them.
struct JsonCell {
    JsonCell() = default;
    explicit JsonCell(JsonValue value);

    std::string text;
    bool isText = false;
};

/// Calls visit(column, cell) for a member. An object gives columns such as "owner.name".
template <class Visit>
void forCells(std::string_view key, JsonValue value, const Visit& visit) {
    if (!value.is_object()) return visit(key, JsonCell(value));
    forMembers(value, [&](std::string_view inner, JsonValue part) {
        visit(std::string(key).append(".").append(inner), JsonCell(part));
    });
}

/// Stores the cells of forCells() in a row.
void keepCells(std::string_view key, JsonValue value, AttributeColumns& values, std::size_t row);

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
