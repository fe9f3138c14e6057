#include "core/graph/data/value_type.h"

#include <algorithm>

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

bool meansMissing(std::string_view text) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"na",   "n/a", "n.a.",    "#n/a",    "<na>",    "nan",    "nat",    "null",
         "none", "nil", "missing", "-",       "--",      "\u2013", "\u2014", "?",
         ".",    "..",  "\\n",     "#div/0!", "#value!", "#null!"});
    if (text.empty()) return true;
    if (text.size() > 7 || (text[0] >= '0' && text[0] <= '9')) return false;
    return std::ranges::count(words, lowerCase(text)) > 0;
}

bool isCalledATime(std::string_view name) {
    const std::string title = lowerCase(name);
    const auto isPart = [&](const char* word) { return title.find(word) != std::string::npos; };
    if (std::ranges::any_of(std::array{"sentiment", "centimet", "candidate", "mandate"}, isPart))
        return false;
    return std::ranges::any_of(std::array{"time", "date", "created", "modified", "epoch", "unix"},
                               isPart) ||
           std::ranges::count(std::array{"t", "ts", "when", "start", "end", "since", "until"},
                              title) > 0 ||
           title.ends_with("_at");
}

double unixSeconds(double number) {
    for (int step = 0; step < 3 && number > lastUnixTime; ++step) number /= 1000;
    return number;
}

bool couldBeUnixTime(double number) {
    const double seconds = unixSeconds(number);
    return seconds >= firstUnixTime && seconds <= lastUnixTime;
}

}  // namespace strata
