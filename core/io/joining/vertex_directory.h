#pragma once

#include <functional>
#include <optional>

#include "core/graph/data/id_table.h"

namespace strata {

/// Finds a graph's vertices by one of their names. Its tables are made when they are first needed.
class VertexDirectory {
public:
    /// Without `nameOf`, the names are the row numbers from 1, which need no table.
    explicit VertexDirectory(Vertex count, std::function<std::string(Vertex)> nameOf = {})
        : count_(count), nameOf_(std::move(nameOf)) {}

    /// The first vertex with a name that looks the same, or noVertex.
    Vertex find(std::string_view name);
    /// The only vertex whose name differs at most by case, by blanks and underscores, or by how a
    /// whole number is written: 7, 7.0 or 007.
    Vertex findLoosely(std::string_view name);

private:
    struct Index {
        IdTable keys;
        std::vector<Vertex> vertices;
    };

    Vertex lookUp(std::string_view name, bool isLoose);

    Vertex count_;
    std::function<std::string(Vertex)> nameOf_;
    std::optional<Index> exact_;
    std::optional<Index> loose_;
};

}  // namespace strata
