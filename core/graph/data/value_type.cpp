#include "core/graph/data/value_type.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr double firstUnixTime = 4.7e8;
constexpr double lastUnixTime = 4.2e9;

}  // namespace

std::optional<bool> parseBoolean(std::string_view text) {
    if (text.size() > 5) return std::nullopt;
    const std::string word = lowerCase(text);
    if (word == "true" || word == "yes") return true;
    if (word == "false" || word == "no") return false;
    return std::nullopt;
}

double unixSeconds(double number) {
    return number > lastUnixTime ? number / 1000 : number;
}

bool couldBeUnixTime(double number) {
    const double seconds = unixSeconds(number);
    return seconds >= firstUnixTime && seconds <= lastUnixTime;
}

bool isCalledATime(std::string_view name) {
    const std::string title = lowerCase(name);
    const auto isPart = [&](const char* word) { return title.find(word) != std::string::npos; };
    return std::ranges::any_of(std::array{"time", "date", "created", "modified", "epoch", "unix"},
                               isPart) ||
           std::ranges::count(std::array{"t", "ts", "when", "start", "end", "since", "until"},
                              title) > 0 ||
           title.ends_with("_at");
}

ValueType typeOf(const Attribute& attribute) {
    if (const Attribute::Numbers* numbers = attribute.numbers()) {
        // Ids and populations are as large, so a name that says something else rules it out.
        const bool mayBeTime =
            isCalledATime(attribute.name) || attribute.name.starts_with("column ");
        const auto fits = [](double number) {
            return std::isnan(number) || couldBeUnixTime(number);
        };
        return mayBeTime && std::ranges::any_of(*numbers, couldBeUnixTime) &&
                       std::ranges::all_of(*numbers, fits)
                   ? ValueType::Time
                   : ValueType::Number;
    }
    const auto areAll = [&texts = attribute.texts()->dictionary()](const auto& parse) {
        return std::ranges::all_of(texts,
                                   [&](const std::string& text) {
                                       return text.empty() || parse(text).has_value();
                                   }) &&
               !std::ranges::all_of(texts, &std::string::empty);
    };
    return areAll(parseBoolean)   ? ValueType::Boolean
           : areAll(parseIsoTime) ? ValueType::Time
                                  : ValueType::Text;
}

const char* nameOf(ValueType type) {
    return std::array{"number", "text", "boolean", "time"}[static_cast<std::size_t>(type)];
}

Attribute::Numbers secondsOf(const Attribute& times) {
    Attribute::Numbers seconds(times.size());
    for (std::size_t row = 0; row < seconds.size(); ++row) {
        if (times.texts() != nullptr) {
            seconds[row] = parseIsoTime((*times.texts())[row]).value_or(NAN);
        } else {
            seconds[row] = unixSeconds((*times.numbers())[row]);
        }
    }
    return seconds;
}

}  // namespace strata
