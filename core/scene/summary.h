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

    std::vector<Entry> leaders;  ///< The vertices with the most weight on edges inside it.
    std::vector<MakeUp> makeUps;
    std::vector<Entry> links;   ///< The strongest first, with their weights.
    std::size_t linkCount = 0;  ///< With those that are not listed.
};

/// It takes time in proportion to the members.
Summary summarise(const Scene& scene, Node node, std::size_t mostLinks,
                  const Progress& progress = {});

}  // namespace strata
