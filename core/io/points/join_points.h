#pragma once

#include "core/io/building/dataset_builder.h"
#include "core/vectors/neighbour_graph.h"

namespace strata {

/// Where points came from, for the report and for errors.
struct PointSource {
    std::vector<std::string> columnNames{};  ///< Empty if they have none.
    std::vector<std::size_t> lines{};        ///< For each row. Empty if the file has no lines.
    bool haveOneUnit = false;                ///< As x and y have.
};

/// What to subtract from a column's values before they become floats, which have too few digits for
/// times or places that lie close together, far from 0. Only Euclidean distance allows that.
inline double originOf(double least, double most) {
    return std::abs(least) > 10 * (most - least) && std::isfinite(most - least) ? least : 0;
}

NeighbourRule neighbourRuleOf(const ReadOptions& options);

/// Gives the builder a vertex for each point, and edges to its nearest as the options say.
void joinPoints(PointSet points, PointSource source, const Input& input, DatasetBuilder& builder);

/// The same for texts, from the one column that `source` names.
void joinTexts(std::vector<std::string> texts, PointSource source, const Input& input,
               DatasetBuilder& builder);

/// "0", "1", "2" and so on, as the rows of an array are called.
std::vector<std::string> idsFromZero(std::size_t count);

/// "'a', 'b' and 'c'", with the middle of a long list left out.
std::string listOfColumns(std::span<const std::string> names);

}  // namespace strata
