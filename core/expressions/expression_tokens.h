#pragma once

#include <span>
#include <string>

#include "core/support/error.h"

namespace strata {

/// A mistake in an expression, at one of its bytes.
class ExpressionError : public UsageError {
public:
    ExpressionError(std::size_t place, const std::string& cause)
        : UsageError(cause), place_(place) {}
    std::size_t place() const { return place_; }

private:
    std::size_t place_;
};

/// Cuts an expression into tokens, one ahead of the parser.
class ExpressionTokens {
public:
    enum class Kind { End, Number, Text, Time, Name, Sign };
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

private:
    Token scan();
    std::string scanQuoted();
    std::size_t lengthOfName() const;
    std::size_t lengthOfTime() const;

    std::string_view expression_;
    std::span<const std::string> names_;
    std::size_t at_ = 0;
    Token next_;
};

/// A column's name, or a text, as an expression spells it.
std::string spellColumn(std::string_view name);
std::string spellText(std::string_view text);

}  // namespace strata
