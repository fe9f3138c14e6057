#pragma once

#include "core/document/document.h"
#include "core/metrics/mixing.h"
#include "core/scene/look/names.h"

/// A document's groups as results. The ties are those of its span of time.
namespace strata {

/// What each aggregate of a level is called in tables. Where names repeat, a number tells them
/// apart.
std::vector<std::string> distinctNames(const Names& names, const Hierarchy& hierarchy,
                                       std::size_t level);

struct GroupRow {
    Node node;
    std::string name;
    Vertex parent = noVertex;  ///< On the next level, if there is one.
    Vertex size = 0;
    double inside = 0;  ///< The weight of the edges among its members.
    /// The weight of the edges between a member and another vertex, either way.
    double leaving = 0;
    std::vector<std::string> leaders{};  ///< The members with the most weight inside it.
};

/// A row for each aggregate of the levels that have names, from the coarsest down. The document
/// must have a snapshot.
std::vector<GroupRow> groupRowsOf(const Document& document, const Progress& progress);

/// The ties between the aggregates of the group level.
struct MixingTable {
    std::vector<std::string> names;
    Mixing mixing;

    /// Every pair of groups. Among too many groups for that, only the pairs that have ties.
    std::vector<Edge> pairs() const;
    bool listsAllPairs() const;
};

MixingTable mixingTableOf(const Document& document, const Progress& progress);

std::string csvOf(std::span<const GroupRow> rows);
std::string csvOf(const MixingTable& table);

}  // namespace strata
