#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/io/export_data.h"
#include "core/io/output_file.h"

namespace strata {

/// What all writers say of each vertex or edge, so that they agree.
struct Field {
    enum class Type { Integer, Real, Text };

    std::string name;
    Type type = Type::Text;
    std::function<std::string(std::size_t row)> text;  ///< Empty where there is no value.
};

/// The name that GraphML and GEXF both give to its type.
const char* xmlTypeOf(const Field& field);

/// The attributes, "color" and "aggregate_1" onwards, without the axes. The last two kinds take the
/// place of attributes of their names, and an attribute named like an axis or "id" gets a _ after
/// it.
std::vector<Field> vertexFields(const Results& results);
std::vector<Field> edgeFields(const Dataset& dataset);

/// An edge as files list it. One of the graph's can be up to three: one each way, and an undirected
/// one.
struct ListedEdge {
    Vertex from = 0;
    Vertex to = 0;
    double weight = 1;
    bool isDirected = false;
    std::size_t row = 0;  ///< In the edge attributes.
};

/// Writes what append(edge, text) makes of each listed edge.
void writeEdges(OutputFile& file, const Dataset& dataset,
                const std::function<void(const ListedEdge&, std::string&)>& append,
                const Progress& progress);

/// Up to three coordinates of a vertex. Empty if there are no positions.
std::span<const double> placeOf(const Results& results, std::size_t v);

}  // namespace strata
