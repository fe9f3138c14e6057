#include "core/scene/look/style.h"

#include "core/expressions/expression.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {
namespace {

using StyleRows = std::vector<ParameterTable<Style>::Row>;

StyleRows vertexRows() {
    return {
        {&Style::colourBy,
         {.key = "colour-by",
          .label = "Colour by",
          .help = "A column or a measure, such as degree. Otherwise the groups.",
          .names = Naming::VertexColumn,
          .choiceLabels = {{"", "Groups"}}}},
        {&Style::colourScale,
         {.key = "colour-scale",
          .label = "Colour as",
          .help = "Whether the numbers of that column are categories or amounts.",
          .needs = "colour-by"},
         {"auto", "categories", "amounts"}},
        {&Style::colourRange,
         {.key = "colour-range",
          .label = "Colour range",
          .help = "The two ends of the scale, such as 0,100, so that figures can be compared.",
          .names = Naming::Interval,
          .needs = "colour-by"}},
        {&Style::shapeBy,
         {.key = "shape-by",
          .label = "Shape by",
          .help = "A column with a few values. Each gets a shape, which reads in black and white.",
          .names = Naming::VertexColumn,
          .choiceLabels = {{"", "All discs"}}}},
        {&Style::sizeBy,
         {.key = "size-by",
          .label = "Size by",
          .help = "A numeric column or measure that sets the vertices' areas.",
          .names = Naming::VertexAmounts,
          .choiceLabels = {{"", "Automatic"}}}},
        {&Style::vertexSize,
         {.key = "vertex-size", .label = "Vertex size", .help = "Scales all vertices."},
         logRange(0.2, 5)},
        {&Style::hiding,
         {.key = "hide",
          .label = "Hide",
          .help = "Do not draw the vertices of which an expression is true, such as 'degree < 2'. "
                  "They still count for everything else.",
          .names = Naming::Expression,
          .choiceLabels = {{"", "None"}}}},
        {&Style::filterBy,
         {.key = "filter-by",
          .label = "Show only",
          .help = "Show only the vertices with certain values of this column or measure.",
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
        {&Style::palette,
         {.key = "palette",
          .label = "Palette",
          .help = "The colours of categories. Amounts always have a colour-blind-safe scale.",
          .choiceLabels = {{"colour-blind", "Colour-blind safe"}}},
         {"vivid", "colour-blind"}},
        {&Style::enlargesHubs,
         {.key = "large-hubs",
          .label = "Larger hubs",
          .help = "Size the vertices by degree, unless a column sizes them."}},
    };
}

StyleRows edgeRows() {
    return {
        {&Style::showsEdges,
         {.key = "edges", .label = "Draw the edges", .help = "Draw the edges."}},
        {&Style::edgeColour,
         {.key = "edge-colour",
          .label = "Edge colour",
          .help = "ends for the colour of their ends, one colour such as grey or #999999, or "
                  "length for red compressed, green ideal and blue stretched.",
          .names = Naming::Colour,
          .choiceLabels = {{"ends", "Like their ends"}, {"length", "By their length"}}}},
        {&Style::edgeColourBy,
         {.key = "edge-colour-by",
          .label = "Edge colour by",
          .help = "A column of the edges, such as weight.",
          .names = Naming::EdgeColumn}},
        {&Style::edgeColourRange,
         {.key = "edge-colour-range",
          .label = "Edge colour range",
          .help = "The two ends of the scale of that column, such as -1,1.",
          .names = Naming::Interval,
          .needs = "edge-colour-by"}},
        {&Style::edgeWidthBy,
         {.key = "edge-width-by",
          .label = "Edge width by",
          .help = "A numeric column of the edges. Otherwise the weight.",
          .names = Naming::EdgeAmounts,
          .choiceLabels = {{"", "Automatic"}}}},
        {&Style::edgeLabelBy,
         {.key = "edge-label-by",
          .label = "Label edges by",
          .help = "A column of the edges. Its values stand on them, where there is room.",
          .names = Naming::EdgeColumn}},
        {&Style::edgeWidth,
         {.key = "edge-width",
          .label = "Edge width",
          .help = "Scales the width of all edges. A heavier edge is wider."},
         logRange(0.3, 5)},
        {&Style::edgeOpacity,
         {.key = "edge-opacity",
          .label = "Edge opacity",
          .help = "Scales the opacity of all edges."},
         logRange(0.1, 10)},
        {&Style::edgeStyle,
         {.key = "edge-style",
          .label = "Edge style",
          .help = "A curved edge turns clockwise, and a bundled one follows the hierarchy. auto "
                  "curves only the edges that share both ends."},
         {"auto", "straight", "curved", "bundled"}},
    };
}

StyleRows labelRows() {
    return {
        {&Style::labelling,
         {.key = "labelling",
          .label = "Labels",
          .help = "auto shows them if the file names its vertices.",
          .choiceLabels = {{"on", "Show"}, {"off", "Hide"}}},
         {"auto", "on", "off"}},
        {&Style::labelBy,
         {.key = "label-by",
          .label = "Label by",
          .help = "The column to label with. Otherwise the label, or the id.",
          .names = Naming::VertexColumn,
          .choiceLabels = {{"", "Name or id"}}}},
        {&Style::labelWhere,
         {.key = "label-where",
          .label = "Label only",
          .help =
              "Label exactly the vertices of which an expression is true, such as 'degree > 20'.",
          .names = Naming::Expression,
          .choiceLabels = {{"", "All that have room"}}}},
        {&Style::rankBy,
         {.key = "rank-by",
          .label = "Rank by",
          .help = "A numeric column or measure. Its highest vertices are labelled first, and "
                  "stay in a page that must leave some out. Otherwise the size, or the degree.",
          .names = Naming::VertexAmounts,
          .choiceLabels = {{"", "Size or degree"}}}},
        {&Style::labelCount,
         {.key = "label-count",
          .label = "Most labels",
          .help = "The most important come first. Those that find no room are left out."},
         logRange(1, 2000)},
        {&Style::labelSize,
         {.key = "label-size",
          .label = "Label size",
          .help = "For the legend too. In pixels, or in half points on paper."},
         {6, 48}},
        {&Style::font,
         {.key = "font",
          .label = "Font",
          .help = "An installed family, for the labels and the legend."}},
    };
}

StyleRows regionRows() {
    return {
        {&Style::outlines,
         {.key = "outlines",
          .label = "Draw groups as",
          .help = "How groups show. auto gives regions to a flat layout of over 2,000 vertices, "
                  "and balls to multilevel.",
          .choiceLabels = {{"none", "Colours alone"}}},
         {"auto", "regions", "balls", "none"}},
        {&Style::nameBy,
         {.key = "name-by",
          .label = "Name groups by",
          .help = "A column of texts, whose phrases name the regions. Otherwise the labels and the "
                  "classes do.",
          .names = Naming::VertexColumn,
          .choiceLabels = {{"", "Labels and classes"}}}},
        {&Style::colourLevel,
         {.key = "colour-level",
          .label = "Colour level",
          .help = "The level whose groups give the hues. Finer ones are shades. 0 chooses by the "
                  "graph."},
         {0, 20}},
        {&Style::showsBalls,
         {.key = "balls",
          .label = "Automatic outlines",
          .help = "If false, groups get outlines only when a kind of outline is chosen.",
          .needs = "balls"}},
    };
}

StyleRows figureRows() {
    return {
        {&Style::title, {.key = "title", .label = "Title", .help = "A heading above the picture."}},
        {&Style::caption,
         {.key = "caption", .label = "Caption", .help = "A text below the picture."}},
        {&Style::showsLegend, {.key = "legend", .label = "Legend", .help = "Draw the legend."}},
        {&Style::legendCorner,
         {.key = "legend-corner", .label = "Legend corner", .help = "Where the legend stands."},
         {"bottom-left", "bottom-right", "top-left", "top-right"}},
        {&Style::themeKind,
         {.key = "theme", .label = "Theme", .help = "The background."},
         {"light", "dark"}},
    };
}

/// The window sets these on the map, in the timeline or in dialogs of their own.
StyleRows unlistedRows() {
    return {
        {&Style::timeBy,
         {.key = "time",
          .label = "Time column",
          .help = "The column that says when each edge exists. Otherwise the likeliest."}},
        {&Style::timeFrom,
         {.key = "from",
          .label = "First time",
          .help = "Keep only the edges from this number or date on."}},
        {&Style::timeTo,
         {.key = "to", .label = "Last time", .help = "Keep only the edges up to this one."}},
        {&Style::colours,
         {.key = "colours",
          .label = "Legend colours",
          .help = "Colours for entries of the legend, such as 'Physics=#cc3311;no value=white'."}},
        {&Style::legendTexts,
         {.key = "legend-texts",
          .label = "Legend wording",
          .help = "Other words for titles and entries of the legend, such as "
                  "'deg=Friends;f=Women'. No words leave it out."}},
        {&Style::labelTexts,
         {.key = "label-texts",
          .label = "Reworded labels",
          .help = "Other words for single labels, such as 'ash=Ash tree;edge ash > elm=shades'."}},
        {&Style::labelPlaces,
         {.key = "label-places",
          .label = "Placed labels",
          .help = "Show, hide or move single labels, such as 'ash=show;elm=hide;oak=4,-2'."}},
        {&Style::notes,
         {.key = "notes",
          .label = "Notes",
          .help = "Texts that point to their vertices, such as 'ash=Planted in 1990'."}},
        {&Style::regionNames,
         {.key = "region-names",
          .label = "Renamed groups",
          .help = "Names for regions, such as '3:ash=Trees' for the one on level 3 that holds the "
                  "vertex ash."}},
    };
}

}  // namespace

bool Style::coloursByLength() const {
    return showsEdges && lowerCase(trimmed(edgeColour)) == "length";
}

std::optional<Colour> Style::plainEdgeColour() const {
    const std::string word = lowerCase(trimmed(edgeColour));
    if (word == "ends" || word == "length") return std::nullopt;
    if (const std::optional<Colour> colour = parseColour(word)) return colour;
    throw UsageError(
        "--edge-colour must be ends, length or a colour such as grey or #999999, not " +
            inQuotes(edgeColour),
        "edge-colour");
}

std::vector<std::string> Style::attributes() const {
    std::vector<std::string> names{colourBy, shapeBy, sizeBy, labelBy, nameBy, filterBy, rankBy};
    std::erase(names, "");
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (mentionsColumn(hiding, measure.name) || mentionsColumn(labelWhere, measure.name))
            names.push_back(measure.name);
    }
    return names;
}

const ParameterTable<Style>& styleTable() {
    static const ParameterTable<Style> table([] {
        StyleRows rows;
        for (const auto& [section, rowsOf] : {std::pair{"Vertices", &vertexRows},
                                              {"Edges", edgeRows},
                                              {"Labels", labelRows},
                                              {"Regions", regionRows},
                                              {"Figure", figureRows},
                                              {"", unlistedRows}}) {
            for (ParameterTable<Style>::Row& row : rowsOf())
                rows.push_back(std::move(row).under(section));
        }
        return rows;
    }());
    return table;
}

}  // namespace strata
