#include <algorithm>

#include <fmt/format.h>

#include "core/io/csv.h"
#include "core/io/writers/fields.h"
#include "core/io/writers/writers.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::string keysFor(std::string_view domain, const std::vector<Field>& fields) {
    std::string text;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        text +=
            fmt::format("  <key id=\"{}{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n",
                        domain[0], i, domain, escapedForXml(fields[i].name), xmlTypeOf(fields[i]));
    }
    return text;
}

void appendData(std::string& text, char domain, const std::vector<Field>& fields, std::size_t row) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (const std::string value = xmlValueOf(fields[i], row); !value.empty())
            text += fmt::format("<data key=\"{}{}\">{}</data>", domain, i, escapedForXml(value));
    }
}

}  // namespace

void writeGraphMl(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    std::vector<Field> ofVertices = vertexFields(results);
    for (std::size_t axis = 0; results.snapshot != nullptr &&
                               axis < std::min<std::size_t>(3, results.snapshot->dimension());
         ++axis) {
        ofVertices.push_back({axisName(axis), Field::Type::Real, [&results, axis](std::size_t v) {
                                  return exactText(placeOf(results, v)[axis]);
                              }});
    }
    for (unsigned channel = 0; channel < 3 && !results.colours.empty();
         ++channel) {  // the form that Gephi reads
        const std::string name{"rgb"[channel]};
        if (std::ranges::any_of(dataset.attributes, [](const Attribute& own) {
                return own.name.size() == 1 &&
                       std::string_view("rgbRGB").find(own.name) != std::string_view::npos;
            }))
            break;
        ofVertices.push_back({name, Field::Type::Integer, [&results, channel](std::size_t v) {
                                  return std::to_string(results.colours[v] >> (16 - 8 * channel) &
                                                        0xffU);
                              }});
    }
    const std::vector<Field> ofEdges = edgeFields(
        dataset, [&](const std::string& name) { return name == "undirected" && isMixed(dataset); });
    const bool isWeighted = dataset.hasWeights();

    OutputFile file(path);
    file.write(fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
        "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n{}{}{}  <graph edgedefault=\"{}\">\n",
        keysFor("node", ofVertices),
        keysFor("edge", ofEdges) +
            (isMixed(dataset) ? fmt::format("  <key id=\"{}\" for=\"edge\" "
                                            "attr.name=\"undirected\" attr.type=\"boolean\"/>\n",
                                            undirectedMark)
                              : ""),
        isWeighted
            ? "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n"
            : "",
        dataset.isDirected() ? "directed" : "undirected"));
    const auto idOf = [&](std::size_t v) {
        return escapedForXml(dataset.ids[static_cast<Vertex>(v)]);
    };
    const auto appendVertex = [&](std::size_t v, std::string& text) {
        appendData(text += "    <node id=\"" + idOf(v) + "\">", 'n', ofVertices, v);
        text += "</node>\n";
    };
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        text +=
            fmt::format(R"(    <edge source="{}" target="{}">)", idOf(edge.from), idOf(edge.to));
        if (dataset.isDirected() && !edge.isDirected)
            text += fmt::format(R"(<data key="{}">true</data>)", undirectedMark);
        if (!std::isnan(edge.weight))
            text += fmt::format("<data key=\"weight\">{}</data>", edge.weight);
        appendData(text, 'e', ofEdges, edge.row);
        text += "</edge>\n";
    };
    file.writeRows(dataset.graph->vertexCount(), appendVertex, progress);
    writeEdges(file, dataset, appendEdge, progress);
    file.write("  </graph>\n</graphml>\n");
    file.commit();
}

}  // namespace strata
