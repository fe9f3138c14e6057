#include "core/expressions/expression.h"

#include <map>

#include <fmt/format.h>

#include "core/expressions/comparisons.h"
#include "core/expressions/expression_tokens.h"
#include "core/expressions/functions.h"
#include "core/expressions/syntax.h"
#include "core/graph/data/subgraph.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// What 1 means when it is added to these times, in seconds.
double secondsPerUnitOf(const Term& times) {
    return times.leaf && times.leaf->timeUnit() == TimeUnit::Milliseconds ? 1e-3 : 1;
}

bool holdsUnixTimes(const Term& term) {
    if (term.type != ValueType::Number || !term.leaf) return false;
    return term.isConstant
               ? couldBeUnixTime(amountsOf(*term.leaf).value_or(Attribute::Numbers{0})[0])
               : asSeconds(term).has_value();
}

/// Whether a sum is of texts alone, and not all of them spell numbers.
bool joinsTexts(const std::vector<Term>& terms, const std::vector<std::string>& signs) {
    const auto isText = [](const Term& term) { return term.type == ValueType::Text; };
    const auto holdsWords = [](const Term& term) { return !amountsOf(*term.leaf); };
    return std::ranges::count(signs, "-") == 0 && std::ranges::all_of(terms, isText) &&
           std::ranges::any_of(terms, holdsWords);
}

/// Checks a tree against the types of its columns. Numbers are not computed until the result is
/// run.
class TypeChecker {
public:
    TypeChecker(const Scope& scope, const Progress& progress)
        : scope_(scope), progress_(progress) {}

    Term check(const Syntax& node) {
        using enum Syntax::Kind;
        switch (node.kind) {
            case Number:
                return literal(node, ValueType::Number);
            case Text:
                return literal(node, ValueType::Text);
            case Time:
                return literal(node, ValueType::Time);
            case Boolean:
                return literal(node, ValueType::Boolean);
            case Column:
                return column(node);
            case Not:
                return mapped(ValueType::Boolean, asTruths(check(node.operands[0])),
                              std::not_fn(isTrue));
            case Negation:
                return mapped(ValueType::Number, asNumbers(check(node.operands[0])), std::negate{});
            case Call:
                return called(node.text, node.place, operandsOf(node));
            case IsMissing:
                return isMissing(check(node.operands[0]));
            case Contains:
                return testOfTexts(check(node.operands[0]), check(node.operands[1]),
                                   [](const std::string& text, const std::string& part) {
                                       return lowerCase(text).find(lowerCase(part)) !=
                                              std::string::npos;
                                   });
            case In:
                return list(operandsOf(node));
            case Or:
            case And:
                return logic(node.kind == And, operandsOf(node, asTruths));
            case Comparison:
                return comparisons(operandsOf(node), node.signs);
            case Sum:
                return sum(operandsOf(node), node.signs);
            default:
                return arithmetic(operandsOf(node, asNumbers), node.signs);
        }
    }

private:
    std::vector<Term> operandsOf(const Syntax& node, Term (*convert)(const Term&) = nullptr) {
        std::vector<Term> terms;
        terms.reserve(node.operands.size());
        for (const Syntax& operand : node.operands)
            terms.push_back(convert != nullptr ? convert(check(operand)) : check(operand));
        return terms;
    }

    static Term literal(const Syntax& node, ValueType type) {
        return leafOf({"", Attribute::Texts{node.text}}, type, node.place, true);
    }

    Term column(const Syntax& node) {
        if (scope_.isCostly && scope_.isCostly(node.text))
            return {ValueType::Number, node.place,
                    [this, name = node.text] { return scope_.column(name); }};
        auto known = columns_.find(node.text);
        if (known == columns_.end())
            known = columns_.emplace(node.text, scope_.column(node.text)).first;
        return leafOf(known->second, known->second.type(), node.place, false);
    }

    static Term isMissing(const Term& term) {
        if (!term.leaf || term.leaf->numbers() != nullptr)
            return mapped(ValueType::Boolean, term, [](double x) { return std::isnan(x); });
        return testOfTexts(
            term, literal({}, ValueType::Text),
            [](const std::string& text, const std::string&) { return text.empty(); });
    }

    Term list(const std::vector<Term>& terms) const {
        const std::span items = std::span(terms).subspan(1);
        for (const Term& item : items) {
            if (!item.isConstant) item.fail("a list holds only numbers, times and texts in quotes");
        }
        return isAmong(terms[0], items, progress_);
    }

    static Term logic(bool needsAll, std::vector<Term> truths) {
        return folded(ValueType::Boolean, std::move(truths),
                      [needsAll](std::size_t, double x, double y) {
                          return needsAll ? isTrue(x) && isTrue(y) : isTrue(x) || isTrue(y);
                      });
    }

