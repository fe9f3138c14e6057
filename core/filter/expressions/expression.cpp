#include "core/filter/expressions/expression.h"

#include <cmath>
#include <unordered_set>

#include "core/filter/expressions/expression_tokens.h"
#include "core/graph/data/subgraph.h"
#include "core/graph/data/time_values.h"
#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Kind = ExpressionTokens::Kind;
using Numbers = Attribute::Numbers;

/// What a part of an expression comes to, for all the rows at once. A truth is 1 or 0.
struct Value {
    Attribute values;  ///< A constant has one row, and a column has a name.
    std::size_t place = 0;
    bool isConstant = false;

    bool isText() const { return values.texts() != nullptr; }
    double number(std::size_t row) const { return (*values.numbers())[isConstant ? 0 : row]; }
    const std::string& text(std::size_t row) const {
        return (*values.texts())[isConstant ? 0 : row];
    }
    bool isTrue(std::size_t row) const { return std::abs(number(row)) > 0; }
    bool isMissing(std::size_t row) const {
        return isText() ? text(row).empty() : std::isnan(number(row));
    }
};

/// By recursive descent. Each rule works out its value as soon as it has read it.
class Evaluator {
public:
    Evaluator(std::string_view expression, const Scope& scope)
        : scope_(scope), tokens_(expression, scope.names) {}

    Value whole() {
        Value value = numbersOf(either());
        if (const auto& rest = tokens_.peek(); rest.kind != Kind::End)
            tokens_.fail(rest.place, inQuotes(rest.text) +
                                         " does not fit here; 'and' or 'or' joins two conditions");
        return value;
    }

private:
    template <class ValueAt>
    Value made(const Value& a, const Value& b, const ValueAt& valueAt) const {
        const bool isConstant = a.isConstant && b.isConstant;
        Numbers numbers(isConstant ? 1 : scope_.rows);
        for (std::size_t row = 0; row < numbers.size(); ++row) numbers[row] = valueAt(row);
        return {{"", std::move(numbers)}, a.place, isConstant};
    }

    /// Text may spell numbers, as ids do, or truths or dates.
    Value numbersOf(const Value& value) const {
        if (!value.isText()) return value;
        return made(value, value, [&](std::size_t row) {
            const std::string& text = value.text(row);
            if (text.empty()) return double{NAN};
            if (const auto number = parseNumber<double>(text)) return *number;
            if (const auto truth = parseBoolean(text)) return *truth ? 1.0 : 0.0;
            if (const auto seconds = parseIsoTime(text)) return *seconds;
            tokens_.fail(value.place,
                         "a number is needed here, but " +
                             (value.isConstant ? inQuotes(text) + " is text"
                                               : inQuotes(value.values.name) +
                                                     " holds text such as " + inQuotes(text)));
        });
    }

    Value negated(const Value& value) const {
        return made(value, value, [&](std::size_t row) { return !value.isTrue(row); });
    }

    Value either() {
        Value left = both();
        while (tokens_.accept({"or", "||", "|"})) {
            const Value a = numbersOf(left);
            const Value b = numbersOf(both());
            left = made(a, b, [&](std::size_t row) { return a.isTrue(row) || b.isTrue(row); });
        }
        return left;
    }

    Value both() {
        Value left = negation();
        while (tokens_.accept({"and", "&&", "&"})) {
            const Value a = numbersOf(left);
            const Value b = numbersOf(negation());
            left = made(a, b, [&](std::size_t row) { return a.isTrue(row) && b.isTrue(row); });
        }
        return left;
    }

    Value negation() {
        bool isNegated = false;
        while (tokens_.accept({"not", "!"})) isNegated = !isNegated;
        return isNegated ? negated(numbersOf(comparison())) : comparison();
    }

    /// Comparisons chain, as in 2 <= degree < 9.
    Value comparison() {
        Value left = sum();
        if (const std::optional<Value> test = wordTest(left)) return *test;
        std::optional<Value> all;
        for (std::string sign = tokens_.peek().text;
             tokens_.accept({"==", "=", "!=", "<>", "<", "<=", ">", ">="});
             sign = tokens_.peek().text) {
            const Value right = sum();
            const Value link = compared(left, sign, right);
            all = !all ? link : made(*all, link, [&](std::size_t row) {
                return all->isTrue(row) && link.isTrue(row);
            });
            left = right;
        }
        return all.value_or(left);
    }

    std::optional<Value> wordTest(const Value& left) {
        const bool asksIfMissing = tokens_.accept({"is"});
        const bool isNegated = tokens_.accept({"not"});
        std::optional<Value> test;
        if (asksIfMissing) {
            tokens_.expect("missing");
            test = made(left, left, [&](std::size_t row) { return left.isMissing(row); });
        } else if (tokens_.accept({"contains"})) {
            const Value part = sum();
            const auto textOf = [](const Value& value, std::size_t row) {
                return lowerCase(value.values.text(value.isConstant ? 0 : row));
            };
            test = made(left, part, [&](std::size_t row) {
                return textOf(left, row).find(textOf(part, row)) != std::string::npos;
            });
        } else if (isNegated || lowerCase(tokens_.peek().text) == "in") {
            tokens_.expect("in");
            test = among(left);
        }
        return isNegated ? negated(*test) : test;
    }

