#include "core/io/building/id_spelling.h"

#include <algorithm>

#include "core/io/bytes/text_codes.h"

namespace strata {

bool isAscii(std::string_view text) {
    return std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
}

std::string plainSpelling(std::string_view id) {
    if (isAscii(id)) return std::string(id);
    std::string text = composed(id);
    const auto replace = [&](std::string_view from, std::string_view to) {
        for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
            text.replace(at, from.size(), to);
    };
    for (const char* space : {"\u00a0", "\u202f", "\u2007"}) replace(space, " ");
    for (const char* unseen : {"\u200b", "\u2060", "\ufeff"}) replace(unseen, "");
    return text;
}

}  // namespace strata
