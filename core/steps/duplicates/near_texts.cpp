#include "core/steps/duplicates/near_texts.h"

#include <algorithm>
#include <numeric>

namespace strata {

class NearTexts::Walk {
public:
    const Trie& trie;
    std::u32string_view query;
    int mostEdits;
    /// Before this index of the query, only `mostEarlyEdits` are allowed.
    std::size_t middle;
    int mostEarlyEdits;
    const std::function<void(Vertex, int)>& found;

    void from(const Node* node, std::size_t at, int edits) const {
        for (; node != nullptr; node = childOf(*node, query[at++])) {
            if (edits < (at < middle ? mostEarlyEdits : mostEdits)) branch(*node, at, edits + 1);
            if (at < query.size()) continue;
            if (node->text != noVertex) found(node->text, edits);
            return;
        }
    }

private:
    std::span<const Node> childrenOf(const Node& node) const {
        return std::span(trie).subspan(node.firstChild, node.childCount);
    }

    const Node* childOf(const Node& node, char32_t letter) const {
        const std::span<const Node> children = childrenOf(node);
        const auto child = std::ranges::lower_bound(children, letter, {}, &Node::letter);
        return child != children.end() && child->letter == letter ? &*child : nullptr;
    }

    void branch(const Node& node, std::size_t at, int edits) const {
        for (const Node& child : childrenOf(node)) {
            from(&child, at, edits);
            if (at < query.size() && child.letter != query[at]) from(&child, at + 1, edits);
        }
        if (at < query.size()) from(&node, at + 1, edits);
        if (at + 1 >= query.size()) return;
        if (const Node* swapped = childOf(node, query[at + 1]))
            from(childOf(*swapped, query[at]), at + 2, edits);
    }
};

NearTexts::NearTexts(const std::vector<std::u32string>& texts) : forwards_(trieOf(texts)) {
    std::vector<std::u32string> reverses = texts;
    for (std::u32string& text : reverses) std::ranges::reverse(text);
    backwards_ = trieOf(reverses);
}

NearTexts::Trie NearTexts::trieOf(const std::vector<std::u32string>& texts) {
    std::vector<Vertex> order(texts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](Vertex index) -> const std::u32string& { return texts[index]; });
    struct Pending {
        std::size_t node;
        std::size_t depth;
        std::span<const Vertex> below;
    };
    Trie trie(1);
    for (std::vector<Pending> pending{{0, 0, order}}; !pending.empty();) {
        auto [node, depth, below] = pending.back();
        pending.pop_back();
        if (!below.empty() && texts[below[0]].size() == depth) {
            trie[node].text = below[0];
            below = below.subspan(1);
        }
        trie[node].firstChild = static_cast<Vertex>(trie.size());
        for (std::size_t count = 0; !below.empty(); below = below.subspan(count)) {
            const char32_t letter = texts[below[0]][depth];
            for (count = 1; count < below.size() && texts[below[count]][depth] == letter;) ++count;
            pending.push_back({trie.size(), depth + 1, below.first(count)});
            trie.push_back({letter});
            ++trie[node].childCount;
        }
    }
    return trie;
}

void NearTexts::search(const std::u32string& query, int mostEdits,
                       const std::function<void(Vertex, int)>& found) const {
    // A letter lies between the halves, so that no edit, not even a swap, starts in both.
    const std::size_t middle = query.size() / 2;
    Walk{forwards_, query, mostEdits, middle, mostEdits / 2, found}.from(forwards_.data(), 0, 0);
    const std::u32string reverse(query.rbegin(), query.rend());
    Walk{backwards_,          reverse,
         mostEdits,           std::max<std::size_t>(query.size() - middle, 1) - 1,
         (mostEdits - 1) / 2, found}
        .from(backwards_.data(), 0, 0);
}

}  // namespace strata
