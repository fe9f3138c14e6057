#include <cmath>

#include <fmt/core.h>

#include "core/io/line_reader.h"
#include "core/io/numeric_rows.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

class EdgeTable {
public:
    EdgeTable(const Table& table, DatasetBuilder& builder)
        : table_(table), options_(table.input().options), builder_(builder) {
        const std::string& preamble = table.preamble();
        isBipartite_ = preamble.starts_with("% bip");  // KONECT numbers each side from 1
        isDirected_ =
            preamble.starts_with("% asym") || preamble.find("# directed") != std::string::npos;
        hasDictionaries_ = table.separator() == ' ' && table.shareIn(2, [](std::string_view cell) {
            return cell.starts_with('{');
        }) == 1;
        width_ = table.header().size();
        for (const Table::Row& row : table.sample())
            width_ = table.header().empty() ? std::max(width_, row.size()) : width_;
        findEnds();
        findWeights();
        const Column type = findColumn(table.header(), {"type"});
        const auto isDirection = [](std::string_view cell) {
            return lowerCase(cell).ends_with("directed") || lowerCase(cell) == "mutual";
        };
        if (type != noColumn && table.shareIn(type, isDirection) == 1) direction_ = type;
    }

    void read() {
        if (readQuickly()) return;
        std::vector<std::pair<Column, std::string>> others;
        for (Column column = 0; column < width_ && !hasDictionaries_; ++column) {
            if (column != ends_.source && column != ends_.target && column != weight_ &&
                column != direction_)
                others.emplace_back(column, table_.nameOf(column));
        }
        Tally incomplete;
        Tally headers;
        DelimitedReader reader = table_.rows();
        while (reader.advance()) {
            builder_.at(reader.line());
            const std::string_view source = reader.cell(ends_.source);
            const std::string_view target = reader.cell(ends_.target);
            if (table_.header().empty() &&
                reader.cells().size() <= std::max(ends_.source, ends_.target)) {
                reader.fail("an edge needs two vertices, and this line has only " +
                            inQuotes(reader.cell(0)));
            }
            if (source.empty() || target.empty()) {
                incomplete.add(reader.line());
            } else if (!table_.header().empty() &&
                       std::ranges::equal(reader.cells(), table_.header())) {
                headers.add(reader.line());
            } else {
                const std::size_t row = addEdge(reader, source, target);
                for (const auto& [column, name] : others)
                    builder_.edgeValues().set(row, name, valueOf(reader.cell(column), table_));
            }
        }
        incomplete.report(builder_.notes(), "row", "without a source or a target skipped");
        headers.report(builder_.notes(), "repeated header", "skipped");
        reader.comments().report(builder_.notes(), "comment", "among the rows skipped");
    }

private:
    void findEnds() {
        const auto named = findEndColumns(table_.header());
        // As in "subject predicate object", the middle of three may say how the others are related.
        const bool isTriple = table_.header().empty() && table_.width() == 3 &&
                              !table_.isNumeric(2) && table_.overlap(1, 0) == 0 &&
                              table_.overlap(2, 0) > 0;
        ends_ = named.value_or(EndColumns{0, isTriple ? 2U : 1U});
        if (!options_.source.empty()) ends_.source = table_.columnNamed(options_.source, "source");
        if (!options_.target.empty()) ends_.target = table_.columnNamed(options_.target, "target");
        if (ends_.source == ends_.target)
            table_.doubt("--source and --target name the same column");
        if (options_.source.empty() && options_.target.empty() &&
            (isTriple || (!table_.header().empty() && !(named && named->isCertain)))) {
            builder_.note(fmt::format(
                "{} and {} taken as the ends of the edges{}", inQuotes(table_.nameOf(ends_.source)),
                inQuotes(table_.nameOf(ends_.target)),
                table_.header().empty() ? "" : ", and their row as a header"));
        }
    }

