#pragma once

#include "core/expressions/scopes.h"
#include "core/graph/data/subgraph.h"

namespace strata {

/// One step from a graph to a part of it.
struct Filter {
    enum class Kind {
        Vertices,  ///< Those of which the expression is true.
        Edges,     ///< The same. All the vertices stay.
        LargestComponent,
        Core,          ///< The largest part in which every vertex has `amount` neighbours.
        Surroundings,  ///< What lies within `amount` hops of the `ids`, in either direction.
        Strongest,     ///< The edges to each vertex's `amount` most strongly tied neighbours.
    };

    Kind kind = Kind::Vertices;
    std::string expression{};  ///< An empty one keeps everything.
    int amount = 1;
    std::vector<std::string> ids{};
    bool isOn = true;

    bool operator==(const Filter&) const = default;
};

/// By Kind. They are also the command line's flags.
inline constexpr std::array filterKindNames{"where",  "where-edge", "largest-component",
                                            "k-core", "around",     "strongest"};

/// What is left of `source`. Each filter sees, and measures, only what those before it left. Throws
/// UsageError.
Subgraph applyFilters(const Dataset& source, std::span<const Filter> filters,
                      const Progress& progress = {});

}  // namespace strata
