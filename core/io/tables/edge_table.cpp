#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/graph/data/value_type.h"
#include "core/io/bytes/line_reader.h"
#include "core/io/numeric_rows.h"
#include "core/io/tables/cells.h"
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
          width_(table.fullWidth()) {
        builder.heed({"source", "target", "two-mode"});
        const std::string& preamble = table.preamble();
        isDirected_ =
            preamble.starts_with("% asym") || preamble.find("# directed") != std::string::npos;
        hasDictionaries_ = table.separator() == ' ' && table.shareIn(2, [](std::string_view cell) {
            return cell.starts_with('{');
        }) == 1;
        findSides();
        findWeights();
        builder.nameWeights(table.wordOver(weight_));
        hasDecimalComma_ = weight_ != noColumn && table.hasDecimalComma(weight_);
        const Column type = findColumn(table.header(), {"type"});
        const auto isDirection = [](std::string_view cell) {
            return lowerCase(cell).ends_with("directed") || lowerCase(cell) == "mutual";
        };
        if (type != noColumn && table.shareIn(type, isDirection) == 1) direction_ = type;
    }

    void read() {
        if (readQuickly()) return;
        std::vector<std::string> others =
            namesOfOthers(table_, std::array{source_, target_, weight_, direction_});
        if (weight_ == others.size()) others.emplace_back();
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
        const auto arePeopleAndThings = [](std::string_view a, std::string_view b) {
            return speaksOf(a, Topic::People) && speaksOf(b, Topic::Things) &&
                   !speaksOf(a, Topic::Things) && !speaksOf(b, Topic::People);
        };
        const bool isKonect = table_.preamble().starts_with("% bip");
        const bool seemsSo = table_[source_].isNumeric && table_[target_].isNumeric &&
                             (arePeopleAndThings(from, to) || arePeopleAndThings(to, from));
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
        std::set<std::pair<std::string_view, std::string_view>> pairs;
        for (std::size_t row = 0; row < std::min(sources.cells.size(), targets.cells.size()); ++row)
            pairs.emplace(sources.cells[row], targets.cells[row]);
        const auto possible = static_cast<double>(sources.distinct() * targets.distinct());
        const bool isTriangle = sources.likeness(targets) > 0.5 &&
                                2 * pairs.size() == sources.distinct() * (sources.distinct() + 1);
        return sources.distinct() > 1 && pairs.size() >= 6 &&
               pairs.size() == sources.cells.size() &&
               (isTriangle || static_cast<double>(pairs.size()) >= 0.7 * possible);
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
                isOfEnd || !(values.isNumeric || values.isFlag) || values.isTime ||
                isCalledATime(table_.wordOver(column)) ||
                column == findIdColumn(table_.header(), false))
                continue;
            amounts.push_back(column);
            names.push_back(inQuotes(table_.nameOf(column)));
        }
        if (amounts.empty()) return;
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
            table_.doubt("every pair is listed, so a column must say which are ties: name one of " +
                             joined(names) +
                             " with --weight, or keep all pairs with --weights ignore",
                         std::move(choices));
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
        builder_.adopt(std::move(rows->list), std::move(rows->marks), std::move(ids), isDirected_);
        return true;
    }

    Vertex vertexAt(std::size_t end, std::string_view id) {
        if (sides_[end].empty()) return builder_.vertexNamed(id);
        const Vertex count = builder_.vertexCount();
        const Vertex v = builder_.vertexNamed(prefixes_[end] + std::string(id));
        if (v == count) builder_.vertexValues().set(v, "side", sides_[end]);
        return v;
    }

    std::size_t addEdge(const DelimitedReader& reader) {
        const Vertex from = vertexAt(0, reader.cell(source_));
        const Vertex to = vertexAt(1, reader.cell(target_));
        const bool isDirected =
            direction_ != noColumn ? lowerCase(reader.cell(direction_)) == "directed" : isDirected_;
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
    Column direction_ = noColumn;
    std::size_t width_;
    std::array<std::string, 2>
        sides_;  ///< Empty unless the two columns are different kinds of vertex.
    std::array<std::string, 2> prefixes_;
    bool isDirected_ = false;
    bool hasDictionaries_ = false;
    bool hasDecimalComma_ = false;
    Tally changing_;
};

}  // namespace

void readEdgeTable(const Table& table, const Reading& reading, DatasetBuilder& builder) {
    EdgeReader(table, reading, builder).read();
}

}  // namespace strata
