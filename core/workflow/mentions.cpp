#include "core/workflow/mentions.h"

#include <algorithm>

#include "core/layout/method.h"

namespace strata {
namespace {

std::string_view wordAt(std::string_view text, std::size_t at) {
    text.remove_prefix(std::min(at, text.size()));
    return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
}

/// The closing mark. One that has a letter after it is an apostrophe.
std::size_t endOfQuote(std::string_view message, std::size_t opening) {
    std::size_t at = message.find('\'', opening + 1);
    while (at != std::string_view::npos && !wordAt(message, at + 1).empty())
        at = message.find('\'', at + 1);
    return std::min(at, message.size());
}

/// The parameter with this key in the first method that has one, or null.
const Parameter* parameterOfAnyMethod(std::string_view key) {
    for (const Method& method : methods()) {
        const auto found = std::ranges::find(method.parameters, key, &Parameter::key);
        if (found != method.parameters.end()) return &*found;
    }
    return nullptr;
}

}  // namespace

std::vector<Mention> mentionsIn(std::string_view message) {
    std::vector<Mention> mentions;
    for (std::size_t at = 0; at < message.size(); ++at) {
        if (at > 0 && message[at - 1] != ' ' && message[at - 1] != '(') continue;
        if (message[at] == '\'') at = endOfQuote(message, at);
        const std::string_view flag = wordAt(message, at);
        const JobOption* option = flag.starts_with("--") ? findJobOption(flag.substr(2)) : nullptr;
        if (option == nullptr) continue;
        const std::string_view after = message.substr(at + flag.size());
        if (after.starts_with('.') && !wordAt(after, 1).empty()) continue;  // an extension
        std::string_view choice = after.starts_with(' ') ? wordAt(after, 1) : "";
        const Parameter* parameter = option->key == "set" ? parameterOfAnyMethod(choice) : nullptr;
        if (parameter != nullptr)
            choice = wordAt(after, choice.size() + 2);
        else if (std::ranges::count(option->choices, choice) == 0)
            choice = {};
        const std::string_view last = choice.empty() ? flag : choice;
        mentions.push_back({option, {flag.data(), last.data() + last.size()}, choice, parameter});
    }
    return mentions;
}

std::string respelt(std::string_view message,
                    const std::function<std::string(const Mention&)>& spell) {
    std::string text;
    const char* copied = message.data();
    for (const Mention& mention : mentionsIn(message)) {
        text.append(copied, mention.text.data()).append(spell(mention));
        copied = mention.text.data() + mention.text.size();
    }
    return text.append(copied, message.data() + message.size());
}

}  // namespace strata
