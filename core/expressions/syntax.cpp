#include "core/expressions/syntax.h"

#include <algorithm>

#include "core/expressions/expression_tokens.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// By recursive descent, with a rule for each precedence.
class Parser {
public:
    Parser(std::string_view expression, std::span<const std::string> names)
        : names_(names), tokens_(expression, names) {}

    Syntax whole() {
        Syntax tree = disjunction();
        if (const Token& rest = tokens_.peek(); rest.kind != TokenKind::End)
            throw ExpressionError(
                rest.place,
                inQuotes(rest.text) + " does not fit here; 'and' or 'or' joins two conditions");
        return tree;
    }

private:
    using Kind = Syntax::Kind;
    using Token = ExpressionTokens::Token;
    using TokenKind = ExpressionTokens::Kind;
    using Signs = std::initializer_list<std::string_view>;

    static Syntax over(Kind kind, Syntax operand) {
        Syntax node{kind, operand.place};
        node.operands.push_back(std::move(operand));
        return node;
    }

    /// `first` alone, if none of the signs follows it.
    Syntax chain(Kind kind, Syntax first, Signs signs, Syntax (Parser::*operand)()) {
        Syntax node = over(kind, std::move(first));
        for (std::string sign = tokens_.peek().text; tokens_.accept(signs);
             sign = tokens_.peek().text) {
            node.signs.push_back(sign);
            node.operands.push_back((this->*operand)());
        }
        return node.signs.empty() ? std::move(node.operands[0]) : std::move(node);
    }

    Syntax disjunction() {
        return chain(Kind::Or, conjunction(), {"or", "||", "|"}, &Parser::conjunction);
    }

    Syntax conjunction() {
        return chain(Kind::And, negation(), {"and", "&&", "&"}, &Parser::negation);
    }

    Syntax negation() {
        bool isNegated = false;
        while (tokens_.accept({"not", "!"})) isNegated = !isNegated;
        return isNegated ? over(Kind::Not, comparison()) : comparison();
    }

    Syntax comparison() {
        Syntax left = sum();
        const bool asksIfMissing = tokens_.accept({"is"});
        const bool isNegated = tokens_.accept({"not"});
        if (asksIfMissing) {
            tokens_.expect("missing");
            left = over(Kind::IsMissing, std::move(left));
        } else if (tokens_.accept({"contains"})) {
            left = over(Kind::Contains, std::move(left));
            left.operands.push_back(sum());
        } else if (isNegated || lowerCase(tokens_.peek().text) == "in") {
            tokens_.expect("in");
            left = list(std::move(left));
        } else {
            return chain(Kind::Comparison, std::move(left),
                         {"==", "=", "!=", "<>", "<", "<=", ">", ">="}, &Parser::sum);
        }
        return isNegated ? over(Kind::Not, std::move(left)) : std::move(left);
    }

    Syntax list(Syntax value) {
        Syntax node = over(Kind::In, std::move(value));
        const bool isSquare = tokens_.accept({"["});
        if (!isSquare) tokens_.expect("(");
        return withItems(std::move(node), isSquare ? "]" : ")", &Parser::sum);
    }

    /// With the operands that follow, up to the `closing` bracket.
    Syntax withItems(Syntax node, std::string_view closing, Syntax (Parser::*item)()) {
        descend();
        for (bool isFirst = true; !tokens_.accept({closing}); isFirst = false) {
            if (!isFirst) tokens_.expect(tokens_.peek().kind == TokenKind::End ? closing : ",");
            node.operands.push_back((this->*item)());
        }
        --depth_;
        return node;
    }

    Syntax sum() { return chain(Kind::Sum, product(), {"+", "-"}, &Parser::product); }
    Syntax product() { return chain(Kind::Product, factor(), {"*", "/"}, &Parser::factor); }

    void descend() {
        constexpr int deepest = 100;
        if (++depth_ > deepest) throw ExpressionError(tokens_.peek().place, "it nests too deeply");
    }

    Syntax factor() {
        descend();
        Syntax node = atom();
        --depth_;
        return node;
    }

    Syntax atom() {
        if (tokens_.accept({"("})) {
            Syntax inner = disjunction();
            tokens_.expect(")");
            return inner;
        }
        const bool isNegative = tokens_.accept({"-"});
        if (isNegative && tokens_.peek().kind != TokenKind::Number)
            return over(Kind::Negation, factor());
        const Token token = tokens_.take();
        switch (token.kind) {
            case TokenKind::Number:
                return {Kind::Number, token.place, (isNegative ? "-" : "") + token.text};
            case TokenKind::Text:
                return {Kind::Text, token.place, token.text};
            case TokenKind::Time:
                return {Kind::Time, token.place, token.text};
            case TokenKind::Name:
                return named(token);
            default:
                throw ExpressionError(token.place,
                                      "a column, a number or a text in quotes is needed here");
        }
    }

    Syntax named(const Token& token) {
        const std::string word = lowerCase(token.text);
        if (!token.isQuoted && tokens_.accept({"("}))
            return withItems({Kind::Call, token.place, word}, ")", &Parser::disjunction);
        if (!token.isQuoted && (word == "true" || word == "false"))
            return {Kind::Boolean, token.place, word};
        auto name = std::ranges::find(names_, token.text);
        if (name == names_.end()) name = std::ranges::find(names_, word, lowerCase);
        if (name == names_.end())
            throw ExpressionError(token.place, unknownNameMessage("column", token.text, names_) +
                                                   ". A text goes in quotes");
        return {Kind::Column, token.place, *name};
    }

    std::span<const std::string> names_;
    ExpressionTokens tokens_;
    int depth_ = 0;
};

}  // namespace

Syntax parseExpression(std::string_view expression, std::span<const std::string> names) {
    return Parser(expression, names).whole();
}

}  // namespace strata
