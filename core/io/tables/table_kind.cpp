#include <algorithm>

#include <fmt/core.h>

#include "core/io/formats/formats.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool areNumericFrom(const Table& table, Column first) {
    for (Column column = first; column < std::min<std::size_t>(table.width(), 50); ++column) {
        if (!table.isNumeric(column) &&
            table.shareIn(column, [](std::string_view) { return true; }) > 0)
            return false;
    }
    return table.width() > first;
}

bool isMatrix(const Table& table) {
    const Table::Row& header = table.header();
    const auto& rows = table.sample();
    if (!areNumericFrom(table, 1)) return false;
    if (header.size() >= 2 && std::ranges::all_of(rows, [&](const Table::Row& row) {
            return std::ranges::count(header, row[0]) > 0;
        }))
        return true;
    if (!areNumericFrom(table, 0))
        return header.empty() && table.width() >= 5 && table.countRows() + 1 == table.width();
    if (rows.size() > table.width() ||
        !std::ranges::all_of(rows,
                             [&](const Table::Row& row) { return row.size() == table.width(); }) ||
        table.countRows() != table.width())
        return false;
    // A few weighted edges are square too, but have no even diagonal.
    const auto hasDiagonal = [&](double value) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (numberIn(rows[i][i], table.hasDecimalComma()) != value) return false;
        }
        return true;
    };
    const bool isBinary = std::ranges::all_of(rows, [](const Table::Row& row) {
        return std::ranges::all_of(
            row, [](const std::string& cell) { return cell == "0" || cell == "1"; });
    });
    if (!header.empty() && findEndColumns(header))
        return hasDiagonal(0) && !findEndColumns(header)->isCertain;
    return table.width() >= 5 || isBinary || hasDiagonal(0) ||
           (hasDiagonal(1) && rows.size() > 1 && rows[0][1] == rows[1][0]);
}

bool isAdjacency(const Table& table) {
    const auto& rows = table.sample();
    const std::size_t narrowest = std::ranges::min_element(rows, {}, &Table::Row::size)->size();
    const std::size_t widest = std::ranges::max_element(rows, {}, &Table::Row::size)->size();
    if (std::ranges::all_of(rows, [](const Table::Row& row) { return row[0].ends_with(':'); }))
        return true;
    if (widest < 3 || table.hasRepeats(0) || table.shareIn(2, looksFractional) > 0 ||
        table.shareIn(2, [](std::string_view cell) { return cell.starts_with('{'); }) > 0)
        return false;
    const bool areNumbers = table.isNumeric(0);
    if (table.isNumeric(2) && !areNumbers) return false;
    if (narrowest == widest)
        return table.overlap(1, 0) > 0.5 && table.overlap(widest - 1, 0) > 0.5 &&
               (!areNumbers || (widest > 3 && table.overlap(2, 0) > 0.5 && rows.size() > 4));
    if (areNumbers && widest == 3 && narrowest == 2) {
        table.doubt(
            "the rows have two or three numbers, which may be weighted edges or lists of "
            "neighbours; say which with --format edges or --format adjacency");
    }
    return widest > 3 || narrowest == 1 || table.overlap(2, 0) + table.overlap(2, 1) > 0;
}

std::string kindUnderHeader(const Table& table) {
    const Table::Row& header = table.header();
    const auto ends = findEndColumns(header);
    const Column id = findIdColumn(header, false);
    const bool hasIds = id != noColumn && !table.hasRepeats(id);
    const bool hasFractions = table.shareIn(ends ? ends->source : 0, looksFractional) > 0.2 ||
                              table.shareIn(ends ? ends->target : 1, looksFractional) > 0.2;
    if (ends && (ends->isCertain ||
                 (!hasFractions && (!hasIds || table.overlap(ends->target, ends->source) > 0))))
        return "edges";
    if (id != noColumn && (hasIds || header.size() != 2)) return "vertices";
    const bool hasAxes =
        findColumn(header, {"x"}) != noColumn && findColumn(header, {"y"}) != noColumn;
    if (findIdColumn(header, true) == noColumn && (hasAxes || (hasFractions && table.isNumeric(1))))
        return "points";
    const bool areEndsAlike = table.overlap(1, 0) > 0 && table.isNumeric(0) == table.isNumeric(1);
    const Column name = findIdColumn(header, true);
    if (header.size() == 1 ||
        (name != noColumn && !table.hasRepeats(name) && (!areEndsAlike || table.isNumeric(0))))
        return "vertices";
    if (!header[0].empty() &&
        (areEndsAlike || header.size() == 2 ||
         (header.size() == 3 && table.isNumeric(2) && table.isNumeric(0) == table.isNumeric(1))))
        return "edges";
    table.doubt(
        "the header does not say which columns are the ends of the edges; name them with --source "
        "and --target, or name the kind of table with --format");
}

}  // namespace

std::string kindOf(const Table& table) {
    const ReadOptions& options = table.input().options;
    if (options.format != "auto") return options.format;
    if (!options.source.empty() || !options.target.empty()) return "edges";
    if (table.sample().empty())
        table.input().source.fail(table.firstLine(), "the table has a header, but no rows");
    const std::string extension = contentExtensionOf(table.input().source.name);
    if (extension == ".adjlist" || extension == ".adj") return "adjacency";
    if (extension.ends_with("labels") || extension == ".label") return "vertices";
    if (isMatrix(table)) return "matrix";
    if (!table.header().empty()) return kindUnderHeader(table);
    if (table.width() >= 2 && table.shareIn(1, looksFractional) > 0.2 && table.isNumeric(1) &&
        (table.shareIn(0, looksFractional) > 0.2 || table.isNumeric(2)))
        return "points";
    return isAdjacency(table) ? "adjacency" : "edges";
}

std::string valueOf(std::string_view cell, const Table& table) {
    const auto number = table.hasDecimalComma() && cell.find(',') != std::string_view::npos
                            ? numberIn(cell, true)
                            : std::nullopt;
    return number ? exactText(*number) : std::string(cell);
}

void checkWidth(const DelimitedReader& reader, std::size_t width) {
    for (Column column = width; column < reader.cells().size(); ++column) {
        if (!reader.cell(column).empty())
            reader.fail(fmt::format("this row has more than the table's {}: {} is left over",
                                    counted(width, "column"), inQuotes(reader.cell(column))));
    }
}

void readTable(const Input& input, DatasetBuilder& builder) {
    const Table table(input);
    builder.notes() = table.notes();
    const std::string kind = kindOf(table);
    if (kind == "edges") return readEdgeTable(table, builder);
    if (kind == "vertices") return readVertexTable(table, builder);
    if (kind == "adjacency") return readAdjacencyLists(table, builder);
    if (kind == "points") return readPointTable(table, builder);
    readMatrixTable(table, builder);
}

}  // namespace strata
