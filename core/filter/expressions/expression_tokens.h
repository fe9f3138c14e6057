#pragma once

#include <span>
#include <string>

namespace strata {

/// Cuts an expression into tokens, one ahead of the parser.
class ExpressionTokens {
public:
    enum class Kind { End, Number, Text, Name, Sign };
    struct Token {
        Kind kind = Kind::End;
        std::string text{};  ///< Without its quotes.
        std::size_t place = 0;
        bool isQuoted = false;
    };

    /// One of the `names` is one token, even if it has blanks or hyphens.
    ExpressionTokens(std::string_view expression, std::span<const std::string> names);

    const Token& peek() const { return next_; }
    Token take();
    /// Takes the next token if it is one of these signs or keywords.
    bool accept(std::initializer_list<std::string_view> spellings);
    void expect(std::string_view sign);

    /// Throws a UsageError that names the place.
    [[noreturn]] void fail(std::size_t place, std::string_view cause) const;

private:
    Token scan();
    std::string scanQuoted();
    std::size_t lengthOfName() const;

    std::string_view expression_;
    std::span<const std::string> names_;
    std::size_t at_ = 0;
    Token next_;
};

/// A column's name, or a text, as an expression spells it.
std::string spellColumn(std::string_view name);
std::string spellText(std::string_view text);

}  // namespace strata
