#include "core/io/tables/table.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "core/io/dataset_builder.h"
#include "core/io/line_reader.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/separator.h"
#include "core/support/text.h"

namespace strata {
namespace {

Table::Row filledCells(const DelimitedReader& reader) {
    Table::Row row(reader.cells().begin(), reader.cells().end());
    while (!row.empty() && row.back().empty()) row.pop_back();
    return row;
}

bool hasDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
}

bool hasNoLowerCase(std::string_view cell) {
    return std::ranges::none_of(cell, [](unsigned char letter) {
        return (letter >= 'a' && letter <= 'z') || letter >= 0x80;
    });
}

/// The share of the filled cells of a column, in the rows after the first, of which `holds` is
/// true.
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

}  // namespace

Table::Table(const Input& input, const std::function<bool(std::string_view)>& knowsId)
    : input_(input), separator_(findSeparator(input)) {
    takeSample(0);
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
    if (input.options.header == Answer::Auto ? startsWithHeader(knowsId)
                                             : input.options.header == Answer::Yes) {
        header_ = sample_.front();
        if (header_[0].size() > 1 && (header_[0][0] == '#' || header_[0][0] == '%'))
            header_[0].erase(0, 1);
        takeSample(skipped_ + 1);
    }
    readPreamble();
    findDecimalMark();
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
    std::size_t count = 0;
    for (DelimitedReader reader = rows(); reader.advance(); ++count) input_.progress.checkpoint();
    return count;
}

