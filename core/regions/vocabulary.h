#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// The words in the vertices' labels, without regard to case or to a plural s.
class Vocabulary {
public:
    using Word = std::uint32_t;

    /// A word that is much commoner in some labels than in the rest.
    struct Keyword {
        Word word = 0;
        double score = 0;  ///< p log(p / q), for its shares p of those labels and q of the rest.
    };

    Vocabulary(std::span<const std::string> labels, const Progress& progress);

    std::span<const Word> wordsOf(Vertex v) const {
        return std::span(words_).subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
    }
    /// As it was first written, but with a capital.
    std::string spellingOf(Word word) const;

    /// The words that set the labels of `members` apart, the most telling first.
    std::vector<Keyword> keywordsOf(std::span<const Vertex> members) const;

private:
    std::vector<std::size_t> offsets_{0};
    std::vector<Word> words_;
    std::vector<std::string> spellings_;
    std::vector<Vertex> labelCounts_;
    std::vector<Vertex>
        givenNameCounts_;  ///< How often each word stands as John does in John Smith.
};

}  // namespace strata
