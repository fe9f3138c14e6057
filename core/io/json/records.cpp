#include "core/io/csv.h"
#include "core/io/formats/formats.h"
#include "core/io/json/json_readers.h"
#include "core/io/limits.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Calls visit(column, text) for each cell of a record. A list of plain values is one cell, and an
/// object inside gives columns such as "owner.name".
template <class Visit>
void forCells(JsonValue object, const std::string& prefix, const Visit& visit) {
    forMembers(object, [&](std::string_view key, JsonValue value) {
        if (value.is_object() && prefix.empty())
            return forCells(value, std::string(key) + '.', visit);
        const std::optional<JsonValue> first = firstItemOf(value);
        if (!value.is_array() || (first && (first->is_array() || first->is_object())))
            return visit(prefix + std::string(key), textOf(value));
        std::vector<std::string> items;
        forItems(value, [&](JsonValue item) { items.push_back(textOf(item)); });
        visit(prefix + std::string(key), joined(items, "; "));
    });
}

void appendRow(std::span<const std::string> cells, std::string& csv) {
    for (const std::string& cell : cells) {
        appendCsvCell(csv, cell);
        csv += &cell == &cells.back() ? '\n' : ',';
    }
}

std::string rowsAsCsv(JsonValue records, const Progress& progress) {
    IdTable columns;
    double count = 0;
    forItems(records, [&](JsonValue record) {
        progress.checkpoint();
        ++count;
        forCells(record, {},
                 [&](const std::string& name, const std::string&) { columns.intern(name); });
    });
    if (columns.size() > maxAttributes)
        throw Error("the records have more than the limit of " + counted(maxAttributes, "key"));
    if (columns.size() == 0) throw Error("this JSON has no nodes, no links and no list of records");
    requireMemory(4 * count * columns.size(), "this table");
    std::string csv;
    appendRow(IdTable(columns).release(), csv);
    std::vector<std::string> cells;
    forItems(records, [&](JsonValue record) {
        progress.checkpoint();
        cells.assign(columns.size(), {});
        forCells(record, {}, [&](const std::string& name, std::string text) {
            cells[columns.find(name)] = std::move(text);
        });
        appendRow(cells, csv);
    });
    return csv;
}

std::string columnsAsCsv(JsonValue columns) {
    std::vector<std::vector<std::string>> rows(1);
    forMembers(columns, [&](std::string_view name, JsonValue values) {
        rows[0].emplace_back(name);
        std::size_t row = 0;
        forItems(values, [&](JsonValue value) {
            (++row < rows.size() ? rows[row] : rows.emplace_back()).push_back(textOf(value));
        });
    });
    std::string csv;
    for (const std::vector<std::string>& row : rows) appendRow(row, csv);
    return csv;
}

}  // namespace

std::string recordsAsCsv(JsonValue records, const Progress& progress) {
    return records.is_array() ? rowsAsCsv(records, progress) : columnsAsCsv(records);
}

void readJsonRecords(JsonValue records, const Input& input, DatasetBuilder& builder) {
    const Source table{input.source.name + " as a table", recordsAsCsv(records, input.progress),
                       true};
    ReadOptions options = input.options;
    if (options.format == "json") options.format = "auto";
    options.separator = Separator::Comma;
    options.header = Answer::Yes;
    readTable({table, options, input.progress}, builder);
}

}  // namespace strata
