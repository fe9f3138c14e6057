#include "core/support/parameter.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {

bool ParameterText::appliesWith(const Settings& settings) const {
    if (needs.empty()) return true;
    const std::size_t equals = needs.find('=');
    const auto other = settings.find(needs.substr(0, equals));
    return other != settings.end() &&
           (equals == std::string::npos || other->second == needs.substr(equals + 1));
}

std::string Parameter::labelOf(const std::string& choice) const {
    if (const auto given = choiceLabels.find(choice); given != choiceLabels.end())
        return given->second;
    if (choice.empty()) return "None";
    if (names != Naming::Nothing) return choice;
    std::string words = choice == "auto" ? "automatic" : choice;
    std::ranges::replace(words, '-', ' ');
    if (words[0] >= 'a' && words[0] <= 'z') words[0] = static_cast<char>(words[0] - 'a' + 'A');
    return words;
}

std::string Parameter::accepted() const {
    if (kind == Kind::Text) return "any text";
    if (kind == Kind::Flag) return "true or false";
    if (kind == Kind::Choice) return "one of " + joined(choices);
    return fmt::format("{} from {} to {}{}", kind == Kind::Integer ? "a whole number" : "a number",
                       exactText(range.minimum), exactText(range.maximum),
                       range.endsInAll ? ", or all" : "");
}

std::optional<double> Parameter::numberIn(std::string_view word) const {
    return range.endsInAll && word == "all" ? range.maximum : parseNumber<double>(word);
}

double Parameter::parse(std::string_view text) const {
    if (kind == Kind::Text) return 0;
    const std::string word = lowerCase(trimmed(text));
    if (kind == Kind::Flag) {
        if (word == "true" || word == "yes" || word == "on" || word == "1") return 1;
        if (word == "false" || word == "no" || word == "off" || word == "0") return 0;
    } else if (kind == Kind::Choice) {
        const auto found = std::ranges::find(choices, word);
        if (found != choices.end()) return static_cast<double>(found - choices.begin());
    } else if (const auto number = numberIn(word)) {
        const bool inRange = *number >= range.minimum && *number <= range.maximum;
        if (inRange && (kind == Kind::Real || *number == std::floor(*number))) return *number;
    }
    throw UsageError(fmt::format("{} must be {}, not {}", key, accepted(), inQuotes(text)));
}

std::string Parameter::format(double value) const {
    if (kind == Kind::Flag) return value != 0 ? "true" : "false";
    if (kind == Kind::Choice) return choices.at(static_cast<std::size_t>(value));
    return range.endsInAll && value == range.maximum ? "all" : exactText(value);
}

void checkSettings(const Settings& settings, std::span<const Parameter> parameters) {
    std::vector<std::string> keys;
    for (const Parameter& parameter : parameters) keys.push_back(parameter.key);
    for (const auto& [key, value] : settings) {
        const auto found = std::ranges::find(keys, key);
        if (found == keys.end()) throw UsageError(unknownNameMessage("parameter", key, keys));
        parameters[static_cast<std::size_t>(found - keys.begin())].parse(value);
    }
}

void dropUnknownSettings(Settings& settings, std::span<const Parameter> parameters,
                         std::vector<std::string>& remarks) {
    std::erase_if(settings, [&](const auto& setting) {
        try {
            checkSettings({setting}, parameters);
            return false;
        } catch (const UsageError&) {
            remarks.push_back("the setting " + inQuotes(setting.first + '=' + setting.second) +
                              " is of a newer Strata, and is not used");
            return true;
        }
    });
}

Settings parseSettings(std::span<const std::string> assignments) {
    Settings settings;
    for (const std::string_view assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) {
            throw UsageError(fmt::format("expected key=value, not {}", inQuotes(assignment)));
        }
        settings[std::string(trimmed(assignment.substr(0, equals)))] =
            trimmed(assignment.substr(equals + 1));
    }
    return settings;
}

}  // namespace strata
