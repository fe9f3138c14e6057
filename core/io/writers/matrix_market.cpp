#include <fmt/core.h>

#include "core/io/csv.h"
#include "core/io/output_file.h"
#include "core/io/writers/writers.h"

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

}  // namespace strata
