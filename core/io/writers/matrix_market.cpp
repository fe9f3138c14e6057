#include <fmt/format.h>

#include "core/io/bytes/output_file.h"
#include "core/io/csv.h"
#include "core/io/writers/writers.h"
#include "core/support/threads/parallel.h"

namespace strata {

void writeMatrixMarket(const std::string& path, const GraphView& graph, const Progress& progress) {
    OutputFile file(path);
    file.write(fmt::format("%%MatrixMarket matrix coordinate {0} symmetric\n{1} {1} {2}\n",
                           graph.isWeighted() ? "real" : "pattern", graph.vertexCount(),
                           graph.edgeCount()));
    const auto appendLowerTriangle = [&](std::size_t row, std::string& text) {
        const std::string start = std::to_string(row + 1) + ' ';
        graph.forNeighbours(static_cast<Vertex>(row), [&](Vertex column, double weight) {
            if (column > row) return;
            text += start;
            text += std::to_string(column + 1);
            if (graph.isWeighted()) appendNumber(text += ' ', weight);
            text += '\n';
        });
    };
    file.writeRows(graph.vertexCount(), appendLowerTriangle, progress);
    file.commit();
}

void writeMatrixMarket(const std::string& path, const Dataset& dataset, const Progress& progress) {
    if (!dataset.listedEdges) return writeMatrixMarket(path, *dataset.graph, progress);
    const EdgeTable& table = *dataset.listedEdges;
    const bool isGeneral = dataset.isDirected();
    const auto entriesOf = [&](std::size_t row) -> std::size_t {
        return !table.counts(row)                                          ? 0
               : isGeneral && !table.isDirected(row) && !table.isLoop(row) ? 2
                                                                           : 1;
    };
    OutputFile file(path);
    file.write(fmt::format("%%MatrixMarket matrix coordinate {0} {1}\n{2} {2} {3}\n",
                           dataset.hasWeights() ? "real" : "pattern",
                           isGeneral ? "general" : "symmetric", table.vertexCount,
                           parallelSum(table.size(), entriesOf)));
    const auto appendEntries = [&](std::size_t row, std::string& text) {
        auto [from, to] = table.edges[row];
        if (!isGeneral && from < to) std::swap(from, to);
        for (std::size_t entry = 0; entry < entriesOf(row); ++entry, std::swap(from, to)) {
            text += fmt::format("{} {}", from + 1, to + 1);
            if (dataset.hasWeights()) appendNumber(text += ' ', table.strengthOf(row));
            text += '\n';
        }
    };
    file.writeRows(table.size(), appendEntries, progress);
    file.commit();
}

}  // namespace strata
