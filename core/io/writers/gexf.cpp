#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "core/io/writers/fields.h"
#include "core/io/writers/writers.h"
#include "core/io/xml_text.h"

namespace strata {
namespace {

std::string declarationsOf(std::string_view domain, const std::vector<Field>& fields) {
    std::string text;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        text += fmt::format("      <attribute id=\"{}\" title=\"{}\" type=\"{}\"/>\n", i,
                            escapedForXml(fields[i].name), xmlTypeOf(fields[i]));
    }
    return text.empty()
               ? ""
               : fmt::format("    <attributes class=\"{}\">\n{}    </attributes>\n", domain, text);
}

std::string valuesOf(const std::vector<Field>& fields, std::size_t row) {
    std::string text;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (const std::string value = fields[i].text(row); !value.empty())
            text += fmt::format(R"(<attvalue for="{}" value="{}"/>)", i, escapedForXml(value));
    }
    return text.empty() ? "" : "<attvalues>" + text + "</attvalues>";
}

/// Takes out a field that the format has a place of its own for.
Field extract(std::vector<Field>& fields, std::string_view name) {
    const auto found = std::ranges::find(fields, name, &Field::name);
    if (found == fields.end()) return {{}, {}, [](std::size_t) { return std::string(); }};
    Field field = std::move(*found);
    fields.erase(found);
    return field;
}

std::string labelAttribute(const std::string& label) {
    return label.empty() ? "" : " label=\"" + escapedForXml(label) + '"';
}

}  // namespace

void writeGexf(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    std::vector<Field> ofVertices = vertexFields(results);
    std::vector<Field> ofEdges = edgeFields(dataset);
    const Field label = extract(ofVertices, "label");
    const Field edgeLabel = extract(ofEdges, "label");
    if (!results.colours.empty()) extract(ofVertices, "color");

    // Version 1.2 is the newest that all readers know.
    OutputFile file(path);
    file.write(
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<gexf xmlns=\"http://www.gexf.net/1.2draft\" "
                    "xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n"
                    "  <graph mode=\"static\" defaultedgetype=\"{}\">\n{}{}    <nodes>\n",
                    dataset.outwardWeights ? "directed" : "undirected",
                    declarationsOf("node", ofVertices), declarationsOf("edge", ofEdges)));
    const auto idOf = [&](std::size_t v) {
        return escapedForXml(dataset.ids[static_cast<Vertex>(v)]);
    };
    const auto appendVertex = [&](std::size_t v, std::string& text) {
        text += fmt::format(R"(      <node id="{}"{}>{})", idOf(v), labelAttribute(label.text(v)),
                            valuesOf(ofVertices, v));
        if (!results.colours.empty()) {
            text += fmt::format(R"(<viz:color r="{}" g="{}" b="{}"/>)", results.colours[v] >> 16U,
                                results.colours[v] >> 8U & 0xffU, results.colours[v] & 0xffU);
        }
        if (const std::span<const double> place = placeOf(results, v); !place.empty()) {
            text += fmt::format(R"(<viz:position x="{}" y="{}" z="{}"/>)", place[0],
                                place.size() > 1 ? place[1] : 0, place.size() > 2 ? place[2] : 0);
        }
        text += "</node>\n";
    };
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        const std::size_t id = 3 * edge.row + (!edge.isDirected ? 0 : edge.from < edge.to ? 1 : 2);
        text += fmt::format(
            R"(      <edge id="{}" source="{}" target="{}"{}{}{}>{}</edge>)"
            "\n",
            id, idOf(edge.from), idOf(edge.to),
            dataset.outwardWeights && !edge.isDirected ? R"( type="undirected")" : "",
            dataset.graph->isWeighted() ? fmt::format(R"( weight="{}")", edge.weight) : "",
            labelAttribute(edgeLabel.text(edge.row)), valuesOf(ofEdges, edge.row));
    };
    file.writeRows(dataset.graph->vertexCount(), appendVertex, progress);
    file.write("    </nodes>\n    <edges>\n");
    writeEdges(file, dataset, appendEdge, progress);
    file.write("    </edges>\n  </graph>\n</gexf>\n");
    file.commit();
}

}  // namespace strata