    Value among(const Value& left) {
        const bool isSquare = tokens_.accept({"["});
        if (!isSquare) tokens_.expect("(");
        std::unordered_set<std::string> texts;
        std::unordered_set<double> numbers;
        while (!tokens_.accept({isSquare ? "]" : ")"})) {
            if (!texts.empty()) tokens_.expect(",");
            const Value item = sum();
            if (!item.isConstant)
                tokens_.fail(item.place, "a list holds only numbers and texts in quotes");
            texts.insert(item.values.text(0));
            if (!left.isText()) numbers.insert(numbersOf(item).number(0));
        }
        return made(left, left, [&](std::size_t row) {
            return left.isText() ? texts.contains(left.text(row))
                                 : numbers.contains(left.number(row));
        });
    }

    /// A missing value is unequal to everything, and neither less nor greater.
    Value compared(Value a, const std::string& sign, Value b) const {
        const bool isUnequal = sign == "!=" || sign == "<>";
        const auto holds = [&, takesLess = sign[0] == '<', takesEqual = sign.back() == '=',
                            takesGreater = sign[0] == '>'](std::partial_ordering order) {
            if (isUnequal) return !std::is_eq(order);
            return std::is_lt(order)   ? takesLess
                   : std::is_gt(order) ? takesGreater
                                       : std::is_eq(order) && takesEqual;
        };
        const auto typeIs = [](const Value& value, ValueType type) {
            if (!value.isConstant || !value.isText()) return value.values.type() == type;
            return type == ValueType::Time ? parseIsoTime(value.text(0)).has_value()
                                           : parseBoolean(value.text(0)).has_value();
        };
        const bool areTimes = typeIs(a, ValueType::Time) && typeIs(b, ValueType::Time);
        const bool areTruths = typeIs(a, ValueType::Boolean) && typeIs(b, ValueType::Boolean);
        if (a.isText() && b.isText() && !areTimes && !areTruths) {
            return made(a, b, [&](std::size_t row) {
                const bool isOpen =
                    (!a.isConstant && a.isMissing(row)) || (!b.isConstant && b.isMissing(row));
                return holds(isOpen && a.text(row) != b.text(row) ? std::partial_ordering::unordered
                                                                  : a.text(row) <=> b.text(row));
            });
        }
        for (Value* side : {&a, &b}) {
            if (areTimes) side->values = {"", secondsOf(side->values)};
        }
        a = numbersOf(a);
        b = numbersOf(b);
        return made(a, b, [&](std::size_t row) { return holds(a.number(row) <=> b.number(row)); });
    }

    Value sum() {
        Value left = product();
        for (bool adds = false; (adds = tokens_.accept({"+"})) || tokens_.accept({"-"});) {
            const Value a = numbersOf(left);
            const Value b = numbersOf(product());
            left = made(a, b, [&](std::size_t row) {
                return a.number(row) + (adds ? 1 : -1) * b.number(row);
            });
        }
        return left;
    }

    Value product() {
        Value left = factor();
        for (bool divides = false; (divides = tokens_.accept({"/"})) || tokens_.accept({"*"});) {
            const Value a = numbersOf(left);
            const Value b = numbersOf(factor());
            left = made(a, b, [&](std::size_t row) {
                return divides ? a.number(row) / b.number(row) : a.number(row) * b.number(row);
            });
        }
        return left;
    }

    Value factor() {
        constexpr int deepest = 100;
        if (++depth_ > deepest) tokens_.fail(tokens_.peek().place, "it nests too deeply");
        Value value = atom();
        --depth_;
        return value;
    }

    Value atom() {
        if (tokens_.accept({"-"})) {
            const Value value = numbersOf(factor());
            return made(value, value, [&](std::size_t row) { return -value.number(row); });
        }
        if (tokens_.accept({"("})) {
            Value value = either();
            tokens_.expect(")");
            return value;
        }
        const ExpressionTokens::Token token = tokens_.take();
        if (token.kind == Kind::Number)
            return {{"", Numbers{parseNumber<double>(token.text).value_or(HUGE_VAL)}},
                    token.place,
                    true};
        if (token.kind == Kind::Text)
            return {{"", Attribute::Texts{token.text}}, token.place, true};
        if (token.kind != Kind::Name)
            tokens_.fail(token.place, "a column, a number or a text in quotes is needed here");
        return named(token);
    }

    Value named(const ExpressionTokens::Token& token) {
        const std::string word = lowerCase(token.text);
        if (word == "abs" && tokens_.peek().text == "(") {
            const Value value = numbersOf(factor());
            return made(value, value, [&](std::size_t row) { return std::abs(value.number(row)); });
        }
        if (!token.isQuoted && (word == "true" || word == "false"))
            return {{"", Attribute::Texts{word}}, token.place, true};
        auto name = std::ranges::find(scope_.names, token.text);
        if (name == scope_.names.end()) name = std::ranges::find(scope_.names, word, lowerCase);
        if (name == scope_.names.end())
            tokens_.fail(token.place, unknownNameMessage("column", token.text, scope_.names) +
                                          ". A text goes in quotes");
        return {scope_.column(*name), token.place};
    }

    const Scope& scope_;
    ExpressionTokens tokens_;
    int depth_ = 0;
};

}  // namespace

std::vector<Vertex> rowsWhere(std::string_view expression, const Scope& scope) {
    const Value value = Evaluator(expression, scope).whole();
    return indicesWhere(scope.rows, [&](Vertex row) { return value.isTrue(row); });
}

}  // namespace strata
