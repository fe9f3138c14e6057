#include <fmt/format.h>

#include "core/io/formats/formats.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {

double numberAt(const Table& table, const DelimitedReader& reader, Column column,
                bool hasDecimalComma) {
    const auto number =
        numberIn(reader.cell(column), hasDecimalComma, table.input().source.isTyped);
    if (!number && !meansNoNumber(reader.cell(column)))
        reader.fail(fmt::format("{} must be a number, not {}", table.nameOf(column),
                                inQuotes(reader.cell(column))));
    return number.value_or(NAN);
}

std::vector<std::string> namesOfOthers(const Table& table, std::span<const Column> used) {
    std::vector<std::string> names(std::max(table.fullWidth(), table.header().size()));
    for (Column column = 0; column < names.size(); ++column) names[column] = table.nameOf(column);
    for (const Column column : used) {
        if (column < names.size()) names[column].clear();
    }
    return names;
}

void declareOthers(const Table& table, std::span<const std::string> names,
                   AttributeColumns& values) {
    for (Column column = 0; column < names.size(); ++column) {
        if (!names[column].empty() && (!table.wordOver(column).empty() || table[column].filled > 0))
            values.declare(names[column]);
    }
}

void keepOthers(const DelimitedReader& reader, std::span<const std::string> names,
                AttributeColumns& values, std::size_t row) {
    for (Column column = 0; column < reader.cells().size(); ++column) {
        if (column >= names.size()) {
            values.set(row, fmt::format("column {}", column + 1), reader.cell(column));
        } else if (!names[column].empty()) {
            values.set(row, names[column], reader.cell(column), reader.isDeclaredText(column));
        }
    }
}

void readTable(const Input& input, DatasetBuilder& builder) {
    const Table table(input);
    std::ranges::copy(table.notes(), std::back_inserter(builder.notes()));
    builder.expectTable(table.separator(), input.source.isTyped);
    builder.heed({"separator", "header"});
    const Reading reading = chooseReading(table, builder.notes());
    switch (reading.kind) {
        case Reading::Kind::Edges:
            readEdgeTable(table, reading, builder);
            break;
        case Reading::Kind::Roster:
            readRoster(table, reading, builder);
            break;
        case Reading::Kind::Lists:
            readLists(table, reading, builder);
            break;
        case Reading::Kind::Lineage:
            readLineages(table, reading, builder);
            break;
        case Reading::Kind::Adjacency:
            readAdjacencyLists(table, builder);
            break;
        case Reading::Kind::Matrix:
            readMatrixTable(table, builder);
            break;
        case Reading::Kind::Points:
            readPointTable(table, builder);
            break;
        case Reading::Kind::Vertices:
            readVertexTable(table, builder);
            break;
    }
    for (const char* word : {"Total", "TOTAL", "total", "Grand Total", "Sum"}) {
        if (builder.findVertex(word) != noVertex)
            builder.note(inQuotes(word) +
                         " is taken as a vertex; if it is a row or a column of sums, remove it");
    }
    if (builder.vertexCount() > 3 || builder.vertexCount() == 0 || table.sample().size() < 20)
        return;
    const std::string mismatch = fmt::format("{} give only {}", counted(table.countRows(), "row"),
                                             counted(builder.vertexCount(), "vertex", "vertices"));
    if (!reading.isEvident)
        table.failAsAmbiguous(
            mismatch + " as they were read; name the ends of the edges with --source and --target",
            "source");
    builder.note(mismatch + "; if that is wrong, --source and --target name other columns");
}

}  // namespace strata
