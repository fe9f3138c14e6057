#pragma once

#include <string_view>

#include "core/io/bytes/source.h"

namespace strata {

/// Walks through a text a character at a time, for the formats that are not laid out in lines.
class Scanner {
public:
    explicit Scanner(const Source& source) : source_(source), rest_(source.bytes) {}

    bool atEnd() const { return rest_.empty(); }
    /// 0 past the end.
    char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
    std::size_t line() const { return line_; }

    char take() {
        const char letter = peek();
        if (letter == '\n' || (letter == '\r' && peek(1) != '\n')) ++line_;
        if (!atEnd()) rest_.remove_prefix(1);
        return letter;
    }

    /// Skips `text` if it comes next.
    bool skip(std::string_view text) {
        if (!rest_.starts_with(text)) return false;
        for (std::size_t i = 0; i < text.size(); ++i) take();
        return true;
    }

    template <class Belongs>
    std::string_view takeWhile(const Belongs& belongs) {
        const std::string_view start = rest_;
        while (!atEnd() && belongs(peek())) take();
        return start.substr(0, start.size() - rest_.size());
    }

    static bool isSpace(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
    void skipLine() {
        takeWhile([](char letter) { return letter != '\n' && letter != '\r'; });
    }

    [[noreturn]] void fail(std::string_view cause) const { source_.fail(line_, cause); }
    [[noreturn]] void failAt(std::size_t line, std::string_view cause) const {
        source_.fail(line, cause);
    }

private:
    const Source& source_;
    std::string_view rest_;
    std::size_t line_ = 1;
};

}  // namespace strata