    /// Comparisons chain, as in 2 <= degree < 9.
    Term comparisons(const std::vector<Term>& terms, std::span<const std::string> signs) const {
        std::vector<Term> links;
        for (std::size_t i = 0; i < signs.size(); ++i)
            links.push_back(compared(terms[i], signs[i], terms[i + 1], progress_));
        return logic(true, std::move(links));
    }

    static Term arithmetic(std::vector<Term> numbers, const std::vector<std::string>& signs) {
        return folded(
            ValueType::Number, std::move(numbers), [signs](std::size_t i, double x, double y) {
                const char sign = signs[i][0];
                return sign == '+' ? x + y : sign == '-' ? x - y : sign == '*' ? x * y : x / y;
            });
    }

    /// A time and a length of time make a time, and one time less another is a length. Lengths
    /// are in the unit of the first time.
    static Term sum(std::vector<Term> terms, const std::vector<std::string>& signs) {
        const auto isTime = [](const Term& term) {
            return term.type == ValueType::Time ||
                   (term.type == ValueType::Text && term.isConstant && !amountsOf(*term.leaf) &&
                    asSeconds(term));
        };
        const auto found = std::ranges::find_if(terms, isTime);
        if (found == terms.end()) {
            if (joinsTexts(terms, signs)) return called("concat", terms[0].place, terms);
            std::ranges::transform(terms, terms.begin(), asNumbers);
            return arithmetic(std::move(terms), signs);
        }
        const Term first = *found;
        const double unit = secondsPerUnitOf(first);
        int timesLeft = 0;
        for (std::size_t i = 0; i < terms.size(); ++i) {
            const bool isSubtracted = i > 0 && signs[i - 1] == "-";
            const bool isUnixTime = (i == 0 || isSubtracted) && holdsUnixTimes(terms[i]);
            if (isTime(terms[i]) || isUnixTime) {
                terms[i] = *asSeconds(terms[i]);
                timesLeft += isSubtracted ? -1 : 1;
            } else {
                terms[i] = mapped(ValueType::Number, asNumbers(terms[i]),
                                  [unit](double x) { return x * unit; });
            }
        }
        Term total = arithmetic(std::move(terms), signs);
        if (timesLeft < 0) first.fail("a time can be subtracted only from another");
        if (timesLeft != 1)
            return mapped(ValueType::Number, total, [unit](double x) { return x / unit; });
        total.type = ValueType::Time;
        total.scale = asSeconds(first)->scale;
        return total;
    }

    const Scope& scope_;
    const Progress& progress_;
    std::map<std::string, Attribute> columns_;
};

/// use(term) for the checked expression.
template <class Use>
auto evaluate(std::string_view expression, const Scope& scope, const Progress& progress,
              const Use& use) {
    try {
        TypeChecker checker(scope, progress);
        return use(checker.check(parseExpression(expression, scope.names)));
    } catch (const ExpressionError& mistake) {
        const auto letters = std::ranges::count_if(expression.substr(0, mistake.place()),
                                                   [](char byte) { return (byte & 0xc0) != 0x80; });
        throw UsageError(fmt::format("in the expression {}, at character {}: {}",
                                     inQuotes(expression), letters + 1, mistake.what()));
    }
}

}  // namespace

std::vector<Vertex> rowsWhere(std::string_view expression, const Scope& scope,
                              const Progress& progress) {
    return evaluate(expression, scope, progress, [&](const Term& term) {
        const Attribute truths = asTruths(term).run();
        return indicesWhere(scope.rows, [&](Vertex row) {
            return isTrue((*truths.numbers())[term.isConstant ? 0 : row]);
        });
    });
}

Attribute computeColumn(std::string_view expression, const Scope& scope, const Progress& progress) {
    return evaluate(expression, scope, progress, [&](const Term& term) {
        const Attribute values = columnOf(term);
        return term.isConstant ? values.selected(std::vector<Vertex>(scope.rows)) : values;
    });
}

bool mentionsColumn(std::string_view expression, const std::string& name) {
    const std::array names{name, "source." + name, "target." + name};
    try {
        for (ExpressionTokens tokens(expression, names);
             tokens.peek().kind != ExpressionTokens::Kind::End;) {
            const ExpressionTokens::Token token = tokens.take();
            if (token.kind == ExpressionTokens::Kind::Name &&
                std::ranges::count(names, lowerCase(token.text), lowerCase) > 0)
                return true;
        }
    } catch (const ExpressionError&) {  // evaluating it reports the mistake
    }
    return false;
}

}  // namespace strata
