#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/graphviz_names.h"
#include "core/io/writers/fields.h"
#include "core/io/writers/writers.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// Always in quotes, so that no text can be a keyword, HTML or an escape such as \N. In a label,
/// Graphviz also reads entities.
std::string quotedForDot(std::string_view text, bool isLabel = false) {
    constexpr std::size_t longestPiece = 4000;  // Graphviz refuses a string of over 16 KB
    std::string result = "\"";
    for (std::size_t pieceStart = 0; const char letter : text) {
        if (result.size() - pieceStart > longestPiece && (letter & 0xc0) != 0x80)
            pieceStart = (result += "\" + \"").size();
        if (letter == '"' || letter == '\\') result += '\\';
        result += letter;
        if (letter == '&' && isLabel) result += "amp;";
    }
    return result + '"';
}

void appendValues(std::string& text, std::vector<std::string> values,
                  const std::vector<Field>& fields, std::size_t row) {
    for (const Field& field : fields) {
        if (const std::string value = field.text(row); !value.empty())
            values.push_back(quotedForDot(field.name) + '=' +
                             quotedForDot(value, field.name == "label"));
    }
    text += values.empty() ? ";\n" : fmt::format(" [{}];\n", fmt::join(values, ", "));
}

}  // namespace

void writeDot(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    const std::vector<Field> ofVertices = vertexFields(results, isGraphvizName);
    const std::vector<Field> ofEdges = edgeFields(dataset, isGraphvizName);
    const auto labels = std::ranges::find(ofVertices, "label", &Field::name);
    const bool isDirected = dataset.isDirected();
    OutputFile file(path);
    file.write(isDirected ? "digraph {\n" : "graph {\n");
    if (const double spread =
            results.snapshot != nullptr ? spreadOf(results.snapshot->positions()) : 0;
        spread > 0) {
        // The positions stay exact, and neato -n gives each vertex about an inch of room.
        file.write(fmt::format("  graph [scale=\"{:.4g}\"];\n",
                               50 * std::sqrt(dataset.graph->vertexCount()) / spread));
    }
    const auto appendVertex = [&](std::size_t v, std::string& text) {
        std::vector<std::string> values;
        if (const std::span<const double> place = placeOf(results, v); !place.empty()) {
            values.push_back(
                fmt::format("pos=\"{}{}\"", fmt::join(place, ","), place.size() == 1 ? ",0" : ""));
        }
        // Graphviz would draw such an id as something else.
        const std::string id = dataset.ids[static_cast<Vertex>(v)];
        if ((id.starts_with('%') || id.find('&') != std::string::npos) &&
            (labels == ofVertices.end() || labels->text(v).empty()))
            values.push_back("label_is_id=true, label=" + quotedForDot(id, true));
        appendValues(text += "  " + quotedForDot(id), std::move(values), ofVertices, v);
    };
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        std::vector<std::string> values;
        if (!std::isnan(edge.weight)) values.push_back(fmt::format("weight=\"{}\"", edge.weight));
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
