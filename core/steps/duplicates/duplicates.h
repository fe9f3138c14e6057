#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// A vertex whose name looks like another spelling of the survivor's.
struct Duplicate {
    /// From the surest to the least sure.
    enum class Difference { None, Case, Accents, Punctuation, WordOrder, OneLetter, TwoLetters };

    Vertex vertex = 0;
    Vertex survivor = 0;
    Difference difference = Difference::None;

    const char* differenceInWords() const;
};

/// By the labels, or else the ids. Names with other numbers in them are never duplicates. A name
/// needs 4 letters to differ by one, and 8 to differ by two. The survivor is the one with more
/// neighbours, and is itself no duplicate, so any choice among the results can be merged. The
/// surest come first.
std::vector<Duplicate> findDuplicates(const Dataset& dataset, const Progress& progress = {});

}  // namespace strata
