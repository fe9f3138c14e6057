#pragma once

#include "core/graph/data/dataset.h"
#include "core/io/joining/vertex_directory.h"
#include "core/io/tables/table.h"

namespace strata {

/// The two ways to name the vertices of a graph.
struct VertexDirectories {
    explicit VertexDirectories(const Dataset& dataset);

    bool knows(std::string_view name);

    VertexDirectory byId;
    VertexDirectory byLabel;
};

/// What ties each row of a table to a vertex.
struct JoinKey {
    enum class Kind {
        None,
        Id,      ///< A column holds the ids.
        Label,   ///< A column holds the labels.
        Number,  ///< The vertices are numbered, and the rows follow those numbers.
        Order,   ///< The rows follow the order of the vertices.
    };

    Kind kind = Kind::None;
    Column column = noColumn;
    std::string prefix{};         ///< What a two-mode graph has put before the ids of this side.
    std::size_t firstNumber = 0;  ///< The number of the first row's vertex.

    bool isByPosition() const { return kind == Kind::Number || kind == Kind::Order; }
};

/// The column that is called id or the like, or else the first that is no row index.
Column usualIdColumnOf(const Table& table);

/// The column that names the most vertices, allowing for how much it looks like one of ids. If none
/// does, the rows' positions may serve. `given` is the column that a person chose, or noColumn.
JoinKey chooseJoinKey(const Table& table, const Dataset& dataset, VertexDirectories& directories,
                      Column given);

}  // namespace strata
