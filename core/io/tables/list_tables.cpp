#include <fmt/format.h>

#include "core/io/tables/id_variants.h"
#include "core/io/tables/item_totals.h"
#include "core/io/tables/list_style.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// For an id that no row has: whether it stands for no one, as 0 and XX do for a root's parent.
bool isCodeForNoOne(std::string_view id, const Profile& ids) {
    return id == "0" || id == "-1" || id.starts_with("-9") ||
           (id.size() > 1 && id.find_first_not_of("xX") == std::string_view::npos) ||
           (ids.isNumeric && id.find_first_of("0123456789") == std::string_view::npos);
}

void reportCounting(const Table& table, const ItemTotals& totals, DatasetBuilder& builder) {
    const ReadOptions& options = table.input().options;
    const bool isFull = options.counting == Counting::Full;
    if (options.projection == Side::None)
        builder.note(
            fmt::format("{}; --source names a column to join the items to instead",
                        isFull ? "a weight counts the rows that two items share"
                               : "a row of n items adds 1 / (n - 1) to the weight of each pair"));
    if (const auto [items, line] = totals.largestRecord();
        isFull && items >= 50 && totals.shareOfLargest() > 0.2)
        builder.note(
            fmt::format("line {} has {}, and alone gives {:.0f}% of all weight; --counting "
                        "fractional evens that out",
                        line, counted(items, "item"), 100 * totals.shareOfLargest()));
}

}  // namespace

void readRoster(const Table& table, const Reading& reading, DatasetBuilder& builder) {
    builder.heed({"source", "target"});
    std::vector<Column> used = reading.targets;
    used.push_back(reading.source);
    const std::vector<std::string> others = namesOfOthers(table, used);
    declareOthers(table, others, builder.vertexValues());
    Tally nameless;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        table.input().progress.checkpoint();
        checkWidth(reader, table.fullWidth());
        if (reader.cell(reading.source).empty()) {
            nameless.add(reader.line());
        } else {
            keepOthers(reader, others, builder.vertexValues(),
                       builder.vertexNamed(reader.cell(reading.source)));
        }
    }
    const Vertex listed = builder.vertexCount();
    Tally unknownIds;
    Tally codes;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        const Vertex from = builder.findVertex(reader.cell(reading.source));
        for (const Column column : reading.targets) {
            const std::string_view cell = reader.cell(column);
            if (from == noVertex || cell.empty()) continue;
            const char separator =
                table[column].listSeparator != 0 ? table[column].listSeparator : ';';
            for (std::string_view id : builder.findVertex(cell) != noVertex
                                           ? std::vector{cell}
                                           : itemsOf(cell, separator)) {
                if (builder.findVertex(id) == noVertex && table[reading.source].zeroFractions == 0)
                    id = withoutZeroFraction(id);
                const bool isKnown = builder.findVertex(id) != noVertex;
                if (!isKnown && isCodeForNoOne(id, table[reading.source])) {
                    if (!looksNumeric(id)) codes.add(reader.line());
                    continue;
                }
                if (!isKnown) unknownIds.add(reader.line());
                const std::size_t row = builder.addEdge(from, builder.vertexNamed(id), true);
                if (reading.targets.size() > 1)
                    builder.edgeValues().set(row, "tie", table.nameOf(column));
            }
        }
    }
    nameless.report(builder.notes(), "row", "without an id skipped");
    codes.report(builder.notes(), "word", "in place of an id taken to mean no one");
    if (builder.vertexCount() > listed)
        unknownIds.report(builder.notes(), "id", "with no row of its own added to the vertices");
}

void readLists(const Table& table, const Reading& reading, DatasetBuilder& builder) {
    builder.heed({"source", "list"});
    const Column list = reading.targets.front();
    const ListStyle style(table, list);
    const bool hasSource = reading.source != noColumn;
    const Side side = table.input().options.projection;
    // Senders and recipients are one kind of vertex, but papers and authors are two.
    const bool isOneMode =
        hasSource && side == Side::None &&
        pairingOf(table.wordOver(reading.source), table.wordOver(list)) != Pairing::None;
    const bool mayCollide =
        !isOneMode && (!hasSource || table[reading.source].isNumeric || side == Side::Second);
    const std::string rowSide = hasSource ? table.nameOf(reading.source) : "row";
    const std::vector<std::string> others = namesOfOthers(table, std::array{reading.source, list});
    if (!hasSource) builder.projectOn(Side::Second);
    if (hasSource || side == Side::First)
        declareOthers(table, others, isOneMode ? builder.edgeValues() : builder.vertexValues());
    IdVariants variants(builder);
    ItemTotals totals(table, others);
    std::size_t count = 0;
    Tally nameless;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        table.input().progress.checkpoint();
        checkWidth(reader, table.fullWidth());
        const std::string name =
            hasSource ? std::string(reader.cell(reading.source)) : std::to_string(++count);
        if (name.empty()) {
            nameless.add(reader.line());
            continue;
        }
        const Vertex from =
            isOneMode
                ? variants.merging(name, reader.line())
                : builder.vertexNamed(mayCollide ? fmt::format("{} {}", rowSide, name) : name);
        if (!isOneMode) {
            builder.vertexValues().set(from, "side", rowSide);
            if (hasSource || side == Side::First)
                keepOthers(reader, others, builder.vertexValues(), from);
        }
        totals.beginRecord(reader);
        for (const std::string_view item : style.itemsIn(reader.cell(list))) {
            const Vertex to = variants.merging(item, reader.line());
            totals.add(to);
            const std::size_t row = builder.addEdge(from, to, isOneMode);
            isOneMode ? keepOthers(reader, others, builder.edgeValues(), row)
                      : builder.vertexValues().set(to, "side", table.nameOf(list));
        }
    }
    nameless.report(builder.notes(), "row", "without a source skipped");
    variants.report();
    if (!isOneMode) totals.addColumnsTo(builder);
    if (side == Side::Second || (!hasSource && side == Side::None))
        reportCounting(table, totals, builder);
}

void readAdjacencyLists(const Table& table, DatasetBuilder& builder) {
    builder.expectBothWays();
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        std::string_view id = reader.cell(0);
        if (id.ends_with(':')) id.remove_suffix(1);
        if (id.empty()) reader.fail("the row's first cell must name a vertex");
        const Vertex from = builder.vertexNamed(id);
        for (std::string_view cell : reader.cells().subspan(1)) {
            if (table.separator() == ' ' && cell.ends_with(',')) cell.remove_suffix(1);
            if (!cell.empty()) builder.addEdge(from, builder.vertexNamed(cell));
        }
    }
}

}  // namespace strata
