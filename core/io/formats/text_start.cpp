#include "core/io/formats/text_start.h"

#include <algorithm>
#include <memory>

#include <glib.h>

namespace strata {

bool startsLike(std::string_view head, const char* pattern) {
    constexpr auto flags =
        static_cast<GRegexCompileFlags>(G_REGEX_RAW | G_REGEX_DOTALL | G_REGEX_ANCHORED);
    const std::unique_ptr<GRegex, decltype(&g_regex_unref)> expression(
        g_regex_new(pattern, flags, {}, nullptr), g_regex_unref);
    std::string text(head);
    std::ranges::replace(text, '\r', '\n');
    return g_regex_match_full(expression.get(), text.c_str(), std::ssize(text), 0, {}, nullptr,
                              nullptr) != 0;
}

}  // namespace strata