void Table::takeSample(std::size_t skipped) {
    skipped_ = skipped;
    sample_.clear();
    std::map<std::size_t, std::size_t> widths;
    std::size_t cells = 0;
    for (DelimitedReader reader = rows();
         sample_.size() < 1000 && (cells < 200'000 || sample_.size() < 3) && reader.advance();) {
        if (sample_.empty()) firstLine_ = reader.line();
        cells += reader.cells().size();
        ++widths[sample_.emplace_back(filledCells(reader)).size()];
    }
    width_ = 0;
    std::size_t most = 0;
    for (const auto& [width, count] : widths) {
        if (count >= most) std::tie(width_, most) = std::pair(width, count);
    }
}

std::size_t Table::countTitleRows() const {
    const std::size_t searched = std::min<std::size_t>(sample_.size() - 1, 20);
    for (std::size_t row = 0; row < searched; ++row) {
        const auto ends = findEndColumns(sample_[row]);
        const bool isSentence =
            separator_ == ' ' && sample_[row].size() > width_ + 1;  // "flights from here to there"
        if (ends && ends->isCertain && !isSentence) return row;
    }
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
        const bool isProse =
            separator_ == ' ' && cells.size() != width_ && !looksNumeric(cells[0]) &&
            cells.size() + 1 != countRows() &&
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

bool Table::startsWithHeader(const std::function<bool(std::string_view)>& knowsId) const {
    const Row& first = sample_.front();
    const std::span<const Row> body = std::span(sample_).subspan(1);
    const auto ends = findEndColumns(first);
    if (knowsId)
        return std::ranges::none_of(first,
                                    [](const std::string& cell) { return looksNumeric(cell); }) &&
               (findIdColumn(first, true) != noColumn || !knowsId(first[0]));
    if ((ends && ends->isCertain) || (first[0].empty() && first.size() > 2)) return true;
    const auto isVertex = [&](Column column) {
        return column < first.size() && reappears(first[column]);
    };
    // A word over a column of numbers.
    for (Column column = 0; column < first.size() && !body.empty(); ++column) {
        const bool isWord =
            !looksNumeric(first[column]) && (column < 2 || !meansNoNumber(first[column]));
        const auto isNumber = [](const std::string& cell) { return looksNumeric(cell); };
        const auto isNumberOrNone = [&](const std::string& cell) {
            return isNumber(cell) || meansNoNumber(cell);
        };
        if (!isWord || shareBelow(body, column, isNumberOrNone) < 1 ||
            shareBelow(body, column, isNumber) == 0)
            continue;
        if (column >= 2 ? !looksNumeric(first[0])
                        : first.size() < 2 || !looksNumeric(first[1 - column]))
            return true;
    }
    if (looksNumeric(first[0]) || isVertex(0) || isVertex(1)) return false;
    if (ends) {  // unless the other rows are numbered in the same way
        const std::string stem = first[ends->source].substr(0, first[ends->source].size() - 1);
        return shareBelow(body, ends->source,
                          [&](const std::string& cell) {
                              return cell.starts_with(stem) && cell.size() <= stem.size() + 4;
                          }) < 0.5 ||
               !hasDigit(first[ends->source]);
    }
    if (findIdColumn(first, true) != noColumn || findWeightColumn(first) != noColumn) return true;
    // Words over codes.
    const auto differs = [&](Column column) {
        return column < first.size() &&
               std::ranges::any_of(std::array{hasDigit, hasNoLowerCase}, [&](auto trait) {
                   return !trait(first[column]) && shareBelow(body, column, trait) == 1;
               });
    };
    if (body.size() >= 4 && differs(0) && differs(1)) return true;
    // Two names that occur nowhere else, in a graph where nearly all others do, could be either.
    if (body.size() >= 20 && first.size() >= 2 && separator_ != ' ' &&
        input_.options.format != "adjacency") {
        std::map<std::string_view, int> uses;
        for (const Row& row : body) {
            for (Column column = 0; column < std::min<std::size_t>(row.size(), 2); ++column)
                ++uses[row[column]];
        }
        const auto isApart = [&](const Row& row) {
            return row.size() >= 2 && uses[row[0]] == 1 && uses[row[1]] == 1;
        };
        if (std::ranges::none_of(body, isApart) && !hasDigit(first[0] + first[1])) {
            doubt(
                fmt::format("{} and {} occur nowhere else, so this row may be a header or an edge; "
                            "say which with --header yes or --header no",
                            inQuotes(first[0]), inQuotes(first[1])));
        }
    }
    return false;
}

void Table::readPreamble() {
    Row names;
    for (LineReader reader(input_.source);
         reader.advanceToContent("") && reader.number() < firstLine_ && preamble_.size() < 8192;) {
        const std::string_view line = reader.line();
        if (!line.starts_with('#') && !line.starts_with('%')) continue;
        preamble_ += lowerCase(line) + '\n';
        const Source comment{input_.source.name, std::string(line.substr(1))};
        DelimitedReader cells(comment, separator_);
        names = comment.bytes.find('"') == std::string::npos && cells.advance() ? filledCells(cells)
                                                                                : Row();
    }
    const bool namesColumns = findEndColumns(names) || (findIdColumn(names, false) != noColumn &&
                                                        findWeightColumn(names) == noColumn);
    if (header_.empty() && input_.options.header == Answer::Auto && names.size() == width_ &&
        namesColumns)
        header_ = std::move(names);
}

void Table::findDecimalMark() {
    hasDecimalComma_ = input_.options.decimal == DecimalMark::Comma;
    if (input_.options.decimal != DecimalMark::Auto) return;
    std::string undecided;
    for (const Row& row : sample_) {
        for (const std::string& cell : row) {
            const bool hasComma = cell.find(',') != std::string::npos;
            const auto asPoint = numberIn(cell, false);
            const auto asComma = numberIn(cell, true);
            if (hasComma && asComma && !asPoint) return static_cast<void>(hasDecimalComma_ = true);
            if (cell.find('.') != std::string::npos && asPoint && (hasComma || asPoint == asComma))
                return;
            if (hasComma && asPoint && asComma) undecided = cell;
        }
    }
    // Semicolons are what programs write where the comma is the decimal mark.
    hasDecimalComma_ = !undecided.empty() && separator_ == ';';
    if (!undecided.empty() && !hasDecimalComma_)
        doubt("the comma in " + inQuotes(undecided) +
              " may mark decimals or thousands; say which with --decimal comma or --decimal point");
}

std::string Table::nameOf(Column column) const {
    const bool isNamed = column < header_.size() && !header_[column].empty();
    if (!isNamed) return fmt::format("column {}", column + 1);
    const bool isFirst = std::ranges::find(header_, header_[column]) ==
                         header_.begin() + static_cast<std::ptrdiff_t>(column);
    return isFirst ? header_[column] : fmt::format("{} {}", header_[column], column + 1);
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

double Table::overlap(Column column, Column other) const {
    std::set<std::string_view> own;
    std::set<std::string_view> theirs;
    for (const Row& row : sample_) {
        if (column < row.size()) own.insert(row[column]);
        if (other < row.size()) theirs.insert(row[other]);
    }
    own.erase("");
    const auto shared =
        std::ranges::count_if(own, [&](std::string_view value) { return theirs.contains(value); });
    return own.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(own.size());
}

bool Table::hasRepeats(Column column) const {
    std::set<std::string_view> seen;
    return std::ranges::any_of(sample_, [&](const Row& row) {
        return column < row.size() && !seen.insert(row[column]).second;
    });
}

Column Table::columnNamed(const std::string& name, std::string_view option) const {
    const auto named = std::ranges::find_if(
        header_, [&](const std::string& word) { return lowerCase(word) == lowerCase(name); });
    if (named != header_.end()) return static_cast<Column>(named - header_.begin());
    const std::size_t number = parseNumber<std::size_t>(name).value_or(0);
    if (number < 1 || number > std::max(width_, header_.size())) {
        doubt(fmt::format(
            "--{} names the column {}, which the table lacks{}", option, inQuotes(name),
            header_.empty() ? ""
                            : "; it has " + joined(std::span(header_).first(
                                                std::min<std::size_t>(header_.size(), 20)))));
    }
    return number - 1;
}

}  // namespace strata
