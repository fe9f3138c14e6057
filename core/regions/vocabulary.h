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

    /// The labels must outlive it.
    Vocabulary(std::span<const std::string> labels, const Progress& progress);

    std::span<const Word> wordsOf(Vertex v) const {
        return std::span(words_).subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
    }
    /// As it was first written, but with a capital.
    std::string spellingOf(Word word) const;

    /// The words that set the labels of `members` apart, the most telling first.
    std::vector<Keyword> keywordsOf(std::span<const Vertex> members) const;

private:
    /// A word in a label. The first use of a word has its counts, and gives it its number.
    struct Use {
        std::string_view spelling;
        std::uint64_t hash = 0;    ///< Of its stem.
        bool isGivenName = false;  ///< Whether it stands as John does in John Smith.
        Vertex labelCount = 0;
        Vertex givenNameCount = 0;
    };

    static void findUses(std::string_view label, std::vector<Use>& uses);

    AlignedVector<std::size_t> offsets_;
    AlignedVector<Use> uses_;
    AlignedVector<Word> words_;  ///< For each use.
};

}  // namespace strata
