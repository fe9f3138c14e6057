#include "core/io/read_options.h"

#include "core/io/formats/formats.h"
#include "core/support/assignments.h"
#include "core/support/named.h"

namespace strata {
namespace {

using ReadOptionRows = std::vector<ParameterTable<ReadOptions>::Row>;

Settings formatLabels() {
    return {{"edges", "Table: an edge in each row"},
            {"vertices", "Table: a vertex in each row, no edges"},
            {"matrix", "Table: a matrix of weights"},
            {"adjacency", "Table: a vertex, then its neighbours"},
            {"points", "Table: coordinates"},
            {"correlation", "Table: correlations"},
            {"roster", "Table: columns that name other rows"},
            {"lists", "Table: a list in one cell"},
            {"lineage", "Table: a branch of a tree in each row"},
            {"paths", "A path on each line"},
            {"mtx", "Matrix Market"},
            {"metis", "METIS"},
            {"dimacs", "DIMACS"},
            {"graphml", "GraphML"},
            {"gexf", "GEXF"},
            {"gml", "GML"},
            {"dot", "Graphviz DOT"},
            {"json", "JSON"},
            {"sif", "Cytoscape SIF"},
            {"lgl", "LGL"},
            {"dl", "UCINET DL"},
            {"gdf", "GUESS GDF"},
            {"tgf", "Trivial Graph Format"},
            {"xgmml", "XGMML"},
            {"newick", "Newick tree"},
            {"rb", "Rutherford-Boeing matrix"},
            {"obj", "OBJ mesh"},
            {"off", "OFF mesh"},
            {"ply", "PLY mesh"},
            {"npy", "NumPy array"},
            {"word2vec", "word2vec vectors"}};
}

ReadOptionRows commonReadOptions() {
    using Options = ReadOptions;
    const auto formatNames = [] {
        std::vector<std::string> names = namesOf(formats());
        names.insert(names.begin(), "auto");
        return names;
    };
    return {
        {&Options::format,
         {.key = "format",
          .label = "Kind of file",
          .help = "The format, or the kind of table.",
          .choiceLabels = formatLabels()},
         formatNames()},
        {&Options::separator,
         {"separator", "Separator", "What stands between a table's cells."},
         {"auto", "comma", "semicolon", "tab", "space", "pipe"}},
        {&Options::encoding,
         {"encoding", "Encoding", "Such as utf-8, utf-16, windows-1252 or shift_jis."}},
        {&Options::header,
         {"header", "Header", "Whether a table's first row names its columns."},
         {"auto", "yes", "no"}},
        {&Options::source, {"source", "Source column", "Its name, or its number from 1."}},
        {&Options::target,
         {"target", "Target column",
          "Its name, or its number from 1. If several columns name other rows, or the levels of a "
          "tree, give them all with commas "
          "between."}},
        {&Options::list,
         {"list", "List column",
          "A column of lists, such as authors. Items of one list are joined, or with a source "
          "column, each to that."}},
        {&Options::projection,
         {.key = "project",
          .label = "Project on to",
          .help = "Keep one side of a two-mode graph, and join those with a neighbour in common. "
                  "The first "
                  "is the sources or the rows.",
          .choiceLabels = {{"none", "Keep both sides"},
                           {"first", "The first side"},
                           {"second", "The second side"}}},
         {"none", "first", "second"}},
        {&Options::counting,
         {"counting", "Counting",
          "For lists and projections: a record of n items adds 1 to the weight of each pair, or "
          "with fractional 1 / (n - 1)."},
         {"full", "fractional"}},
        {&Options::weight,
         {"weight", "Weight column",
          "Its name, or its number from 1. In other formats, an edge attribute."}},
        {&Options::weights,
         {.key = "weights",
          .label = "Weights",
          .help = "Weights are strengths, so invert distances.",
          .choiceLabels = {{"keep", "Keep as they are"},
                           {"ignore", "Ignore"},
                           {"invert", "Invert, as distances"},
                           {"absolute", "Drop their signs"}}},
         {"keep", "ignore", "invert", "absolute"}},
        {&Options::repeats,
         {.key = "repeats",
          .label = "Repeated edges",
          .help = "How the edges between two vertices become the one weight that a layout sees. "
                  "All are "
                  "kept.",
          .choiceLabels = {{"sum", "Add their weights"},
                           {"count", "Count them"},
                           {"greatest", "Take the greatest weight"},
                           {"none", "Count as one"}}},
         {"auto", "sum", "count", "greatest", "none"}},
        {&Options::gamma,
         {.key = "gamma",
          .label = "Gamma",
          .help = "For correlations: the weight is ((C + 1) / 2)^gamma.",
          .needs = "format=correlation"},
         logRange(0.01, 100)},
        {&Options::threshold,
         {"threshold", "Threshold",
          "The least correlation or weight that makes an edge. -1 keeps all."},
         {-1, 1e12}},
        {&Options::member,
         {"member", "Member or sheet", "Which file of an archive, or which sheet of a workbook."}},
    };
}

ReadOptionRows readOptionsForPoints() {
    using Options = ReadOptions;
    return {
        {&Options::text,
         {"text", "Text column",
          "A column of titles or abstracts, whose phrases name the regions. Unless the rows have "
          "vectors, each is joined to those with the most similar text."}},
        {&Options::columns,
         {"columns", "Coordinates",
          "For points: the columns that are the coordinates, with commas between. pixel* is all "
          "that start so."}},
        {&Options::leftOut,
         {"leave-out", "Not coordinates",
          "For points: columns of numbers that are no coordinates, with commas between."}},
        {&Options::metric,
         {"metric", "Metric",
          "For points: how their distance is measured. Embeddings of words or texts want cosine."},
         {metricNames[0], metricNames[1], metricNames[2]}},
        {&Options::scaling,
         {.key = "scale",
          .label = "Scale",
          .help = "For points: standard gives each column a mean of 0 and a deviation of 1. auto "
                  "does so "
                  "if their units seem to differ.",
          .choiceLabels = {{"none", "Keep the units"}, {"standard", "Standardise"}}},
         {"auto", "none", "standard"}},
        {&Options::neighbours,
         {"neighbours", "Neighbours",
          "For points and texts: join each to this many of its nearest."},
         logRange(1, 1000)},
        {&Options::radius,
         {"radius", "Radius", "For points: if above 0, join all that are this near instead."},
         logRange(0, 1e12)},
    };
}

ReadOptionRows advancedReadOptions() {
    using Options = ReadOptions;
    constexpr bool advanced = true;
    return {
        {&Options::directed,
         {"directed", "Directed",
          "Whether arrowheads, paths, measures and layers follow the edges' direction.", advanced},
         {"auto", "yes", "no"}},
        {&Options::decimal,
         {"decimal", "Decimal mark", "Whether one and a half is 1.5 or 1,5.", advanced},
         {"auto", "point", "comma"}},
        {&Options::dates,
         {.key = "dates",
          .label = "Dates",
          .help =
              "Whether 01/02/2024 is in February or in January, or stays text. year-first is for "
              "24/01/31.",
          .advanced = advanced,
          .choiceLabels = {{"text", "Keep as text"}}},
         {"auto", "day-first", "month-first", "text", "year-first"}},
        {&Options::types,
         {"type", "Column types",
          "Overrules a column's type, as COLUMN=number, text, boolean or time.", advanced}},
        {&Options::zeros,
         {.key = "zeros",
          .label = "A weight of 0",
          .help = "auto takes it for no tie if every pair is listed.",
          .advanced = advanced,
          .choiceLabels = {{"no-tie", "Means no edge"}, {"weak", "Means a weak edge"}}},
         {"auto", "no-tie", "weak"}},
        {&Options::twoMode,
         {"two-mode", "Two-mode",
          "Whether a source and a target with the same id are different vertices.", advanced},
         {"auto", "yes", "no"}},
        {&Options::vertexId,
         {"vertex-id", "Vertex id column", "The column by which a vertex table is joined.",
          advanced}},
    };
}

}  // namespace

const ParameterTable<ReadOptions>& readOptionsTable() {
    static const ParameterTable<ReadOptions> table([] {
        ReadOptionRows rows = commonReadOptions();
        std::ranges::move(readOptionsForPoints(), std::back_inserter(rows));
        std::ranges::move(advancedReadOptions(), std::back_inserter(rows));
        return rows;
    }());
    return table;
}

std::map<std::string, ValueType> typesAskedFor(const ReadOptions& options) {
    std::map<std::string, ValueType> types;
    for (const auto& [column, name] : parseAssignments(options.types)) {
        const auto* type = std::ranges::find(valueTypeNames, lowerCase(name));
        if (type == valueTypeNames.end())
            throw UsageError(
                "--type must give a column the type number, text, boolean or time, not " +
                    inQuotes(name),
                "type");
        types[column] = static_cast<ValueType>(type - valueTypeNames.begin());
    }
    return types;
}

}  // namespace strata
