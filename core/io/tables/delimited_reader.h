#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/building/tally.h"
#include "core/io/bytes/source.h"

namespace strata {

/// Which lines that start with #, % or // are comments.
enum class Comments {
    None,
    AnyMarked,
    ClearlyMarked,  ///< Not one that could be a row whose first cell is a name like #tag.
};

/// Walks through the rows of a table in text: CSV as in RFC 4180, with any separator and any line
/// ending. Blanks around a cell do not count, and rows with only empty cells are passed over.
class DelimitedReader {
public:
    /// A `separator` of ' ' stands for any run of blanks. With '\0' each row is one cell, which may
    /// be empty.
    DelimitedReader(const Source& source, char separator, Comments comments = Comments::None);

    /// Moves to the next row. False at the end.
    bool advance();

    /// The views are valid until the next advance().
    std::span<const std::string_view> cells() const { return cells_; }
    /// Empty past the end of the row.
    std::string_view cell(std::size_t column) const {
        return column < cells_.size() ? cells_[column] : std::string_view();
    }

    /// Whether a cell is set apart as text, so that even NA or \N is no missing value: by a formula
    /// guard, or by quotes in a file that does not start with one, and so does not quote
    /// everything.
    bool isMarkedAsText(std::size_t column) const;
    /// Whether a typed table gave the cell as text. See appendTypedCell().
    bool isDeclaredText(std::size_t column) const;
    /// The line on which the row starts.
    std::size_t line() const { return line_; }

    /// The comments that came after the first row.
    const Tally& comments() const { return laterComments_; }

    [[noreturn]] void fail(std::string_view cause) const { source_.fail(line_, cause); }

private:
    bool atRowEnd() const { return rest_.empty() || rest_[0] == '\n' || rest_[0] == '\r'; }
    bool atComment() const;
    /// 0 if the cell is empty or does not lie in the source.
    char byteBefore(std::size_t column) const;
    void skipBlanks();
    void skipRowEnd();
    void readRow();
    std::string_view readPlainCell();
    std::string_view readQuotedCell();

    const Source& source_;
    std::string_view rest_;
    char separator_;
    Comments comments_;
    Tally laterComments_;
    std::size_t line_ = 0;
    std::size_t nextLine_ = 1;
    std::vector<std::string_view> cells_;
    std::deque<std::string> unescaped_;
};

}  // namespace strata