    void findWeights() {
        if (hasDictionaries_ || options_.weights == WeightUse::Ignore) return;
        if (!options_.weight.empty()) {
            weight_ = table_.columnNamed(options_.weight, "weight");
        } else if (!table_.header().empty()) {
            weight_ = findWeightColumn(table_.header());
            if (weight_ != noColumn && plainName(table_.header()[weight_]) != "weight" &&
                !table_.isNumeric(weight_))
                weight_ = noColumn;
            if (weight_ == ends_.source || weight_ == ends_.target) weight_ = noColumn;
            if (weight_ == noColumn && width_ == 3 &&
                table_.isNumeric(3 - ends_.source - ends_.target)) {
                builder_.note(inQuotes(table_.nameOf(3 - ends_.source - ends_.target)) +
                              " is kept as an attribute; --weight makes it the weight");
            }
        } else if (std::max(ends_.source, ends_.target) == 1 &&
                   (width_ == 2 || table_.shareIn(2, looksNumeric) >= 0.5)) {
            const auto isUnixTime = [](std::string_view cell) {
                return parseNumber<long>(cell).value_or(0) > 500'000'000;
            };
            if (table_.shareIn(2, isUnixTime) == 1)
                return builder_.note(
                    "the third column looks like times, and is kept as an attribute; --weight 3 "
                    "makes it the weight");
            weight_ = 2;
        }
    }

    bool readQuickly() {
        const bool hasWeights = weight_ == 2 && width_ == 3;
        if (ends_.source != 0 || ends_.target != 1 || (width_ != 2 && !hasWeights) ||
            isBipartite_ || table_.hasDecimalComma() || !options_.weight.empty())
            return false;
        LineReader lines(table_.input().source);
        while (lines.number() + 1 < table_.firstLine()) lines.advance();
        auto rows = parseNumericRows(lines.rest(), table_.firstLine(), table_.separator(),
                                     hasWeights, table_.input().progress);
        if (!rows) return false;
        std::vector<std::string> ids = renumberAsIds(rows->list);
        builder_.adopt(std::move(rows->list), std::move(rows->marks), std::move(ids), isDirected_);
        return true;
    }

    Vertex vertexOn(std::string_view side, std::string_view id) {
        if (!isBipartite_) return builder_.vertexNamed(id);
        const Vertex v = builder_.vertexNamed(fmt::format("{}{}", side, id));
        builder_.vertexValues().set(v, "side", side);
        return v;
    }

    std::size_t addEdge(const DelimitedReader& reader, std::string_view source,
                        std::string_view target) {
        const Vertex from = vertexOn("left", source);
        const Vertex to = vertexOn("right", target);
        const bool isDirected =
            direction_ != noColumn ? lowerCase(reader.cell(direction_)) == "directed" : isDirected_;
        if (hasDictionaries_) return keepDictionary(reader, builder_.addEdge(from, to, isDirected));
        const bool mayHaveWeight = weight_ == 2 || options_.weights == WeightUse::Ignore;
        checkWidth(reader, table_.header().empty() && mayHaveWeight
                               ? std::max<std::size_t>(width_, 3)
                               : width_);
        const std::string_view cell = reader.cell(weight_);
        if (cell.empty() && options_.weight.empty()) return builder_.addEdge(from, to, isDirected);
        const auto weight = numberIn(cell, table_.hasDecimalComma());
        if (!weight && !meansNoNumber(cell)) {
            throw AmbiguousInput(table_.input().source.name, reader.line(),
                                 "the weight must be a number, not " + inQuotes(cell) +
                                     "; --weights ignore reads the file without");
        }
        return builder_.addWeightedEdge(from, to, weight.value_or(NAN), isDirected);
    }

    /// NetworkX writes {'weight': 2, 'kind': 'road'} after an edge.
    std::size_t keepDictionary(const DelimitedReader& reader, std::size_t row) {
        std::string text;
        for (const std::string_view cell : reader.cells().subspan(2)) (text += cell) += ' ';
        Words words(text, "{}:,", '\'');
        for (std::string_view key = words.nextQuoted(); !key.empty(); key = words.nextQuoted())
            builder_.edgeValues().set(row, key, words.nextQuoted());
        return row;
    }

    const Table& table_;
    const ReadOptions& options_;
    DatasetBuilder& builder_;
    EndColumns ends_;
    Column weight_ = noColumn;
    Column direction_ = noColumn;
    std::size_t width_ = 0;
    bool isBipartite_ = false;
    bool isDirected_ = false;
    bool hasDictionaries_ = false;
};

}  // namespace

void readEdgeTable(const Table& table, DatasetBuilder& builder) {
    EdgeTable(table, builder).read();
}

void readAdjacencyLists(const Table& table, DatasetBuilder& builder) {
    if (table.input().options.format == "auto")
        builder.note("each row read as a vertex and its neighbours; --format edges reads edges");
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
