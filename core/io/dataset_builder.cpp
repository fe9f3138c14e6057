#include "core/io/dataset_builder.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

void DatasetBuilder::setVertexCount(std::size_t count, std::size_t line) {
    try {
        requireMemory(64.0 * static_cast<double>(count),
                      "a graph of " + counted(count, "vertex", "vertices"));
    } catch (const Error& error) {
        source_.fail(line, error.what());
    }
    list_.vertexCount = static_cast<Vertex>(count);
}

Vertex DatasetBuilder::vertexNamed(std::string_view id) {
    const auto [entry, isNew] = vertexOfId_.try_emplace(id, list_.vertexCount);
    if (isNew) {
        ids_.emplace_back(id);
        ++list_.vertexCount;
    }
    return entry->second;
}

void DatasetBuilder::addEdge(Vertex from, Vertex to, double weight) {
    addEdge(from, to);
    list_.weights.push_back(from == to ? 1 : weight);
}

void DatasetBuilder::mendWeights() {
    std::size_t negative = 0;
    std::size_t zero = 0;
    double least = 1;
    for (double& weight : list_.weights) {
        negative += weight < 0 ? 1 : 0;
        zero += weight == 0 ? 1 : 0;
        weight = std::min(std::abs(weight), 1e150);  // so that sums and products stay finite
        if (weight > 0) least = std::min(least, weight);
    }
    std::ranges::replace(list_.weights, 0.0, least);
    if (negative > 0) note(counted(negative, "negative weight") + " made positive");
    if (zero > 0) note(counted(zero, "weight") + " of 0 raised to " + exactText(least));
}

Dataset DatasetBuilder::finish(bool listsBothWays) {
    mendWeights();
    MergeCounts merged;
    auto graph = std::make_shared<const Graph>(buildGraph(list_, &merged));
    if (merged.selfLoops > 0) note(counted(merged.selfLoops, "self-loop") + " left out");
    if (merged.mirrored) {
        merged.duplicates -= graph->edgeCount();
        if (!listsBothWays) note("every edge is listed in both directions, and counts once");
    }
    if (merged.duplicates > 0) {
        note(counted(merged.duplicates, "repeated edge") + " merged" +
             (graph->isWeighted() ? ", adding the weights" : ""));
    }
    return {std::filesystem::path(source_.name).filename().string(), std::move(graph),
            VertexIds(std::move(ids_)), std::move(attributes_), std::move(notes_)};
}

}  // namespace strata
