#include <cmath>

#include <fmt/format.h>

#include "core/graph/data/value_type.h"
#include "core/io/bytes/line_reader.h"
#include "core/io/numeric_rows.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/edge_directions.h"
#include "core/io/tables/id_variants.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Gephi writes a weight that changes over time as <[2001, 2003, 2]; [2004, 2006, 5]>.
std::string_view firstOfIntervals(std::string_view cell) {
    const std::string_view interval = cell.substr(0, cell.find_first_of("])"));
    return trimmed(interval.substr(interval.rfind(',') + 1));
}

bool isOverTime(std::string_view cell) {
    return cell.starts_with("<[") || cell.starts_with("<(");
}

class EdgeReader {
public:
    EdgeReader(const Table& table, const Reading& reading, DatasetBuilder& builder)
        : table_(table),
          options_(table.input().options),
          builder_(builder),
          source_(reading.source),
          target_(reading.targets.front()),
          width_(table.fullWidth()),
          directions_(table, source_, target_, builder.notes()),
          variants_(builder) {
        builder.heed({"source", "target", "two-mode"});
        // pandas writes 12.0 in a column with gaps, and 12 in the other.
        const Profile& sources = table[source_];
        const Profile& targets = table[target_];
        const std::size_t zeroFractions = sources.zeroFractions + targets.zeroFractions;
        dropsZeroFractions_ = sources.fractions + targets.fractions == 0 && zeroFractions > 0 &&
                              zeroFractions < sources.filled + targets.filled &&
                              sources.isNumeric && targets.isNumeric;
        if (dropsZeroFractions_)
            builder.note("ids such as 12.0 are taken as whole numbers such as 12");
        hasDictionaries_ = table.separator() == ' ' && table.shareIn(2, [](std::string_view cell) {
            return cell.starts_with('{');
        }) == 1;
        findSides();
        findWeights();
        builder.nameWeights(table.wordOver(weight_));
        hasDecimalComma_ = weight_ != noColumn && table.hasDecimalComma(weight_);
    }

    void read() {
        if (readQuickly()) return;
        std::vector<std::string> others =
            namesOfOthers(table_, std::array{source_, target_, weight_, directions_.typeColumn()});
        if (weight_ == others.size()) others.emplace_back();
        if (!hasDictionaries_) declareOthers(table_, others, builder_.edgeValues());
        Tally incomplete;
        Tally headers;
        DelimitedReader reader = table_.rows();
        while (reader.advance()) {
            builder_.at(reader.line());
            if (table_.header().empty() && reader.cells().size() <= std::max(source_, target_))
                reader.fail("an edge needs two vertices, and this line has only " +
                            inQuotes(reader.cell(0)));
            if (lacksEnd(reader, source_) || lacksEnd(reader, target_)) {
                incomplete.add(reader.line());
            } else if (!table_.header().empty() &&
                       std::ranges::equal(reader.cells(), table_.header())) {
                headers.add(reader.line());
            } else if (const std::size_t row = addEdge(reader); !hasDictionaries_) {
                keepOthers(reader, others, builder_.edgeValues(), row);
            }
        }
        incomplete.report(builder_.notes(), "row", "without a source or a target skipped");
        headers.report(builder_.notes(), "repeated header", "skipped");
        variants_.report();
        nameDisjointSides();
        changing_.report(builder_.notes(), "weight",
                         "that change over time taken at their first value");
        reader.comments().report(builder_.notes(), "comment", "among the rows skipped");
        if (builder_.findVertex("NA") != noVertex)
            builder_.note(
                "'NA' is taken as the name of a vertex; leave the cell empty if it means none");
    }

private:
    /// Among names, NA could be one.
    bool lacksEnd(const DelimitedReader& reader, Column column) const {
        const std::string_view cell = reader.cell(column);
        const bool looksMissing = cell.empty() || cell == "\\N" || cell == "#N/A" ||
                                  cell == "<NA>" ||
                                  (table_[column].isNumeric && meansMissing(cell));
        return looksMissing && !reader.isMarkedAsText(column);
    }

    /// Where each side is numbered on its own, the ids get the side's name in front.
    void findSides() {
        const std::string_view from = table_.wordOver(source_);
        const std::string_view to = table_.wordOver(target_);
        const bool isKonect = table_.preamble().starts_with("% bip");
        const bool seemsSo =
            table_[source_].isNumeric && table_[target_].isNumeric && arePeopleAndThings(from, to);
        if (options_.twoMode == Answer::No || !(options_.twoMode == Answer::Yes || isKonect ||
                                                seemsSo || options_.projection != Side::None))
            return;
        sides_ = {from.empty() ? "left" : table_.nameOf(source_),
                  to.empty() ? "right" : table_.nameOf(target_)};
        for (const std::size_t end : {0, 1}) {
            if (options_.projection != (end == 0 ? Side::First : Side::Second))
                prefixes_[end] = sides_[end] + (from.empty() ? "" : " ");
        }
        if (seemsSo && options_.twoMode == Answer::Auto && options_.projection == Side::None)
            builder_.note(
                fmt::format("{} and {} are taken as different kinds of vertex, each with numbers "
                            "of its own; --two-mode no joins equal numbers",
                            inQuotes(from), inQuotes(to)));
    }

