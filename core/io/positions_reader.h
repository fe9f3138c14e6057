#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

/// A layout from a file, with a row for each vertex of a graph that it was matched to by id.
struct MatchedLayout {
    Points positions;  ///< NaN where the file lacks a vertex.
    /// From level 1 up, each vertex's aggregate, or noVertex. An aggregate that the file numbers k
    /// is k - 1.
    std::vector<std::vector<Vertex>> aggregates{};
    std::vector<std::uint8_t> pins{};   ///< 1 for each pinned vertex. May be empty.
    std::vector<Vertex> newVertices{};  ///< Those that the file lacks.
    std::size_t lostCount = 0;          ///< How many of the file's vertices the graph lacks.
};

/// Whether a layout must have exactly the vertices of the graph.
enum class Match { Exact, Loose };

/// Reads a table with the columns id, x, y and perhaps more axes, pin and aggregate_1, aggregate_2,
/// ..., or word2vec's text format. Throws InputError.
MatchedLayout readLayoutTable(const std::string& path, const Dataset& dataset, Match match,
                              const Progress& progress = {});

/// The names of a layout table's columns besides the id, the axes and the aggregates. Absent if the
/// file is no such table.
std::optional<std::vector<std::string>> otherColumnsOfLayout(const std::string& path);

/// A position for every vertex.
Points readPositions(const std::string& path, const Dataset& dataset,
                     const Progress& progress = {});

}  // namespace strata
