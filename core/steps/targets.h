#pragma once

#include "core/steps/step.h"

/// How the rows of a step name vertices and edges.
namespace strata {

/// For each name, the vertex with that id, or else with that label, or noVertex. Throws UsageError
/// for a label that several share, unless it `takesFirst`.
std::vector<Vertex> findVertices(const Dataset& dataset, std::span<const std::string> names,
                                 bool takesFirst = false);

/// One field of each of a step's rows.
std::vector<std::string> fieldOf(const Step& step, std::size_t field);

/// findVertices() for the first field of each row. It notes those that are missing, and throws
/// UsageError if all are.
std::vector<Vertex> verticesOfRows(const StepContext& context, bool takesFirst = false);

/// For each of these edges: its source, its target, and a text that tells it from the others
/// between the two.
std::vector<StepRow> edgeKeysOf(const Dataset& dataset, std::span<const Vertex> edges);

/// For each row that starts with such a key, the edges that it means. With an empty third field
/// those are all between the two. An edge that is listed both ways counts twice. It notes the rows
/// that mean none, and throws UsageError if all do.
std::vector<std::vector<Vertex>> edgesOfRows(const StepContext& context);

/// For descriptions: "salt", "salt and oil", or "7 vertices".
std::string verticesInWords(const Step& step);
/// "the edge salt – oil", or "7 edges".
std::string edgesInWords(const Step& step);

/// Without noVertex and repeats, in rising order.
std::vector<Vertex> distinct(std::vector<Vertex> indices);

/// The numbers below `count` that are not among `indices`.
std::vector<Vertex> allBut(std::span<const Vertex> indices, std::size_t count);

}  // namespace strata
