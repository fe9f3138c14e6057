#include "core/io/graph_data.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/building/dataset_builder.h"
#include "core/io/points/join_points.h"
#include "core/io/read_dataset.h"
#include "core/support/text.h"

namespace strata {
namespace {

void checkData(const GraphData& data) {
    const EdgeList& list = data.list;
    const auto stray = std::ranges::find_if(
        list.edges, [&](Edge edge) { return std::max(edge.from, edge.to) >= list.vertexCount; });
    if (stray != list.edges.end())
        throw Error(fmt::format("an edge joins {} and {}, but the graph has only {}", stray->from,
                                stray->to, counted(list.vertexCount, "vertex", "vertices")));
    const auto fits = [](std::size_t size, std::size_t rows) { return size == 0 || size == rows; };
    if (!fits(list.weights.size(), list.edges.size()) || !fits(data.ids.size(), list.vertexCount) ||
        !fits(data.positions.rows(), list.vertexCount) ||
        (data.points && rowCountOf(*data.points) != list.vertexCount))
        throw Error("there must be one weight for each edge, and one id and place for each vertex");
}

void addColumns(std::span<const Attribute> attributes, std::size_t rows, AttributeColumns& into,
                const Progress& progress) {
    for (const Attribute& attribute : attributes) {
        progress.checkpoint();
        if (attribute.size() != rows)
            throw Error("the attribute " + inQuotes(attribute.name) + " has the wrong length");
        into.declareType(attribute.name, attribute.type());
        for (std::size_t row = 0; row < rows; ++row)
            into.set(row, attribute.name, attribute.text(row));
    }
}

void describeTo(DatasetBuilder& builder, GraphData& data, const Input& input) {
    const Progress& progress = input.progress;
    checkData(data);
    const Vertex count = data.list.vertexCount;
    const bool hasEdges = data.points || !data.list.edges.empty();
    builder.setVertexCount(count);
    builder.allowEmpty();
    builder.keepDrawnColumns();
    if (data.isMatrix) builder.expectBothWays();
    if (data.rowCount > 0) builder.markSides(data.rowCount, count - data.rowCount);
    addColumns(data.attributes, count, builder.vertexValues(), progress);
    addColumns(data.edgeAttributes, data.list.edges.size(), builder.edgeValues(), progress);
    for (Vertex v = 0; v < data.positions.rows() && data.positions.columns() > 1; ++v) {
        const auto place = data.positions[v];
        builder.setPosition(v, place[0], place[1], place.size() > 2 ? place[2] : NAN);
    }
    if (data.ids.empty()) data.ids = idsFromZero(count);
    builder.adopt(std::move(data.list), {}, std::move(data.ids), data.isDirected);
    if (data.points)
        joinPoints(std::move(*data.points), {std::move(data.coordinateNames)}, input, builder);
    const auto texts = std::ranges::find(data.attributes, input.options.text, &Attribute::name);
    if (!hasEdges && texts != data.attributes.end() && !input.options.text.empty())
        joinTexts(textsOf(*texts).mapped(std::string(), std::identity{}),
                  {{texts->name}, std::vector<std::size_t>(count)}, input, builder);
}

}  // namespace

Dataset datasetOf(GraphData data, const ReadOptions& options, const Progress& progress) {
    for (const auto& [key, value] : readOptionsTable().write(options)) {
        if (key == "format" || key == "encoding" || key == "member")
            throw UsageError(fmt::format("{}: --{} applies only to a file", data.name, key), key);
    }
    const Source source{data.name, {}};
    const Input input{source, options, progress};
    Dataset dataset = DatasetBuilder(input).build(
        [&](const Input&, DatasetBuilder& builder) { describeTo(builder, data, input); });
    if (data.points) reconsiderEdges(dataset, {.directed = options.directed}, progress);
    if (options.repeats != Repeats::Auto)
        dataset.setEdges(*dataset.edges(), options.repeats, progress);
    return dataset;
}

}  // namespace strata
