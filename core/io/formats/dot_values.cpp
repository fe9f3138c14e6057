#include "core/io/formats/dot_values.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/io/xml_text.h"
#include "core/support/words.h"

namespace strata {
namespace {

/// The fields of a label such as "<a> left|{up|down}", with blanks between and without their ports.
std::string fieldsOfRecord(std::string_view record) {
    constexpr std::string_view marks = "{}|<> ";
    std::string text;
    bool isInPort = false;
    for (std::size_t at = 0; at < record.size(); ++at) {
        if (record[at] == '\\' && at + 1 < record.size()) {
            const bool escapesMark = marks.find(record[++at]) != std::string_view::npos;
            if (!isInPort) text += escapesMark ? record.substr(at, 1) : record.substr(at - 1, 2);
        } else if (marks.find(record[at]) != std::string_view::npos || record[at] == '\n') {
            isInPort = record[at] == '<' || (isInPort && record[at] != '>');
            if (!text.ends_with(' ')) text += ' ';
        } else if (!isInPort) {
            text += record[at];
        }
    }
    return text;
}

/// `vertex` is given for a label, which has more escapes than other values.
std::string withEscapesResolved(std::string_view spelt, std::optional<std::string_view> vertex) {
    const std::string_view escapes = vertex ? "\\Nnlr" : "\\";
    std::string text;
    for (std::size_t at = 0; at < spelt.size(); ++at) {
        if (spelt[at] != '\\' || at + 1 == spelt.size() ||
            escapes.find(spelt[at + 1]) == std::string_view::npos) {
            text += spelt[at];
            continue;
        }
        const char escape = spelt[++at];
        text += escape == '\\' ? "\\" : escape == 'N' ? vertex.value_or("") : "\n";
    }
    return text;
}

}  // namespace

std::string plainText(const DotLexer::Token& token) {
    return token.kind == DotLexer::Token::Kind::Html
               ? token.text
               : withEscapesResolved(token.text, std::nullopt);
}

std::string labelText(const DotLexer::Token& token, std::string_view vertex, LabelMarkup markup) {
    if (token.kind == DotLexer::Token::Kind::Html || markup == LabelMarkup::Html)
        return textOfHtml(token.text);
    if (markup == LabelMarkup::None)
        return withEntitiesResolved(withEscapesResolved(token.text, vertex));
    return withEntitiesResolved(trimmed(withEscapesResolved(fieldsOfRecord(token.text), vertex)));
}

std::string firstColourOf(std::string_view colours) {
    const std::string_view first = trimmed(colours.substr(0, colours.find_first_of(":;")));
    Words words(first, ",");
    std::array<double, 3> hsv{};
    for (double& part : hsv) {
        part = parseNumber<double>(words.next()).value_or(NAN);
        if (!(part >= 0 && part <= 1)) return std::string(first);
    }
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + 6 * hsv[0], 6);
        return std::lround(255 * hsv[2] *
                           (1 - hsv[1] * std::clamp(std::min(sector, 4 - sector), 0.0, 1.0)));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(5), channel(3), channel(1));
}

}  // namespace strata
