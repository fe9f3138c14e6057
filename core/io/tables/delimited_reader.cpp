#include "core/io/tables/delimited_reader.h"

#include <algorithm>
#include <functional>

#include "core/io/csv.h"
#include "core/io/limits.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Whether the first line only draws the table, as Markdown's fences and rules do.
bool startsWithRule(std::string_view text) {
    const bool isFence = text.starts_with("```");
    if (!isFence && text[0] != '-' && text[0] != '|' && text[0] != '+') return false;
    const std::size_t end = std::min(
        text.find_first_not_of(isFence ? "`abcdefghijklmnopqrstuvwxyz" : "-|+: \t"), text.size());
    return (end == text.size() || text[end] == '\n' || text[end] == '\r') &&
           (isFence || text.substr(0, end).find("---") != std::string_view::npos);
}

}  // namespace

DelimitedReader::DelimitedReader(const Source& source, char separator, Comments comments)
    : source_(source), rest_(source.bytes), separator_(separator), comments_(comments) {}

bool DelimitedReader::atComment() const {
    if (comments_ == Comments::None || rest_.empty()) return false;
    if (rest_[0] != '#' && rest_[0] != '%' && !rest_.starts_with("// "))
        return startsWithRule(rest_);
    if (comments_ == Comments::AnyMarked || rest_.size() == 1) return true;
    const std::size_t end =
        std::min(rest_.find_first_of(std::string{separator_} + " \r\n"), rest_.size() - 1);
    return end == 1 || rest_[1] == rest_[0] || rest_[end] != separator_;
}

bool DelimitedReader::advance() {
    while (!rest_.empty()) {
        line_ = nextLine_;
        skipBlanks();
        if (atComment()) {
            if (!cells_.empty()) laterComments_.add(line_);
            while (!atRowEnd()) rest_.remove_prefix(1);
            skipRowEnd();
            continue;
        }
        const bool isQuoted = rest_.starts_with('"');
        readRow();
        if (!std::ranges::all_of(cells_, &std::string_view::empty)) return true;
        if (separator_ == '\0' &&
            (isQuoted || rest_.find_first_not_of(" \t\r\n") != std::string_view::npos))
            return true;
    }
    return false;
}

char DelimitedReader::byteBefore(std::size_t column) const {
    const std::string_view text = cell(column);
    const std::string_view whole = source_.bytes;
    const bool isInSource = std::less()(whole.data(), text.data()) &&
                            std::less()(text.data(), whole.data() + whole.size());
    if (text.empty() || !isInSource) return 0;
    return whole[static_cast<std::size_t>(text.data() - whole.data()) - 1];
}

bool DelimitedReader::isMarkedAsText(std::size_t column) const {
    const char before = byteBefore(column);
    return before == '\'' || (before == '"' && !source_.bytes.starts_with('"'));
}

bool DelimitedReader::isDeclaredText(std::size_t column) const {
    if (!source_.isTyped) return false;
    const char before = byteBefore(column);
    return before == '\'' || before == '"' || !spellsTypedValue(cell(column));
}

void DelimitedReader::skipBlanks() {
    while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t'))
        rest_.remove_prefix(1);
}

void DelimitedReader::skipRowEnd() {
    if (rest_.starts_with('\r')) rest_.remove_prefix(1);
    if (rest_.starts_with('\n')) rest_.remove_prefix(1);
    ++nextLine_;
}

void DelimitedReader::readRow() {
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    while (true) {
        if (cells_.size() == maxColumns)
            fail("the row has more than the limit of " + counted(maxColumns, "column"));
        cells_.push_back(
            withoutFormulaGuard(rest_.starts_with('"') ? readQuotedCell() : readPlainCell()));
        skipBlanks();
        if (atRowEnd()) break;
        if (separator_ != ' ') rest_.remove_prefix(1);
        skipBlanks();
    }
    skipRowEnd();
}

std::string_view DelimitedReader::readPlainCell() {
    const char otherSeparator = separator_ == ' ' ? '\t' : separator_;
    std::size_t end = 0;
    for (; end < rest_.size(); ++end) {
        const char letter = rest_[end];
        if (letter == separator_ || letter == otherSeparator || letter == '\n' || letter == '\r')
            break;
    }
    std::string_view cell = trimmed(rest_.substr(0, end));
    constexpr std::string_view hardSpace = "\u00a0";  // comes along with text from web pages
    while (cell.ends_with(hardSpace))
        cell = trimmed(cell.substr(0, cell.size() - hardSpace.size()));
    while (cell.starts_with(hardSpace)) cell = trimmed(cell.substr(hardSpace.size()));
    rest_.remove_prefix(end);
    return cell;
}

std::string_view DelimitedReader::readQuotedCell() {
    std::size_t close = rest_.find('"', 1);
    bool hasEscapes = false;
    for (; close != std::string_view::npos && rest_.substr(close).starts_with("\"\"");
         close = rest_.find('"', close + 2)) {
        hasEscapes = true;
    }
    if (close == std::string_view::npos) fail("a quote opens here and never closes");
    const std::string_view whole = rest_;
    std::string_view cell = rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (separator_ != ' ') skipBlanks();
    const auto lines = static_cast<std::size_t>(
        std::max(std::ranges::count(cell, '\n'), std::ranges::count(cell, '\r')));
    if (!atRowEnd() && rest_[0] != separator_ && rest_[0] != '\t') {
        if (lines > 0) fail("a quote opens here and never closes");
        rest_ = whole;  // as in `"Red" Smith`, the quotes are part of the text
        return readPlainCell();
    }
    nextLine_ += lines;
    if (!hasEscapes) return cell;
    std::string& plain = unescaped_.emplace_back();
    for (; !cell.empty(); cell.remove_prefix(cell[0] == '"' ? 2 : 1)) plain += cell[0];
    return plain;
}

}  // namespace strata
