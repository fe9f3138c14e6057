#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// Finds the texts that lie within one or two edits of another. An edit inserts, deletes or
/// replaces a letter, or swaps two neighbours.
///
/// The search walks a trie of the texts and one of their reverses. One half of the query always
/// holds at most half of the edits, so each walk allows few near its root, where the trie branches
/// most (Mihov and Schulz, 2004).
class NearTexts {
public:
    /// No two texts may be equal.
    explicit NearTexts(const std::vector<std::u32string>& texts);

    /// Calls found(index, edits) for each text within `mostEdits`, perhaps several times.
    void search(const std::u32string& query, int mostEdits,
                const std::function<void(Vertex, int)>& found) const;

private:
    struct Node {
        char32_t letter = 0;
        Vertex firstChild = 0;  ///< The children lie side by side, in the order of their letters.
        Vertex childCount = 0;
        Vertex text = noVertex;  ///< The one that ends here.
    };
    using Trie = std::vector<Node>;
    class Walk;

    static Trie trieOf(const std::vector<std::u32string>& texts);

    Trie forwards_;
    Trie backwards_;
};

}  // namespace strata
