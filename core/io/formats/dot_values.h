#pragma once

#include <string>

#include "core/io/formats/dot_lexer.h"

/// What the values of DOT's attributes mean.
namespace strata {

/// An id or a value, with its doubled backslashes made single.
std::string plainText(const DotLexer::Token& token);

/// How the text of a label is marked up, besides DOT's own brackets for HTML.
enum class LabelMarkup { None, Record, Html };

/// What a reader of the picture would see. \N stands for `vertex`.
std::string labelText(const DotLexer::Token& token, std::string_view vertex, LabelMarkup markup);

/// The first colour of a list such as "red;0.3:blue", with a hue, saturation and value as #rrggbb.
std::string firstColourOf(std::string_view colours);

}  // namespace strata
