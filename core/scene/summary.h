#pragma once

#include "core/scene/scene.h"

namespace strata {

/// What an aggregate holds, and what it or a vertex is joined to.
struct Summary {
    struct Entry {
        Node node;
        double amount = 0;
    };
    /// The values of one attribute among the members.
    struct MakeUp {
        std::string attribute;
        /// The commonest classes with their shares, or the median and the range of amounts.
        std::vector<std::pair<std::string, std::string>> rows;
    };

    struct Links {
        std::vector<Entry> strongest;  ///< From the strongest on, with their weights.
        std::size_t count = 0;         ///< With those that are not listed.
    };

    std::vector<Entry> leaders;  ///< The vertices with the most weight on edges inside it.
    std::vector<MakeUp> makeUps;
    Links links{};  ///< Empty for a vertex of a directed graph, which has the next two.
    Links outgoing{};
    Links incoming{};
    /// In place of all three, for a vertex whose edges have distances: the nearest first, with
    /// their distances.
    Links nearest{};
    std::vector<Entry> cycle{};  ///< A shortest one through a vertex.
};

/// Takes time in proportion to the members.
Summary summarise(const Scene& scene, Node node, std::size_t mostLinks,
                  const Progress& progress = {});

}  // namespace strata
