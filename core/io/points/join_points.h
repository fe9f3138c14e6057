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
