#include "core/io/csv.h"
#include "core/io/formats/formats.h"
#include "core/io/json/json_readers.h"
#include "core/io/limits.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

template <class Visit>
void forRecordCells(JsonValue record, const Visit& visit) {
    forMembers(record, [&](std::string_view key, JsonValue value) { forCells(key, value, visit); });
}

void appendRow(std::span<const JsonCell> cells, std::string& csv) {
    for (const JsonCell& cell : cells) {
        appendTypedCell(csv, cell.text, cell.isText);
        csv += &cell == &cells.back() ? '\n' : ',';
    }
}

std::string rowsAsCsv(JsonValue records, const Progress& progress) {
    IdTable columns;
    double count = 0;
    forItems(records, [&](JsonValue record) {
        progress.checkpoint();
        ++count;
        forRecordCells(record,
                       [&](std::string_view name, const JsonCell&) { columns.intern(name); });
    });
    if (columns.size() > maxAttributes)
        throw Error("the records have more than the limit of " + counted(maxAttributes, "key"));
    if (columns.size() == 0) throw Error("this JSON has no nodes, no links and no list of records");
    requireMemory(4 * count * columns.size(), "this table");
    std::string csv;
    std::vector<JsonCell> cells;
    for (std::string& name : IdTable(columns).release())
        cells.emplace_back().text = std::move(name);
    appendRow(cells, csv);
    forItems(records, [&](JsonValue record) {
        progress.checkpoint();
        cells.assign(columns.size(), {});
        forRecordCells(record, [&](std::string_view name, JsonCell cell) {
            cells[columns.find(name)] = std::move(cell);
        });
        appendRow(cells, csv);
    });
    return csv;
}

std::string columnsAsCsv(JsonValue columns) {
    std::vector<std::vector<JsonCell>> rows(1);
    forMembers(columns, [&](std::string_view name, JsonValue values) {
        rows[0].emplace_back().text = name;
        std::size_t row = 0;
        forItems(values, [&](JsonValue value) {
            (++row < rows.size() ? rows[row] : rows.emplace_back()).emplace_back(value);
        });
    });
    std::string csv;
    for (const std::vector<JsonCell>& row : rows) appendRow(row, csv);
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
