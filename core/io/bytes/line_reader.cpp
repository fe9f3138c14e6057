#include "core/io/bytes/line_reader.h"

#include <cmath>

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {

bool LineReader::advance() {
    if (rest_.empty()) return false;
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
    line_ = trimmed(rest_.substr(0, end));
    rest_.remove_prefix(end);
    if (rest_.starts_with('\r')) rest_.remove_prefix(1);
    if (rest_.starts_with('\n')) rest_.remove_prefix(1);
    ++number_;
    return true;
}

bool LineReader::advanceToContent(std::string_view commentMarks) {
    while (advance()) {
        if (!line_.empty() && commentMarks.find(line_.front()) == std::string_view::npos)
            return true;
    }
    return false;
}

std::size_t LineReader::integer(std::string_view word, std::string_view what, std::size_t least,
                                std::size_t most) const {
    const auto number = parseNumber<std::size_t>(word);
    if (number && *number >= least && *number <= most) return *number;
    if (word.empty()) fail(fmt::format("{} is missing", what));
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, withCommas(least),
                     withCommas(most), inQuotes(word)));
}

double LineReader::real(std::string_view word, std::string_view what) const {
    const auto number = parseNumber<double>(word);
    if (number && std::isfinite(*number)) return *number;
    if (word.empty()) fail(fmt::format("{} is missing", what));
    fail(fmt::format("{} must be a finite number, not {}", what, inQuotes(word)));
}

}  // namespace strata
