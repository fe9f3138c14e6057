#include "core/support/assignments.h"

#include <optional>

#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {

Settings parseAssignments(std::string_view text) {
    Settings assignments;
    std::optional<std::string> key;
    std::string word;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        if (i == text.size() || text[i] == ';') {
            if (!key && !trimmed(word).empty())
                throw UsageError(inQuotes(word) + " must have the form KEY=VALUE");
            if (key) assignments[*key] = trimmed(word);
            key.reset();
            word.clear();
        } else if (text[i] == '=' && !key) {
            key = trimmed(word);
            word.clear();
        } else {
            word += text[i] == '\\' && i + 1 < text.size() ? text[++i] : text[i];
        }
    }
    return assignments;
}

std::string spellAssignments(const Settings& assignments) {
    std::string text;
    const auto append = [&text](const std::string& word) {
        for (const char letter : word) {
            if (letter == '\\' || letter == '=' || letter == ';') text += '\\';
            text += letter;
        }
    };
    for (const auto& [key, value] : assignments) {
        if (!text.empty()) text += ';';
        append(key);
        text += '=';
        append(value);
    }
    return text;
}

}  // namespace strata
