#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// A word of a text, or a few letters of a script that puts no spaces between its words.
struct Token {
    std::string_view spelling;
    bool isFragment = false;  ///< An n-gram, which overlaps the next by all but one letter.
};

/// Replaces `tokens` by those of a text in UTF-8.
void findTokens(std::string_view text, std::vector<Token>& tokens);

/// The form in which tokens are compared: without regard to case, to how an accent is encoded, or
/// to a plural s. Empty for a stop word such as "the".
std::string stemOf(Token token);

/// With its first letter as a capital.
std::string capitalised(std::string_view word);

}  // namespace strata
