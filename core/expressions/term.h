#pragma once

#include <functional>

#include "core/graph/data/time_values.h"

namespace strata {

/// A part of an expression that has been checked against the types, and not yet run.
struct Term {
    ValueType type = ValueType::Number;
    std::size_t place = 0;
    /// For all the rows at once. A constant has one row. What an operator gives is always numbers:
    /// a truth is 1 or 0, and a time is seconds.
    std::function<Attribute()> run;
    bool isConstant = false;
    /// A literal as it was spelt, a column that costs nothing to look at, or computed texts.
    std::optional<Attribute> leaf{};
    TimeScale scale = TimeScale::Calendar;  ///< For a time.

    bool isLiteral() const { return isConstant && leaf; }
    /// For messages: "'date' holds times".
    std::string described() const;
    /// Throws an ExpressionError at its place.
    [[noreturn]] void fail(const std::string& cause) const;
};

Term leafOf(const Attribute& values, ValueType type, std::size_t place, bool isConstant);

/// Converts texts that all spell numbers or booleans, and Unix times. Fails for any other text or
/// time.
Term asNumbers(const Term& term);
/// The same, but it fails for any time.
Term asTruths(const Term& term);
/// Absent unless it holds times, Unix times, or texts that all spell times.
std::optional<Term> asSeconds(const Term& term);

inline bool isTrue(double number) {
    return std::abs(number) > 0;
}

/// A term's values as a column would hold them: truths and computed times are spelt, and a number
/// that is not finite is missing. A constant has one row.
Attribute columnOf(const Term& term);

/// valueOf(x) for each number of a term.
Term mapped(ValueType type, const Term& term, std::function<double(double)> valueOf);

/// Joins the numbers of the terms from left to right: join(i, soFar, next) takes in terms[i + 1].
Term folded(ValueType type, std::vector<Term> terms,
            std::function<double(std::size_t, double, double)> join);

/// A truth for each row, by holds(a's text, b's text).
Term testOfTexts(const Term& a, const Term& b,
                 std::function<bool(const std::string&, const std::string&)> holds);

}  // namespace strata
