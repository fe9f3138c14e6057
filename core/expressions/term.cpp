#include "core/expressions/term.h"

#include <algorithm>

#include "core/expressions/expression_tokens.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::optional<double> numberOrTruthIn(const std::string& text) {
    if (const std::optional<bool> truth = parseBoolean(text)) return *truth ? 1 : 0;
    return parseNumber<double>(text);
}

Term withValues(Term term, ValueType type, std::function<Attribute::Numbers()> values) {
    term.type = type;
    term.run = [values = std::move(values)] { return Attribute("", values()); };
    return term;
}

/// The first text of a leaf that does not fit. In a column, a word such as NA always does.
template <class Fits>
const std::string* firstMisfit(const Term& term, const Fits& fits) {
    const std::vector<std::string>& texts = term.leaf->texts()->dictionary();
    const auto found = std::ranges::find_if(texts, [&](const std::string& text) {
        return !fits(text) && (term.isConstant || !meansMissing(text));
    });
    return found == texts.end() ? nullptr : &*found;
}

}  // namespace

std::string Term::described() const {
    const auto at = static_cast<std::size_t>(type);
    if (leaf && !isConstant) {
        const bool hasExample = type == ValueType::Text && !leaf->texts()->dictionary().empty();
        return inQuotes(leaf->name) + " holds " +
               (type == ValueType::Time && scale == TimeScale::Clock
                    ? "times of day"
                    : std::array{"numbers", "text", "true or false", "times"}[at]) +
               (hasExample ? " such as " + inQuotes(leaf->texts()->dictionary()[0]) : "");
    }
    return (leaf ? inQuotes(leaf->text(0)) : "this part") + " is " +
           (type == ValueType::Time && scale == TimeScale::Clock
                ? "a time of day"
                : std::array{"a number", "text", "true or false", "a time"}[at]);
}

void Term::fail(const std::string& cause) const {
    throw ExpressionError(place, cause);
}

Term leafOf(const Attribute& values, ValueType type, std::size_t place, bool isConstant) {
    return {type,       place,  [values] { return values; },
            isConstant, values, type == ValueType::Time ? scaleOf(values) : TimeScale::Calendar};
}

Term asNumbers(const Term& term) {
    const bool isHeldAsNumbers = term.leaf && term.leaf->numbers() != nullptr;
    if (term.type == ValueType::Time && !isHeldAsNumbers)
        term.fail("a number is needed here, but " + term.described());
    if (!term.leaf || isHeldAsNumbers) return term;
    // A literal out of range is infinite.
    const double otherwise = term.type == ValueType::Number && term.isConstant
                                 ? (term.leaf->text(0)[0] == '-' ? -HUGE_VAL : HUGE_VAL)
                                 : double{NAN};
    if (const std::string* word = firstMisfit(term, numberOrTruthIn);
        word != nullptr && term.type != ValueType::Number)
        term.fail("a number is needed here, but " +
                  (term.isConstant
                       ? term.described()
                       : inQuotes(term.leaf->name) + " holds text such as " + inQuotes(*word)));
    return withValues(term, ValueType::Number, [otherwise, texts = *term.leaf] {
        return texts.texts()->mapped(double{NAN}, [&](const std::string& text) {
            return numberOrTruthIn(text).value_or(otherwise);
        });
    });
}

Term asTruths(const Term& term) {
    if (term.type == ValueType::Time ||
        (term.type == ValueType::Text && firstMisfit(term, numberOrTruthIn) != nullptr))
        term.fail("a condition is needed here, but " + term.described());
    return asNumbers(term);
}

