#pragma once

#include <span>
#include <string>
#include <vector>

namespace strata {

/// An expression as a tree, before anything is known of its columns but their names.
struct Syntax {
    enum class Kind {
        // Leaves, which have a `text`.
        Number,
        Text,
        Time,
        Boolean,
        Column,
        // One operand.
        Not,
        Negation,
        IsMissing,
        // Two.
        Contains,
        // A value, and then the items of a list.
        In,
        // The arguments of the function that `text` names.
        Call,
        // Two or more, with `signs` between. A long chain does not make a deep tree.
        Or,
        And,
        Comparison,
        Sum,
        Product,
    };

    Kind kind = Kind::Number;
    std::size_t place = 0;  ///< Of its first byte in the expression.
    std::string text{};
    std::vector<Syntax> operands{};
    std::vector<std::string> signs{};
};

/// Each Column in the result has one of the `names`. Throws ExpressionError.
Syntax parseExpression(std::string_view expression, std::span<const std::string> names);

}  // namespace strata