    /// Whether the sample lists nearly every pair that it could, so that only a number tells a tie.
    bool listsEveryPair() const {
        const Profile& sources = table_[source_];
        const Profile& targets = table_[target_];
        const std::size_t pairs = sources.countPairs(targets);
        const auto possible = static_cast<double>(sources.distinct() * targets.distinct());
        const bool isTriangle = sources.likeness(targets) > 0.5 &&
                                2 * pairs == sources.distinct() * (sources.distinct() + 1);
        return sources.distinct() > 1 && pairs >= 6 && pairs == sources.cells.size() &&
               (isTriangle || static_cast<double>(pairs) >= 0.7 * possible);
    }

    /// A word for a count makes the weight if it is a column's whole name, or in the only amount's.
    bool takeCounts(std::span<const Column> amounts) {
        const auto counts = std::ranges::find_if(amounts, [&](Column column) {
            const std::string_view name = table_.wordOver(column);
            return table_[column].isNumeric && speaksOf(name, Topic::Weights) &&
                   (amounts.size() == 1 || wordsOf(name).size() == 1);
        });
        if (counts == amounts.end()) return false;
        weight_ = *counts;
        builder_.note(inQuotes(table_.nameOf(weight_)) +
                      " is taken as the weight; --weights ignore keeps it as an attribute");
        return true;
    }

    /// For a table whose header names no weight.
    void considerAmounts() {
        std::vector<Column> amounts;
        std::vector<std::string> names;
        for (Column column = 0; column < table_.profiles().size(); ++column) {
            const Profile& values = table_[column];
            const bool isOfEnd =
                table_.sample().size() > 5 && !table_[source_].isUnique() &&
                !table_[target_].isUnique() &&
                (table_[source_].determines(values) || table_[target_].determines(values));
            if (column == source_ || column == target_ || table_.wordOver(column).empty() ||
                column < table_.indexColumns() || isOfEnd || !(values.isNumeric || values.isFlag) ||
                values.isTime || isCalledATime(table_.wordOver(column)) ||
                column == findIdColumn(table_.header(), false))
                continue;
            amounts.push_back(column);
            names.push_back(inQuotes(table_.nameOf(column)));
        }
        if (amounts.empty() || takeCounts(amounts)) return;
        const auto hasZeros = [&](Column column) {
            return table_[column].isFlag || table_[column].holds("0");
        };
        if (std::ranges::none_of(amounts, hasZeros) || !listsEveryPair()) {
            if (amounts.size() == 1 && table_[amounts[0]].isNumeric)
                builder_.note(names[0] + " is kept as an attribute; --weight makes it the weight");
            return;
        }
        if (amounts.size() > 1) {
            std::vector<AmbiguousInput::Choice> choices;
            for (std::size_t i = 0; i < std::min<std::size_t>(amounts.size(), 3); ++i)
                choices.push_back(
                    {"ties by " + names[i], {{"weight", std::to_string(amounts[i] + 1)}}});
            table_.failAsAmbiguous(
                "every pair is listed, so a column must say which are ties: name one of " +
                    joined(names) + " with --weight, or keep all pairs with --weights ignore",
                "weight", std::move(choices));
        }
        weight_ = amounts[0];
        builder_.note(names[0] + " is taken as the weight, since every pair is listed");
    }

    void findWeights() {
        if (hasDictionaries_ || options_.weights == WeightUse::Ignore) return;
        if (!options_.weight.empty()) {
            weight_ = table_.columnNamed(options_.weight, "weight");
            builder_.heed({"weight"});
        } else if (!table_.header().empty()) {
            weight_ = findWeightColumn(table_.header());
            if (weight_ == source_ || weight_ == target_) weight_ = noColumn;
            if (weight_ != noColumn && plainName(table_.header()[weight_]) != "weight" &&
                !table_.isNumeric(weight_)) {
                if (table_[weight_].filled > 0)
                    builder_.note(inQuotes(table_.nameOf(weight_)) +
                                  " is not taken as the weight, since it holds text");
                weight_ = noColumn;
            }
            if (weight_ == noColumn) considerAmounts();
        } else if (std::max(source_, target_) == 1 &&
                   (width_ == 2 || table_.shareIn(2, looksNumeric) >= 0.5)) {
            if (table_[2].isNumeric && table_[2].least > 5e8 && !table_[2].isFractional)
                return builder_.note(
                    "the third column looks like times, and is kept as an attribute; --weight 3 "
                    "makes it the weight");
            weight_ = 2;
        }
    }

