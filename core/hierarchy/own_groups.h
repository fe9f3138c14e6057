#pragma once

#include <optional>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/hierarchy.h"

/// The groups that a person's own columns describe.
namespace strata {

/// What the vertices without a value are called.
inline constexpr const char* noValueName = "no value";

struct OwnGroups {
    struct Level {
        /// The group of each vertex on the first level, and of each group below on the others.
        std::vector<Vertex> groupOf;
        std::vector<GivenName> names;  ///< The largest group first. No name stands twice.

        bool operator==(const Level&) const = default;
    };

    std::vector<Level> levels;  ///< The finest first.

    bool operator==(const OwnGroups&) const = default;
};

/// By the columns of the dataset's request. Values such as a/b/c nest. Absent if it names no
/// column, or one that is not there. O(vertices * levels).
std::optional<OwnGroups> ownGroupsOf(const Dataset& dataset);

/// Throws UsageError if a column of the request is not there, or gathers hardly any vertices.
void checkGroupColumns(const Dataset& dataset);

/// Whether a hierarchy is one that the dataset's request for groups could have given.
bool meetsGroupRequest(const Hierarchy& hierarchy, const Dataset& dataset);

}  // namespace strata
