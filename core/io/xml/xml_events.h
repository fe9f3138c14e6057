#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

namespace strata {

/// What a chunk of an XML text holds, in order.
struct XmlEvents {
    enum class Kind : std::uint8_t { Start, Text, End };
    struct Event {
        Kind kind;
        std::size_t line;
        /// The text, or the name and then each attribute's name and value.
        std::size_t firstWord;
        std::size_t endWord;
    };

    std::string_view word(std::size_t index) const {
        return {bytes.data() + wordStarts[index], wordStarts[index + 1] - wordStarts[index]};
    }

    std::size_t wordCount() const { return wordStarts.size() - 1; }
    /// Makes a word of the bytes that were appended since the last.
    void endWord() { wordStarts.push_back(bytes.size()); }
    void addWord(std::string_view text) {
        bytes += text;
        endWord();
    }

    void clear() {
        events.clear();
        bytes.clear();
        wordStarts.assign(1, 0);
    }

    std::vector<Event> events;
    std::string bytes;
    std::vector<std::size_t> wordStarts;
    double shareRead = 0;
    bool isLast = false;
    std::exception_ptr failure;  ///< What stopped the parser after these events.
};

}  // namespace strata
