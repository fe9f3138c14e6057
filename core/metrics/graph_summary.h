#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// The figures that describe a graph as a whole.
struct GraphSummary {
    Vertex vertices = 0;
    std::size_t pairs = 0;
    std::size_t listedEdges = 0;
    std::size_t loops = 0;
    double density =
        0;  ///< The share of the pairs that are joined, or of the ordered pairs if it is directed.
    double meanDegree = 0;
    Vertex components = 0;
    Vertex largestComponent = 0;
    double clustering = 0;  ///< The mean of the vertices' coefficients.
    Vertex diameter = 0;    ///< A lower bound: the most hops that a few undirected searches found.
    double modularity = 0;  ///< Of the communities, or of the finest own groups.
    Vertex communities = 0;
    /// Of own groups. NaN if it has no meaning, and absent if there are none.
    std::optional<double> assortativity{};
    std::vector<Vertex> degreeCounts{};  ///< How many vertices have each degree.

    /// A label and a value for each figure, for people to read.
    std::vector<std::pair<std::string, std::string>> rows() const;
};

GraphSummary summariseGraph(const Dataset& dataset, const Progress& progress = {});

std::size_t countLoops(const Dataset& dataset);
/// The sum of the weights with their signs, without loops. An unweighted graph counts its pairs.
double totalWeightOf(const Dataset& dataset);

}  // namespace strata
