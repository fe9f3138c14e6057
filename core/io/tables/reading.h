#pragma once

#include <array>

#include "core/io/tables/table.h"

namespace strata {

/// One way to make a graph of a table, with the evidence for it.
struct Reading {
    enum class Kind { Edges, Roster, Lists, Adjacency, Matrix, Points, Vertices, Lineage };

    Kind kind = Kind::Edges;
    Column source = noColumn;
    std::vector<Column>
        targets{};  ///< One for edges and lists, and any number for a roster or a lineage.
    /// About the natural logarithm of the odds, against a reading for which nothing speaks.
    double score = 0;
    std::vector<std::string> reasons{};
    bool isEvident = false;  ///< Whether the reading is too obvious for the report to explain.

    void weigh(bool holds, double weight, const char* reason = nullptr) {
        if (!holds) return;
        score += weight;
        if (reason != nullptr) reasons.emplace_back(reason);
    }
};

/// What --format calls each Reading::Kind.
inline constexpr auto formatNames = std::to_array<std::string_view>(
    {"edges", "roster", "lists", "adjacency", "matrix", "points", "vertices", "lineage"});

/// Whether the columns x and y hold the ids of edges' ends, and not coordinates.
bool areEndsCalledXAndY(const Table& table);

/// Whether two columns are like user and friend in a list with a row for each friendship.
bool arePeopleAndTheirTies(const Table& table, Column people, Column ties);

/// Each pair of columns as the ends of edges.
std::vector<Reading> readingsAsPairs(const Table& table);
/// The readings in which a row is a vertex, a list or a row of a matrix.
std::vector<Reading> readingsByRow(const Table& table);

/// A row for each branch of a tree, from its root down. The targets are the longest run of columns
/// that nest. Its score is not finite if there is none.
Reading asLineage(const Table& table);
/// All the readings, the best first, except those that give the same edges as the best.
std::vector<Reading> weighReadings(const Table& table);

/// The clear winner, with a note that says why. Otherwise it throws AmbiguousInput.
Reading chooseReading(const Table& table, std::vector<std::string>& notes);

}  // namespace strata
