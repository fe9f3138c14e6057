#pragma once

#include <string_view>

#include "core/support/text.h"

namespace strata {

/// Hands out the words of one line, which blanks and any `separators` part.
class Words {
public:
    explicit Words(std::string_view line, std::string_view separators = {}, char quote = '"')
        : rest_(line), separators_(separators), quote_(quote) {}

    /// Empty at the end of the line.
    std::string_view next() {
        skipSeparators();
        std::size_t end = 0;
        while (end < rest_.size() && !parts(rest_[end])) ++end;
        return take(end, end);
    }

    /// The same, but what stands in quotes is one word.
    std::string_view nextQuoted() {
        skipSeparators();
        const std::size_t close =
            rest_.starts_with(quote_) ? rest_.find(quote_, 1) : std::string_view::npos;
        return close == std::string_view::npos ? next() : take(close, close + 1).substr(1);
    }

    std::string_view rest() const { return trimmed(rest_); }

private:
    bool parts(char letter) const {
        return letter == ' ' || letter == '\t' ||
               (!separators_.empty() && separators_.find(letter) != std::string_view::npos);
    }

    void skipSeparators() {
        while (!rest_.empty() && parts(rest_[0])) rest_.remove_prefix(1);
    }

    std::string_view take(std::size_t length, std::size_t passed) {
        const std::string_view word = rest_.substr(0, length);
        rest_.remove_prefix(passed);
        return word;
    }

    std::string_view rest_;
    std::string_view separators_;
    char quote_;
};

}  // namespace strata
