#include "core/scene/look/style.h"

#include "core/expressions/expression.h"
#include "core/metrics/vertex_measures.h"

namespace strata {
namespace {

using StyleRows = std::vector<ParameterTable<Style>::Row>;

StyleRows rowsForMarks() {
    return {
        {&Style::colourBy,
         {.key = "colour-by",
          .label = "Colour by",
          .help = "An attribute or a measure, such as degree. Otherwise the communities.",
          .names = Naming::VertexColumn}},
        {&Style::colourScale,
         {.key = "colour-scale",
          .label = "Colour as",
          .help = "Whether the numbers of that attribute are categories or amounts.",
          .needs = "colour-by"},
         {"auto", "categories", "amounts"}},
        {&Style::colourLevel,
         {"colour-level", "Colour level",
          "The level whose aggregates give the hues. Finer ones are shades. 0 chooses by the "
          "graph."},
         {0, 20}},
        {&Style::palette,
         {"palette", "Palette",
          "The colours of categories. Amounts always have a colour-blind-safe scale."},
         {"vivid", "colour-blind"}},
        {&Style::sizeBy,
         {.key = "size-by",
          .label = "Size by",
          .help = "A numeric attribute or measure that sets the vertices' areas.",
          .names = Naming::VertexAmounts}},
        {&Style::vertexSize,
         {"vertex-size", "Vertex size", "Scales all vertices."},
         logRange(0.2, 5)},
        {&Style::outlines,
         {"outlines", "Outlines",
          "How aggregates show. auto gives regions to a flat layout of over 2,000 vertices, and "
          "balls to multilevel."},
         {"auto", "regions", "balls", "none"}},
        {&Style::edgeStyle,
         {"edge-style", "Edge style",
          "A curved edge turns clockwise, and a bundled one follows the hierarchy. auto curves "
          "only the edges that share both ends."},
         {"auto", "straight", "curved", "bundled"}},
        {&Style::edgeColouring,
         {"edge-colour", "Edge colour",
          "Like their ends, or by length: red compressed, green ideal, blue stretched."},
         {"ends", "length"}},
        {&Style::edgeColourBy,
         {.key = "edge-colour-by",
          .label = "Edge colour by",
          .help = "A column of the edges, such as weight.",
          .names = Naming::EdgeColumn}},
        {&Style::edgeWidthBy,
         {.key = "edge-width-by",
          .label = "Edge width by",
          .help = "A numeric column of the edges. Otherwise the weight.",
          .names = Naming::EdgeAmounts}},
        {&Style::edgeOpacity,
         {"edge-opacity", "Edge opacity", "Scales the opacity of all edges."},
         logRange(0.1, 10)},
        {&Style::edgeWidth,
         {"edge-width", "Edge width", "Scales the width of all edges. A heavier edge is wider."},
         logRange(0.3, 5)},
    };
}

StyleRows rowsForTheRest() {
    constexpr bool advanced = true;
    return {
        {&Style::labelling,
         {"labelling", "Labels", "auto shows them if the file names its vertices."},
         {"auto", "on", "off"}},
        {&Style::labelCount,
         {"label-count", "Most labels",
          "The most important come first. Those that find no room are left out."},
         logRange(1, 2000)},
        {&Style::labelSize,
         {"label-size", "Label size", "For the legend too. In pixels, or in half points on paper."},
         {6, 48}},
        {&Style::font, {"font", "Font", "An installed family, for the labels and the legend."}},
        {&Style::hiding,
         {"hide", "Hide",
          "Do not draw the vertices of which an expression is true, such as 'degree < 2'. They "
          "still count for everything else."}},
        {&Style::filterBy,
         {.key = "filter-by",
          .label = "Filter by",
          .help = "Show only the vertices with certain values of this attribute or measure.",
          .names = Naming::VertexColumn,
          .needs = "filter-by"}},
        {&Style::filterFrom,
         {.key = "filter-from",
          .label = "From",
          .help = "The least number to show, or the one text.",
          .needs = "filter-by"}},
        {&Style::filterTo,
         {.key = "filter-to",
          .label = "To",
          .help = "The greatest number to show.",
          .needs = "filter-by"}},
        {&Style::timeBy,
         {"time", "Time column",
          "The column that says when each edge exists. Otherwise the likeliest."}},
        {&Style::timeFrom,
         {"from", "First time", "Keep only the edges from this number or date on."}},
        {&Style::timeTo, {"to", "Last time", "Keep only the edges up to this one."}},
        {&Style::labelBy,
         {.key = "label-by",
          .label = "Label by",
          .help = "The attribute to label with. Otherwise the label, or the id.",
          .advanced = advanced,
          .names = Naming::VertexColumn}},
        {&Style::nameBy,
         {.key = "name-by",
          .label = "Name regions by",
          .help = "A column of texts, whose phrases name the regions. Otherwise the labels and the "
                  "classes do.",
          .advanced = advanced,
          .names = Naming::VertexColumn}},
        {&Style::themeKind, {"theme", "Theme", "The background.", advanced}, {"light", "dark"}},
        {&Style::showsEdges, {"edges", "Edges", "Draw the edges.", advanced}},
        {&Style::enlargesHubs,
         {"large-hubs", "Larger hubs",
          "Size the vertices by degree, unless an attribute sizes them.", advanced}},
        {&Style::showsBalls,
         {"balls", "Automatic outlines", "If false, the outlines auto means none.", advanced}},
        {&Style::showsLegend, {"legend", "Legend", "Draw the legend.", advanced}},
        {&Style::colours,
         {"colours", "Own colours",
          "Colours for entries of the legend, such as 'Physics=#cc3311;no value=white'.",
          advanced}},
        {&Style::regionNames,
         {"region-names", "Own names",
          "Names for regions, such as '3:ash=Trees' for the one on level 3 that holds the vertex "
          "ash.",
          advanced}},
    };
}

}  // namespace

std::vector<std::string> Style::attributes() const {
    std::vector<std::string> names{colourBy, sizeBy, labelBy, nameBy, filterBy};
    std::erase(names, "");
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (mentionsColumn(hiding, measure.name)) names.push_back(measure.name);
    }
    return names;
}

const ParameterTable<Style>& styleTable() {
    static const ParameterTable<Style> table([] {
        StyleRows rows = rowsForMarks();
        std::ranges::move(rowsForTheRest(), std::back_inserter(rows));
        return rows;
    }());
    return table;
}

}  // namespace strata
