#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/io/read_options.h"
#include "core/vectors/neighbour_graph.h"

namespace strata {

/// A graph that another program holds in memory.
struct GraphData {
    std::string name = "graph";
    EdgeList list{};                 ///< A weight may be any number, or NaN if it is missing.
    std::vector<std::string> ids{};  ///< All different. Empty for the numbers from 0.
    bool isDirected = false;
    /// Whether the edges are a matrix's entries. A symmetric matrix is undirected.
    bool isMatrix = false;
    /// If not 0, the matrix is rectangular, and its columns are numbered after this many rows.
    Vertex rowCount = 0;
    std::vector<Attribute> attributes{};
    std::vector<Attribute> edgeAttributes{};  ///< Of these, "weight" becomes the weight.
    Points positions{};                       ///< Empty, or in two or three dimensions.
    /// A vector for each vertex, in place of edges.
    std::optional<PointSet> points{};
    std::vector<std::string> coordinateNames{};  ///< Of the points' columns, if they have names.
};

/// Treats the data as a file with that content would be treated. Throws InputError.
Dataset datasetOf(GraphData data, const ReadOptions& options = {}, const Progress& progress = {});

}  // namespace strata
