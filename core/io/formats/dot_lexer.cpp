#include "core/io/formats/dot_lexer.h"

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

bool isLetter(char letter) {
    return letter == '_' || static_cast<unsigned char>(letter) >= 0x80 ||
           (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

}  // namespace

bool DotLexer::Token::isKeyword(std::string_view keyword) const {
    return kind == Kind::Bare && text.size() == keyword.size() && lowerCase(text) == keyword;
}

bool DotLexer::skip(std::string_view mark) {
    if (!next_.is(mark)) return false;
    take();
    return true;
}

void DotLexer::expect(std::string_view mark) {
    if (!skip(mark)) failExpecting(mark);
}

DotLexer::Token DotLexer::expectId() {
    if (!next_.isId()) failExpecting("a name");
    return take();
}

void DotLexer::failExpecting(std::string_view wanted) const {
    scanner_.failAt(next_.line, fmt::format("{} should come here, not {}", wanted,
                                            next_.kind == Token::Kind::End ? "the end of the file"
                                                                           : inQuotes(next_.text)));
}

void DotLexer::skipSpace() {
    while (true) {
        scanner_.takeWhile(Scanner::isSpace);
        const std::size_t line = scanner_.line();
        if (scanner_.skip("#") || scanner_.skip("//")) {
            scanner_.skipLine();
        } else if (scanner_.skip("/*")) {
            for (; !scanner_.skip("*/"); scanner_.take()) {
                if (scanner_.atEnd())
                    scanner_.failAt(line, "a comment opens here and never closes");
            }
        } else {
            return;
        }
    }
}

DotLexer::Token DotLexer::scan() {
    using enum Token::Kind;
    skipSpace();
    const std::size_t line = scanner_.line();
    if (scanner_.atEnd()) return {End, {}, line};
    if (scanner_.skip("--") || scanner_.skip("->")) return {Mark, "--", line};
    if (scanner_.peek() == '<') return {Html, scanHtml(), line};
    if (scanner_.peek() == '"') {
        std::string text = scanQuoted();
        for (skipSpace(); scanner_.skip("+"); skipSpace()) {
            skipSpace();
            text += scanQuoted();
        }
        return {Quoted, std::move(text), line};
    }
    std::string text{scanner_.take()};
    const bool isNumeral = isDigit(text[0]) || text[0] == '.' || text[0] == '-';
    if (!isNumeral && !isLetter(text[0])) return {Mark, std::move(text), line};
    // Graphviz splits "2e5" or "1a" in two and warns. Whoever wrote it meant one name.
    const auto belongs = [&](char letter) {
        return isLetter(letter) || isDigit(letter) || (isNumeral && letter == '.');
    };
    text += scanner_.takeWhile(belongs);
    if (isNumeral && text.ends_with('e') && (scanner_.peek() == '-' || scanner_.peek() == '+') &&
        isDigit(scanner_.peek(1))) {
        text += scanner_.take();
        text += scanner_.takeWhile(isDigit);
    }
    return {Bare, std::move(text), line};
}

std::string DotLexer::scanQuoted() {
    const std::size_t line = scanner_.line();
    if (!scanner_.skip("\"")) scanner_.fail("a quoted string should follow the +");
    std::string text;
    while (!scanner_.skip("\"")) {
        if (scanner_.atEnd()) scanner_.failAt(line, "a quote opens here and never closes");
        if (scanner_.skip("\\\r\n") || scanner_.skip("\\\n")) continue;
        if (scanner_.skip("\\\\")) {
            text += "\\\\";
        } else {
            text += scanner_.skip("\\\"") ? '"' : scanner_.take();
        }
    }
    return text;
}

std::string DotLexer::scanHtml() {
    const std::size_t line = scanner_.line();
    std::string text;
    scanner_.take();
    for (std::size_t depth = 1;;) {
        if (scanner_.atEnd()) scanner_.failAt(line, "a < opens here and never closes");
        const char letter = scanner_.take();
        if (letter == '<') ++depth;
        if (letter == '>' && --depth == 0) return text;
        text += letter;
    }
}

}  // namespace strata