    bool readQuickly() {
        const bool hasWeights = weight_ == 2 && width_ == 3;
        if (source_ != 0 || target_ != 1 || (width_ != 2 && !hasWeights) || !sides_[0].empty() ||
            hasDecimalComma_ || !options_.weight.empty())
            return false;
        LineReader lines(table_.input().source);
        while (lines.number() + 1 < table_.firstLine()) lines.advance();
        auto rows = parseNumericRows(lines.rest(), table_.firstLine(), table_.separator(),
                                     hasWeights, table_.input().progress);
        if (!rows) return false;
        std::vector<std::string> ids = renumberAsIds(rows->list);
        builder_.adopt(std::move(rows->list), std::move(rows->marks), std::move(ids),
                       directions_.areDirected());
        return true;
    }

    Vertex noted(Vertex v, std::size_t end) {
        if (v >= counts_.size()) counts_.resize(v + 1);
        ++counts_[v][end];
        return v;
    }

    /// Two columns with unrelated names and no id in common are the sides of a two-mode graph, if
    /// the ids of both recur. Otherwise they may well be parents and children, or mere pairs.
    void nameDisjointSides() {
        const std::string_view from = table_.wordOver(source_);
        const std::string_view to = table_.wordOver(target_);
        if (from.empty() || to.empty() || pairingOf(from, to) != Pairing::None ||
            options_.twoMode == Answer::No)
            return;
        std::array<bool, 2> recur{};
        for (const auto [asSource, asTarget] : counts_) {
            if (asSource > 0 && asTarget > 0) return;
            recur = {recur[0] || asSource > 1, recur[1] || asTarget > 1};
        }
        for (Vertex v = 0; v < counts_.size() && recur[0] && recur[1]; ++v)
            builder_.vertexValues().set(v, "side",
                                        table_.nameOf(counts_[v][0] > 0 ? source_ : target_));
    }

    Vertex vertexAt(std::size_t end, const DelimitedReader& reader) {
        std::string_view id = reader.cell(end == 0 ? source_ : target_);
        if (dropsZeroFractions_) id = withoutZeroFraction(id);
        if (sides_[end].empty()) return noted(variants_.keepingApart(id, reader.line()), end);
        const Vertex count = builder_.vertexCount();
        const Vertex v = builder_.vertexNamed(prefixes_[end] + std::string(id));
        if (v == count) builder_.vertexValues().set(v, "side", sides_[end]);
        return v;
    }

    std::size_t addEdge(const DelimitedReader& reader) {
        Vertex from = vertexAt(0, reader);
        Vertex to = vertexAt(1, reader);
        const Direction direction = directions_.of(reader);
        if (direction == Direction::Backward) std::swap(from, to);
        const bool isDirected = direction != Direction::None;
        if (hasDictionaries_) return keepDictionary(reader, builder_.addEdge(from, to, isDirected));
        // More cells than usual may be a name that a separator cut in two. Only in a wide list
        // without a header are they more likely more tags.
        const bool mayHaveWeight = weight_ == 2 || options_.weights == WeightUse::Ignore;
        if (!table_.header().empty() || table_.width() <= 3)
            checkWidth(reader, table_.header().empty() && mayHaveWeight
                                   ? std::max<std::size_t>(width_, 3)
                                   : width_);
        const std::string_view cell = reader.cell(weight_);
        if (cell.empty() && options_.weight.empty()) return builder_.addEdge(from, to, isDirected);
        if (isOverTime(cell)) {
            changing_.add(reader.line());
            const std::size_t row = builder_.addWeightedEdge(
                from, to, weightIn(reader, firstOfIntervals(cell)), isDirected);
            builder_.edgeValues().set(row, "weight over time", cell);
            return row;
        }
        return builder_.addWeightedEdge(from, to, weightIn(reader, cell), isDirected);
    }

    double weightIn(const DelimitedReader& reader, std::string_view cell) const {
        if (const auto number = numberIn(cell, hasDecimalComma_, table_.input().source.isTyped))
            return *number;
        if (const std::optional<bool> isTie = parseBoolean(cell)) return *isTie ? 1 : 0;
        if (meansNoNumber(cell)) return NAN;
        throw AmbiguousInput(table_.input().source.name, reader.line(),
                             "the weight must be a number, not " + inQuotes(cell) +
                                 (looksNumeric(cell) ? "; --decimal names the decimal mark"
                                                     : "; --weights ignore reads the file without"),
                             looksNumeric(cell) ? "decimal" : "weights",
                             {{"Without weights", {{"weights", "ignore"}}}});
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
    Column source_;
    Column target_;
    Column weight_ = noColumn;
    std::size_t width_;
    EdgeDirections directions_;
    IdVariants variants_;
    std::array<std::string, 2>
        sides_;  ///< Empty unless the two columns are different kinds of vertex.
    std::array<std::string, 2> prefixes_;
    std::vector<std::array<Vertex, 2>>
        counts_;  ///< How often each vertex is a source, and a target.
    bool dropsZeroFractions_ = false;
    bool hasDictionaries_ = false;
    bool hasDecimalComma_ = false;
    Tally changing_;
};

}  // namespace

void readEdgeTable(const Table& table, const Reading& reading, DatasetBuilder& builder) {
    EdgeReader(table, reading, builder).read();
}

}  // namespace strata