std::optional<Term> asSeconds(const Term& term) {
    if (!term.leaf) return term.type == ValueType::Time ? std::optional(term) : std::nullopt;
    const Attribute& values = *term.leaf;
    const auto isUnixTime = [](double number) {
        return std::isnan(number) || couldBeUnixTime(number);
    };
    const auto spellsTime = [&](const std::string& text) {
        const std::optional<double> number = parseNumber<double>(text);
        const std::optional<Period> period = periodOf(text);
        // Digits are a time only if they are a year, a date or a recent Unix time.
        return period && (!number || couldBeUnixTime(*number) ||
                          period->interval.first < period->interval.last);
    };
    const bool fits =
        term.type == ValueType::Time ||
        (values.numbers() != nullptr ? std::ranges::all_of(*values.numbers(), isUnixTime)
                                     : firstMisfit(term, spellsTime) == nullptr);
    if (!fits) return std::nullopt;
    Term seconds = withValues(term, ValueType::Time, [values] { return secondsOf(values); });
    seconds.scale = scaleOf(values);
    return seconds;
}

Attribute columnOf(const Term& term) {
    if (term.leaf && !term.isConstant) return *term.leaf;
    if (term.leaf && term.leaf->texts() != nullptr && term.type != ValueType::Number)
        return term.leaf->withType(term.type);
    Attribute::Numbers numbers =
        *(term.type == ValueType::Number ? asNumbers(term) : term).run().numbers();
    for (double& number : numbers) number = std::isfinite(number) ? number : double{NAN};
    if (term.type == ValueType::Number) return {"", std::move(numbers)};
    Attribute::Texts texts(numbers.size());
    for (std::size_t row = 0; row < texts.size(); ++row) {
        if (std::isnan(numbers[row])) continue;
        texts[row] = term.type == ValueType::Time ? spellTime(numbers[row], term.scale)
                     : isTrue(numbers[row])       ? "true"
                                                  : "false";
    }
    return Attribute("", texts).withType(term.type);
}

Term mapped(ValueType type, const Term& term, std::function<double(double)> valueOf) {
    return withValues({.place = term.place, .run = {}, .isConstant = term.isConstant}, type,
                      [run = term.run, valueOf = std::move(valueOf)] {
                          Attribute::Numbers numbers = *run().numbers();
                          std::ranges::transform(numbers, numbers.begin(), valueOf);
                          return numbers;
                      });
}

Term folded(ValueType type, std::vector<Term> terms,
            std::function<double(std::size_t, double, double)> join) {
    const Term whole{.place = terms[0].place,
                     .run = {},
                     .isConstant = std::ranges::all_of(terms, &Term::isConstant)};
    return withValues(whole, type, [terms = std::move(terms), join = std::move(join)] {
        Attribute::Numbers soFar = *terms[0].run().numbers();
        bool isConstant = terms[0].isConstant;
        for (std::size_t i = 1; i < terms.size(); ++i) {
            const Attribute values = terms[i].run();
            const Attribute::Numbers& next = *values.numbers();
            if (isConstant && !terms[i].isConstant) soFar.assign(next.size(), double{soFar[0]});
            isConstant = isConstant && terms[i].isConstant;
            for (std::size_t row = 0; row < soFar.size(); ++row)
                soFar[row] = join(i - 1, soFar[row], next[terms[i].isConstant ? 0 : row]);
        }
        return soFar;
    });
}

Term testOfTexts(const Term& a, const Term& b,
                 std::function<bool(const std::string&, const std::string&)> holds) {
    const Term whole{.place = a.place, .run = {}, .isConstant = a.isConstant && b.isConstant};
    return withValues(whole, ValueType::Boolean, [a, b, holds = std::move(holds)] {
        const CodedTexts left = textsOf(a.run());
        const CodedTexts right = textsOf(b.run());
        const auto truthFor = [&](const std::string& text) {
            return holds(text, right[0]) ? 1.0 : 0.0;
        };
        if (b.isConstant) return left.mapped(truthFor(""), truthFor);
        Attribute::Numbers truths(right.size());
        for (std::size_t row = 0; row < truths.size(); ++row)
            truths[row] = holds(left[a.isConstant ? 0 : row], right[row]) ? 1 : 0;
        return truths;
    });
}

}  // namespace strata
