#include "core/io/tables/table.h"

#include <algorithm>
#include <array>
#include <map>
#include <ranges>

#include <fmt/format.h>

#include "core/graph/data/id_table.h"
#include "core/io/building/number_columns.h"
#include "core/io/bytes/line_reader.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/separator.h"
#include "core/support/text.h"

namespace strata {
namespace {

Table::Row filledCells(const DelimitedReader& reader) {
    Table::Row row(reader.cells().begin(), reader.cells().end());
    while (row.size() > 1 && row.back().empty()) row.pop_back();
    return row;
}

/// The share of the filled cells of a column of which `holds` is true.
template <class Holds>
double shareBelow(std::span<const Table::Row> rows, Column column, const Holds& holds) {
    double filled = 0;
    double held = 0;
    for (const Table::Row& row : rows) {
        if (column >= row.size() || row[column].empty()) continue;
        ++filled;
        held += holds(row[column]) ? 1 : 0;
    }
    return filled > 0 ? held / filled : 0;
}

/// Whether the first row has headings over groups of columns, and the second is the header.
bool startsWithGroupHeadings(std::span<const Table::Row> rows) {
    if (rows.size() < 2 || std::ranges::any_of(rows[1], looksNumeric)) return false;
    const Table::Row& headings = rows[0];
    const Table::Row& names = rows[1];
    if (headings[0].empty() && plainName(names[0]).starts_with("vertex")) return true;  // NodeXL
    const bool hasGap =
        headings.size() < names.size() || std::count(headings.begin() + 1, headings.end(), "") > 0;
    const auto isNumeric = [&](Column column) {
        return shareBelow(rows.subspan(2), column, looksNumeric) == 1;
    };
    return hasGap && std::ranges::none_of(names, meansMissing) &&
           findIdColumn(headings, true) == noColumn &&
           (findIdColumn(names, true) != noColumn || isCalledAnId(names[0])) &&
           std::ranges::any_of(std::views::iota(Column{0}, names.size()), isNumeric);
}

}  // namespace

Table::Table(const Input& input, const std::function<bool(std::string_view)>& knowsId)
    : input_(input), separator_(findSeparator(input)) {
    takeSample(0);
    if (namesTexts()) {
        takeHeaderOfTexts();
        return;
    }
    // Among names a # may start one, as in a network of hashtags.
    const bool marksTarget =
        shareIn(1, [](std::string_view cell) { return cell.starts_with('#'); }) > 0;
    if (sample_.empty() || marksTarget || (separator_ != ' ' && shareIn(0, looksNumeric) < 0.5)) {
        comments_ = Comments::ClearlyMarked;
        takeSample(0);
    }
    if (sample_.empty()) input.source.fail(0, "the file holds no rows");

    if (const std::size_t titles = countTitleRows(); titles > 0) {
        if (!input.source.bytes.starts_with("sep=") || titles > 1)
            notes_.push_back(fmt::format("{} above the table skipped (from line {})",
                                         counted(titles, "row"), firstLine_));
        takeSample(titles);
    }
    findHeader(knowsId);
    takeProfiles(0);
    nameColumns();
}

bool Table::namesTexts() const {
    const ReadOptions& options = input_.options;
    return !options.text.empty() && options.header != Answer::No && !sample_.empty() &&
           std::ranges::count(sample_.front(), lowerCase(options.text), lowerCase) > 0;
}

/// Texts look much like their header, and one may start with # or %.
void Table::takeHeaderOfTexts() {
    comments_ = Comments::None;
    std::size_t above = 0;
    for (DelimitedReader reader = allRows(); reader.advance() && reader.line() < firstLine_;)
        ++above;
    takeSample(above);
    takeHeader();
    takeProfiles(0);
    nameColumns();
}

DelimitedReader Table::allRows() const {
    return {input_.source, separator_, comments_};
}

DelimitedReader Table::rows() const {
    DelimitedReader reader = allRows();
    for (std::size_t row = 0; row < skipped_; ++row) reader.advance();
    return reader;
}

std::size_t Table::countRows() const {
    if (rowCount_) return *rowCount_;
    std::size_t count = 0;
    for (DelimitedReader reader = rows(); reader.advance(); ++count) input_.progress.checkpoint();
    return *(rowCount_ = count);
}

void Table::takeSample(std::size_t skipped) {
    skipped_ = skipped;
    profiles_.clear();
    rowCount_.reset();
    sample_.clear();
    std::map<std::size_t, std::size_t> widths;
    std::size_t cells = 0;
    for (DelimitedReader reader = rows();
         sample_.size() < 2000 && (cells < 200'000 || sample_.size() < 3) && reader.advance();) {
        const std::size_t count = reader.cells().size();
        if (sample_.empty())
            std::tie(firstLine_, fewestCells_, mostCells_) =
                std::tuple(reader.line(), count, count);
        fewestCells_ = std::min(fewestCells_, count);
        mostCells_ = std::max(mostCells_, count);
        cells += count;
        ++widths[sample_.emplace_back(filledCells(reader)).size()];
    }
    width_ = 0;
    std::size_t most = 0;
    for (const auto& [width, count] : widths) {
        if (count >= most) std::tie(width_, most) = std::pair(width, count);
    }
}

void Table::takeProfiles(std::size_t firstRow) {
    constexpr std::size_t mostProfiled = 48;
    std::size_t widest = 0;
    for (const Row& row : sample_) widest = std::max(widest, row.size());
    profiles_.clear();
    for (Column column = 0; column < std::min(widest, mostProfiled); ++column)
        profiles_.emplace_back(std::span(sample_).subspan(firstRow), column);
    fullWidth_ = header_.empty() ? widest : std::max(fullWidth_, width_);
}

const Profile& Table::operator[](Column column) const {
    static const Profile none;
    return column < profiles_.size() ? profiles_[column] : none;
}

std::size_t Table::indexColumns() const {
    const auto isIndex = [&](Column column) {
        const std::string name = plainName(header_[column]);
        const Profile& values = (*this)[column];
        // pandas writes no name, and gives "Unnamed: 0" when it reads that. R gives X or ...1.
        if (name.empty() || name.starts_with("unnamed") || header_[column].starts_with("..."))
            return values.isWhole() && values.isUnique();
        constexpr auto words = std::to_array<std::string_view>(
            {"index", "level0", "row", "rowid", "rownames", "rownumber", "c0"});
        return values.isCounter() &&
               (std::ranges::count(words, name) > 0 ||
                (header_[column] == "X" && findColumn(header_, {"y"}) == noColumn));
    };
    Column column = 0;
    while (column + 1 < header_.size() && isIndex(column)) ++column;
    return column;
}

std::size_t Table::countTitleRows() const {
    const std::size_t searched = std::min<std::size_t>(sample_.size() - 1, 20);
    for (std::size_t row = 0; row < searched; ++row) {
        const auto ends = findEndColumns(sample_[row]);
        const bool isSentence =
            separator_ == ' ' && sample_[row].size() > width_ + 1;  // "flights from here to there"
        if (ends && ends->isCertain && !isSentence) return row;
    }
    if (startsWithGroupHeadings(sample_)) return 1;
    const auto isNumbers = [](const Row& row) {
        return row.size() >= 2 && looksNumeric(row[0]) && looksNumeric(row[1]);
    };
    const std::span<const Row> all = sample_;
    for (std::size_t row = 0; row < searched && width_ >= 2; ++row) {
        const Row& cells = sample_[row];
        const std::span<const Row> below = all.subspan(row + 1);
        const bool isLone =
            cells.size() == 1 && (cells[0].find_first_of(" =") != std::string::npos ||
                                  std::ranges::all_of(below, [&](const Row& next) {
                                      return next.size() == width_ || next.size() == 1;
                                  }));
        const bool lacksCorner =
            cells.size() + 1 == width_ && (width_ > 3 || input_.source.bytes.starts_with('"'));
        const bool isProse =
            !lacksCorner && separator_ == ' ' && cells.size() != width_ &&
            !looksNumeric(cells[0]) && cells.size() + 1 != countRows() &&
            (isNumbers(sample_.back()) ||
             (below.size() >= 3 &&
              std::ranges::all_of(below, [&](const Row& next) { return next.size() == width_; }) &&
              !reappears(cells[0])));
        // "n n m", left over from Matrix Market
        const bool isSizes = row == 0 && cells.size() == 3 && cells[0] == cells[1] &&
                             parseNumber<std::size_t>(cells[2]) &&
                             *parseNumber<std::size_t>(cells[2]) + 1 == countRows() && width_ == 2;
        if (!isLone && !isProse && !isSizes) return row;
    }
    return width_ >= 2 ? searched : 0;
}

bool Table::reappears(std::string_view cell) const {
    DelimitedReader reader = rows();
    std::size_t rowsWithIt = 0;
    while (rowsWithIt < 2 && reader.advance()) {
        input_.progress.checkpoint();
        rowsWithIt += std::ranges::count(reader.cells(), cell) > 0 ? 1 : 0;
    }
    return rowsWithIt == 2;
}

void Table::findHeader(const std::function<bool(std::string_view)>& knowsId) {
    const std::vector<std::string_view> comments = readPreamble();
    const Answer asked = input_.options.header;
    if (asked == Answer::No) return;
    Row names;
    if (!comments.empty()) takeProfiles(0);
    for (auto comment = comments.rbegin(); comment != comments.rend() && names.empty(); ++comment) {
        names = namesInComment(*this, *comment);
        if (names.size() > mostCells_) names.clear();
    }
    if (!names.empty()) {
        const std::size_t widest = std::max(fullWidth_, names.size());
        takeProfiles(1);
        if (evidenceOfHeader(*this) < (asked == Answer::Yes ? -0.5 : 0.5)) {
            header_ = std::move(names);
            fullWidth_ = widest;
            return;
        }
    }
    if (asked == Answer::Yes || startsWithHeader(knowsId)) takeHeader();
}

bool Table::startsWithHeader(const std::function<bool(std::string_view)>& knowsId) {
    const Row& first = sample_.front();
    takeProfiles(1);
    const double evidence = evidenceOfHeader(*this);
    if (knowsId) {
        const bool hasNumbers = std::ranges::any_of(first, looksNumeric);
        const bool namesIds = findIdColumn(first, true) != noColumn;
        if (knowsId(first[0])) return namesIds && !hasNumbers;
        if (namesIds || (first[0].empty() && (*this)[0].isUnique())) return true;
        if (hasNumbers || std::ranges::any_of(first, knowsId)) return evidence >= 2.5;
        isHeaderDoubtful_ = evidence > -2.5 && evidence < 0.5;
        return evidence > -2.5;
    }
    if (std::abs(evidence) < 0.5 && sample_.size() > 3) {
        failAsAmbiguous(
            fmt::format("the row that starts with {} may be a header or data; say which with "
                        "--header yes or --header no",
                        inQuotes(first[0])),
            "header",
            {{"The first row is a header", {{"header", "yes"}}},
             {"The first row is data", {{"header", "no"}}}});
    }
    return evidence >= 0.5;
}

void Table::takeHeader() {
    header_ = sample_.front();
    DelimitedReader reader = rows();
    reader.advance();
    fullWidth_ = reader.cells().size();
    if (header_[0].size() > 1 && (header_[0][0] == '#' || header_[0][0] == '%'))
        header_[0].erase(0, 1);
    takeSample(skipped_ + 1);
    if (fullWidth_ + 1 != width_) return;
    takeProfiles(0);
    // If some rows fit the header, the longer ones have a cell too many, and their readers say so.
    // But a weight after two ends may be optional, and a sheet has no stray separators.
    if (fewestCells_ == header_.size() && !input_.source.isTyped) {
        if (header_.size() != 2 || !(*this)[2].isNumeric) fullWidth_ = width_ = header_.size();
        return;
    }
    // R writes no word over its row names. Other programs leave the last column without one.
    const Profile& first = profiles_.front();
    if (!first.isUnique() ||
        (findEndColumns(header_) && first.likeness((*this)[1]) > (*this)[1].likeness((*this)[2])))
        return;
    header_.insert(header_.begin(), "");
    if (!first.isCounter())
        notes_.emplace_back(
            "the header is one cell short, so the first column is taken as row names");
}

/// Returns the last few comments, without their marks.
std::vector<std::string_view> Table::readPreamble() {
    constexpr std::size_t mostReturned = 3;
    std::vector<std::string_view> comments;
    for (LineReader reader(input_.source);
         reader.advanceToContent("") && reader.number() < firstLine_;) {
        const std::string_view line = reader.line();
        if (!line.starts_with('#') && !line.starts_with('%')) continue;
        if (preamble_.size() < 8192) preamble_ += lowerCase(line) + '\n';
        if (comments.size() == mostReturned) comments.erase(comments.begin());
        comments.push_back(line.substr(std::min(line.find_first_not_of("#%"), line.size())));
    }
    return comments;
}

bool Table::hasDecimalComma(Column first, std::size_t count) const {
    if (input_.options.decimal != DecimalMark::Auto)
        return input_.options.decimal == DecimalMark::Comma;
    DecimalEvidence evidence;
    for (const Row& row : sample_) {
        for (Column column = first; column < row.size() && column - first < count; ++column)
            evidence.add(row[column]);
    }
    if (evidence.doubtful().empty())
        return !evidence.fitsPoint() && (evidence.fitsComma() || input_.source.isTyped);
    // Semicolons are what programs write where the comma is the decimal mark.
    if (separator_ == ';') return true;
    failAsAmbiguous(
        "the comma in " + inQuotes(evidence.doubtful()) +
            " may mark decimals or thousands; say which with --decimal comma or --decimal point",
        "decimal",
        {{"It marks decimals", {{"decimal", "comma"}}},
         {"It marks thousands", {{"decimal", "point"}}}});
}

void Table::nameColumns() {
    IdTable taken;
    for (Column column = 0; column < header_.size(); ++column) {
        std::string name =
            header_[column].empty() ? fmt::format("column {}", column + 1) : header_[column];
        while (taken.intern(name) != column) name += fmt::format(" {}", column + 1);
        names_.push_back(std::move(name));
    }
}

std::string Table::nameOf(Column column) const {
    return column < names_.size() ? names_[column] : fmt::format("column {}", column + 1);
}

double Table::shareIn(Column column, bool (*holds)(std::string_view)) const {
    return shareBelow(sample_, column, holds);
}

bool Table::isNumeric(Column column) const {
    return shareIn(column, looksNumeric) > 0 && shareIn(column, [](std::string_view cell) {
                                                    return looksNumeric(cell) ||
                                                           meansNoNumber(cell);
                                                }) == 1;
}

Column Table::columnNamed(const std::string& name, std::string_view option) const {
    const auto named = std::ranges::find_if(
        header_, [&](const std::string& word) { return lowerCase(word) == lowerCase(name); });
    if (named != header_.end()) return static_cast<Column>(named - header_.begin());
    const std::size_t number = parseNumber<std::size_t>(name).value_or(0);
    if (number < 1 || number > std::max(fullWidth_, header_.size())) {
        failAsAmbiguous(
            fmt::format("--{} names the column {}, which the table lacks{}", option, inQuotes(name),
                        header_.empty()
                            ? ""
                            : "; it has " + joined(std::span(header_).first(
                                                std::min<std::size_t>(header_.size(), 20)))),
            option);
    }
    return number - 1;
}

void checkWidth(const DelimitedReader& reader, std::size_t width) {
    for (Column column = width; column < reader.cells().size(); ++column) {
        if (!reader.cell(column).empty())
            reader.fail(fmt::format("this row has more than the table's {}: {} is left over",
                                    counted(width, "column"), inQuotes(reader.cell(column))));
    }
}

}  // namespace strata
