#pragma once

#include <optional>

#include "core/graph/data/dataset.h"

namespace strata {

/// The column in which DOT's reader puts the way down through nested clusters.
inline constexpr const char* clusterPathColumn = "cluster path";

/// A column read as the way from a coarsest group down to each vertex's own.
struct GroupPaths {
    struct Path {
        std::vector<std::string> names;  ///< Never empty.
        std::string text;                ///< As the column spells it.
    };

    std::vector<Path> paths;     ///< Each is some vertex's.
    std::vector<Vertex> pathOf;  ///< For each vertex. noVertex if it has no value.
};

/// Values are split at each slash, and a column of parents is followed upwards. Where nearly every
/// vertex has a path of its own, as files do, the last name is left off. "id" stands for the ids.
/// Absent if there is no such column.
std::optional<GroupPaths> groupPathsOf(const Dataset& dataset, const std::string& column);

/// Whether so many of the vertices with a value have a path to themselves that they are no groups.
bool areNearlyUnique(const GroupPaths& paths, const Dataset& dataset);

/// How many vertices one stands for: 1, unless it is a collapsed group.
double memberCountOf(const Attribute::Numbers* counts, Vertex v);

/// Whether a vertex stands for a group, by the counts of Dataset::memberCounts().
inline bool isCollapsed(const Attribute::Numbers* counts, Vertex v) {
    return memberCountOf(counts, v) > 1;
}

}  // namespace strata
