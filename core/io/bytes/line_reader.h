#pragma once

#include <string_view>

#include "core/io/bytes/source.h"
#include "core/support/words.h"

namespace strata {

/// Walks through a text line by line, whatever its line endings, and blames errors on the line.
class LineReader {
public:
    explicit LineReader(const Source& source) : source_(&source), rest_(source.bytes) {}

    /// Moves to the next line. False at the end.
    bool advance();
    /// Moves to the next line that is not blank and does not start with one of `commentMarks`.
    bool advanceToContent(std::string_view commentMarks);

    /// Without its ending, or blanks at either end.
    std::string_view line() const { return line_; }
    std::size_t number() const { return number_; }
    /// All that follows the line.
    std::string_view rest() const { return rest_; }

    [[noreturn]] void fail(std::string_view cause) const { source_->fail(number_, cause); }

    /// `word` as a whole number from `least` to `most`, or else an error that calls it `what`.
    std::size_t integer(std::string_view word, std::string_view what, std::size_t least,
                        std::size_t most) const;
    /// `word` as a finite number, or else an error that calls it `what`.
    double real(std::string_view word, std::string_view what) const;

private:
    const Source* source_;
    std::string_view rest_;
    std::string_view line_;
    std::size_t number_ = 0;
};

}  // namespace strata
