#include "core/io/json/vertex_records.h"

#include <nlohmann/json.hpp>

#include "core/io/json/json_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::string jsonMember(std::string_view key, std::string_view json) {
    return nlohmann::json(key).dump() + ':' + std::string(json);
}

/// The start of a record's text, up to its id.
std::string openRecord(std::string_view idName, std::string_view id) {
    return '{' + jsonMember(idName, nlohmann::json(id).dump());
}

/// For {"a": {"age": 3}} or {"a": "red"}.
std::vector<std::string> recordsOfMembers(JsonValue root) {
    bool hasOwnIds = false;
    forMembers(root, [&](std::string_view, JsonValue value) {
        hasOwnIds = hasOwnIds || memberOf(value, "id");
    });
    std::vector<std::string> records;
    forMembers(root, [&](std::string_view id, JsonValue value) {
        std::string& record = records.emplace_back(openRecord(hasOwnIds ? "key" : "id", id));
        if (!value.is_object()) record += ',' + jsonMember("value", simdjson::minify(value));
        forMembers(value, [&](std::string_view key, JsonValue field) {
            record += ',' + jsonMember(key, simdjson::minify(field));
        });
    });
    return records;
}

/// For {"age": {"a": 3}}, as pandas writes a frame.
std::vector<std::string> recordsOfKeyedColumns(JsonValue root) {
    IdTable ids;
    std::vector<std::string> records;
    forMembers(root, [&](std::string_view name, JsonValue column) {
        forMembers(column, [&](std::string_view id, JsonValue value) {
            const Vertex row = ids.intern(id);
            if (row == records.size()) records.push_back(openRecord("index", id));
            records[row] += ',' + jsonMember(name, simdjson::minify(value));
        });
    });
    return records;
}

std::vector<std::string> recordsOfNames(JsonValue root) {
    std::vector<std::string> records;
    forItems(root, [&](JsonValue name) {
        records.push_back('{' + jsonMember("name", simdjson::minify(name)));
    });
    return records;
}

}  // namespace

std::string vertexRecordsAsCsv(const Input& input,
                               const std::function<bool(std::string_view)>& knowsId) {
    const JsonDocument document(input.source);
    JsonValue root = document.root();
    const auto hasIdsAsKeys = [&](JsonValue object) {
        bool isKnown = false;
        forMembers(object,
                   [&](std::string_view key, JsonValue) { isKnown = isKnown || knowsId(key); });
        return isKnown;
    };
    if (const std::optional<JsonValue> inner =
            firstMemberOf(root, {"nodes", "vertices", "data", "items", "records"});
        inner && (inner->is_array() || inner->is_object()) && !hasIdsAsKeys(root))
        root = *inner;

    bool hasPlainColumns = root.is_object() && !hasIdsAsKeys(root);
    std::size_t rows = 0;
    std::size_t columns = 0;
    bool hasKeyedColumns = hasPlainColumns;
    forMembers(root, [&](std::string_view, JsonValue value) {
        if (columns++ == 0 && value.is_array()) rows = simdjson::dom::array(value).size();
        hasPlainColumns =
            hasPlainColumns && value.is_array() && simdjson::dom::array(value).size() == rows;
        hasKeyedColumns = hasKeyedColumns && value.is_object();
    });
    const std::optional<JsonValue> first = firstItemOf(root);
    if (!first && columns == 0) input.source.fail(0, "this JSON holds no vertex table");
    try {
        if (hasPlainColumns || (first && first->is_object()))
            return recordsAsCsv(root, input.progress);
        const std::vector<std::string> records = first             ? recordsOfNames(root)
                                                 : hasKeyedColumns ? recordsOfKeyedColumns(root)
                                                                   : recordsOfMembers(root);
        const JsonDocument list(
            {input.source.name, '[' + joined(records, "},") + (records.empty() ? "]" : "}]")});
        return recordsAsCsv(list.root(), input.progress);
    } catch (const Error& error) {
        input.source.fail(0, error.what(), error.option());
    }
}

}  // namespace strata
