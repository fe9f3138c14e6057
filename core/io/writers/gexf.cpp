#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/io/writers/fields.h"
#include "core/io/writers/gexf_spells.h"
#include "core/io/writers/writers.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::string declarationsOf(std::string_view domain, const std::vector<Field>& fields,
                           bool marksUndirected = false) {
    std::string text;
    if (marksUndirected)
        text = fmt::format("      <attribute id=\"{}\" title=\"undirected\" type=\"boolean\"/>\n",
                           undirectedMark);
    for (std::size_t i = 0; i < fields.size(); ++i) {
        text += fmt::format("      <attribute id=\"{}\" title=\"{}\" type=\"{}\"/>\n", i,
                            escapedForXml(fields[i].name), xmlTypeOf(fields[i]));
    }
    return text.empty()
               ? ""
               : fmt::format("    <attributes class=\"{}\">\n{}    </attributes>\n", domain, text);
}

std::string valuesOf(const std::vector<Field>& fields, std::size_t row, bool isUndirected = false) {
    std::string text =
        isUndirected ? fmt::format(R"(<attvalue for="{}" value="true"/>)", undirectedMark) : "";
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (const std::string value = xmlValueOf(fields[i], row); !value.empty())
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

/// The columns that GEXF has a way to draw.
class Styling {
public:
    Styling(std::span<const Attribute> attributes, const Attribute* sizes, bool isOfEdges) {
        const auto find = [&](const char* field) -> const Attribute* {
            for (const std::string& name : {drawnName(field), std::string(field)}) {
                if (const auto found = std::ranges::find(attributes, name, &Attribute::name);
                    found != attributes.end())
                    return &*found;
            }
            return nullptr;
        };
        colours_ = find("color");
        opacities_ = find("opacity");
        shapes_ = find("shape");
        sizes_ = isOfEdges ? find("thickness") : sizes;
        sizeTag_ = isOfEdges ? "thickness" : "size";
    }

    /// `colour` takes the place of the column's.
    std::string of(std::size_t row, std::optional<std::uint32_t> colour = {}) const {
        const auto textIn = [row](const Attribute* column) {
            return column != nullptr ? column->text(row) : std::string();
        };
        const std::string own = textIn(colours_);
        if (std::uint32_t hex = 0; !colour && own.size() == 7 && own[0] == '#' &&
                                   std::from_chars(&own[1], &own[7], hex, 16).ptr == &own[7])
            colour = hex;
        const double opacity = parseNumber<double>(textIn(opacities_)).value_or(1);
        std::string text;
        if (colour)
            text =
                fmt::format(R"(<viz:color r="{}" g="{}" b="{}"{}/>)", *colour >> 16U,
                            *colour >> 8U & 0xffU, *colour & 0xffU,
                            opacity >= 0 && opacity < 1 ? fmt::format(R"( a="{}")", opacity) : "");
        if (const std::string size = textIn(sizes_); parseNumber<double>(size) >= 0)
            text += fmt::format(R"(<viz:{} value="{}"/>)", sizeTag_, size);
        constexpr auto shapes = std::to_array<std::string_view>(
            {"disc", "square", "triangle", "diamond", "solid", "dotted", "dashed", "double"});
        if (const std::string shape = textIn(shapes_); std::ranges::count(shapes, shape) > 0)
            text += fmt::format(R"(<viz:shape value="{}"/>)", shape);
        return text;
    }

private:
    const Attribute* colours_;
    const Attribute* opacities_;
    const Attribute* shapes_;
    const Attribute* sizes_;
    const char* sizeTag_;
};

std::string labelAttribute(const std::string& label) {
    return label.empty() ? "" : " label=\"" + escapedForXml(label) + '"';
}

}  // namespace

void writeGexf(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    std::vector<Field> ofVertices = vertexFields(results);
    std::vector<Field> ofEdges = edgeFields(
        dataset, [&](const std::string& name) { return name == "undirected" && isMixed(dataset); });
    const Styling vertexStyling(dataset.attributes, dataset.drawnSizes(), false);
    const Styling edgeStyling(dataset.edgeAttributes, nullptr, true);
    const Field label = extract(ofVertices, "label");
    const Field edgeLabel = extract(ofEdges, "label");
    if (!results.colours.empty()) extract(ofVertices, "color");

    const GexfSpells edgeSpells(dataset.edgeAttributes, results.timeColumn);
    GexfSpells vertexSpells(dataset.attributes, results.timeColumn);
    // A vertex's date of birth, say, is not the one day on which it exists.
    if (!vertexSpells.areLasting() ||
        (!edgeSpells.format().empty() && edgeSpells.format() != vertexSpells.format()))
        vertexSpells = {};
    for (const std::string& name : vertexSpells.restoredColumns()) extract(ofVertices, name);
    for (const std::string& name : edgeSpells.restoredColumns()) extract(ofEdges, name);
    const std::string_view timeFormat =
        edgeSpells.format().empty() ? vertexSpells.format() : edgeSpells.format();

    // Version 1.2 is the newest that all readers know.
    OutputFile file(path);
    file.write(fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" "
        "xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n"
        "  <graph {} defaultedgetype=\"{}\">\n{}{}    <nodes>\n",
        timeFormat.empty() ? R"(mode="static")"
                           : fmt::format(R"(mode="dynamic" timeformat="{}")", timeFormat),
        dataset.isDirected() ? "directed" : "undirected", declarationsOf("node", ofVertices),
        declarationsOf("edge", ofEdges, isMixed(dataset))));
    const auto idOf = [&](std::size_t v) {
        return escapedForXml(dataset.ids[static_cast<Vertex>(v)]);
    };
    const auto appendVertex = [&](std::size_t v, std::string& text) {
        const auto [bounds, spells] = vertexSpells.of(v);
        text += fmt::format(R"(      <node id="{}"{}{}>{}{})", idOf(v),
                            labelAttribute(label.text(v)), bounds, valuesOf(ofVertices, v), spells);
        text += vertexStyling.of(
            v, results.colours.empty() ? std::nullopt : std::optional(results.colours[v]));
        if (const std::span<const double> place = placeOf(results, v); !place.empty()) {
            text += fmt::format(R"(<viz:position x="{}" y="{}" z="{}"/>)", place[0],
                                place.size() > 1 ? place[1] : 0, place.size() > 2 ? place[2] : 0);
        }
        text += "</node>\n";
    };
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        const auto [bounds, spells] = edgeSpells.of(edge.row);
        text +=
            fmt::format(R"(      <edge id="{}" source="{}" target="{}"{}{}{}>{}{}{}</edge>)"
                        "\n",
                        edge.row, idOf(edge.from), idOf(edge.to),
                        !std::isnan(edge.weight) ? fmt::format(R"( weight="{}")", edge.weight) : "",
                        labelAttribute(edgeLabel.text(edge.row)), bounds,
                        valuesOf(ofEdges, edge.row, dataset.isDirected() && !edge.isDirected),
                        spells, edgeStyling.of(edge.row));
    };
    file.writeRows(dataset.graph->vertexCount(), appendVertex, progress);
    file.write("    </nodes>\n    <edges>\n");
    writeEdges(file, dataset, appendEdge, progress);
    file.write("    </edges>\n  </graph>\n</gexf>\n");
    file.commit();
}

}  // namespace strata
