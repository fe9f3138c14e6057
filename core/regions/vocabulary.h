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

    /// `labels` must outlive the vocabulary.
    Vocabulary(std::span<const std::string> labels, const Progress& progress);

    std::span<const Word> wordsOf(Vertex v) const {
        return std::span(words_).subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
    }
    /// The word with those that mostly stand beside it in the labels of `members`, in their order
    /// and their usual spelling. It starts with a capital, unless that spelling has one further on,
    /// or a digit.
    std::string phraseAround(Word word, std::span<const Vertex> members) const;

    /// The words that set the labels of `members` apart, the most telling first.
    std::vector<Keyword> keywordsOf(std::span<const Vertex> members) const;

private:
    /// A word in a label. The first use of a word has its counts, and gives it its number.
    struct Use {
        std::string_view spelling;
        std::uint64_t hash = 0;    ///< Of its stem.
        bool isGivenName = false;  ///< Whether it stands as John does in John Smith.
        bool followsClosely =
            false;  ///< Whether one blank, - or _ parts it from the use before, or they overlap.
        bool isFragment = false;  ///< As in Token.
        Vertex labelCount = 0;
        Vertex givenNameCount = 0;
    };

    /// The uses that closely follow (step 1) or precede (step -1) those at these `places`, if most
    /// are of one word. Otherwise none.
    std::vector<std::size_t> usualNeighbours(std::span<const std::size_t> places, int step) const;
    std::string usualSpelling(std::span<const std::size_t> places) const;
    /// The fragment at these `places`, with the letters that mostly stand on either side of it.
    std::string runAround(std::span<const std::size_t> places) const;

    static void findUses(std::string_view label, std::vector<Use>& uses);

    AlignedVector<std::size_t> offsets_;
    AlignedVector<Use> uses_;
    AlignedVector<Word> words_;  ///< For each use.
};

}  // namespace strata
