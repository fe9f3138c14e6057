#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/io/bytes/output_file.h"
#include "core/io/export_data.h"

namespace strata {

/// What all writers say of each vertex or edge, so that they agree.
struct Field {
    enum class Type { Integer, Real, Text, Boolean };

    std::string name;
    Type type = Type::Text;
    std::function<std::string(std::size_t row)> text;  ///< Empty where there is no value.
};

/// The name that GraphML and GEXF both give to its type.
const char* xmlTypeOf(const Field& field);
/// The value, with infinity as Java and Python both read it.
std::string xmlValueOf(const Field& field, std::size_t row);

using IsReserved = std::function<bool(const std::string& name)>;

/// The attributes, "color" and "aggregate_1" onwards, without the axes. An attribute is left out
/// only if it says the same as one of those, or is an earlier export's aggregate. One whose name
/// they or the format need gets a _ after it.
std::vector<Field> vertexFields(const Results& results, const IsReserved& isReserved = {});
std::vector<Field> edgeFields(const Dataset& dataset, const IsReserved& isReserved = {});

struct ListedEdge {
    Vertex from = 0;
    Vertex to = 0;
    double weight = NAN;  ///< NaN if it has none.
    bool isDirected = false;
    std::size_t row = 0;
};

/// Whether the dataset has both directed and undirected edges.
bool isMixed(const Dataset& dataset);

/// Writes what append(edge, text) makes of each listed edge.
void writeEdges(OutputFile& file, const Dataset& dataset,
                const std::function<void(const ListedEdge&, std::string&)>& append,
                const Progress& progress);

/// Up to three coordinates of a vertex. Empty if there are no positions.
std::span<const double> placeOf(const Results& results, std::size_t v);

}  // namespace strata
