#pragma once

#include <string>

#include "core/io/formats/scanner.h"

namespace strata {

/// The tokens of the DOT language, with one of look-ahead.
class DotLexer {
public:
    struct Token {
        enum class Kind { End, Mark, Bare, Quoted, Html };

        Kind kind = Kind::End;
        /// In a quoted string only \" is resolved, since the meaning of other escapes depends on
        /// the attribute.
        std::string text{};
        std::size_t line = 1;

        bool isId() const { return kind >= Kind::Bare; }
        bool is(std::string_view mark) const { return kind == Kind::Mark && text == mark; }
        bool isKeyword(std::string_view keyword) const;
    };

    explicit DotLexer(const Source& source) : scanner_(source) { next_ = scan(); }

    const Token& peek() const { return next_; }
    Token take() { return std::exchange(next_, scan()); }

    /// Skips the mark if it comes next.
    bool skip(std::string_view mark);
    void expect(std::string_view mark);
    Token expectId();

    [[noreturn]] void failExpecting(std::string_view wanted) const;

private:
    void skipSpace();
    Token scan();
    std::string scanQuoted();
    std::string scanHtml();

    Scanner scanner_;
    Token next_;
};

}  // namespace strata
