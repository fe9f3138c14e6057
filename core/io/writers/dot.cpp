#include <fmt/format.h>

#include "core/io/writers/fields.h"
#include "core/io/writers/writers.h"
#include "core/support/geometry.h"

namespace strata {
namespace {

/// Always in quotes, so that no text can be a keyword, HTML or an escape such as \N.
std::string quotedForDot(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') result += '\\';
        result += letter;
    }
    return result + '"';
}

void appendValues(std::string& text, std::vector<std::string> values,
                  const std::vector<Field>& fields, std::size_t row) {
    for (const Field& field : fields) {
        if (const std::string value = field.text(row); !value.empty())
            values.push_back(quotedForDot(field.name) + '=' + quotedForDot(value));
    }
    text += values.empty() ? ";\n" : fmt::format(" [{}];\n", fmt::join(values, ", "));
}

}  // namespace

void writeDot(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    const std::vector<Field> ofVertices = vertexFields(results);
    const std::vector<Field> ofEdges = edgeFields(dataset);
    const bool isDirected = dataset.outwardWeights != nullptr;
    OutputFile file(path);
    file.write(isDirected ? "digraph {\n" : "graph {\n");
    if (const double spread =
            results.snapshot != nullptr ? spreadOf(results.snapshot->positions()) : 0;
        spread > 0) {
        // The positions stay exact, and neato -n gives each vertex about an inch of room.
        file.write(fmt::format("  scale=\"{:.4g}\";\n",
                               50 * std::sqrt(dataset.graph->vertexCount()) / spread));
    }
    const auto appendVertex = [&](std::size_t v, std::string& text) {
        std::vector<std::string> values;
        if (const std::span<const double> place = placeOf(results, v); !place.empty()) {
            values.push_back(
                fmt::format("pos=\"{}{}\"", fmt::join(place, ","), place.size() == 1 ? ",0" : ""));
        }
        appendValues(text += "  " + quotedForDot(dataset.ids[static_cast<Vertex>(v)]),
                     std::move(values), ofVertices, v);
    };
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        std::vector<std::string> values;
        if (dataset.graph->isWeighted())
            values.push_back(fmt::format("weight=\"{}\"", edge.weight));
        if (isDirected && !edge.isDirected) values.emplace_back("dir=none");
        text += fmt::format("  {} {} {}", quotedForDot(dataset.ids[edge.from]),
                            isDirected ? "->" : "--", quotedForDot(dataset.ids[edge.to]));
        appendValues(text, std::move(values), ofEdges, edge.row);
    };
    file.writeRows(dataset.graph->vertexCount(), appendVertex, progress);
    writeEdges(file, dataset, appendEdge, progress);
    file.write("}\n");
    file.commit();
}

}  // namespace strata
