#include "core/layout/methods/layered/layered.h"

#include "core/hierarchy/groups.h"
#include "core/layout/diagrams/label_sizes.h"
#include "core/layout/methods/layered/coordinates.h"
#include "core/layout/methods/layered/ranking.h"
#include "core/support/parameter_table.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

BlockGroups groupsOfBlocks(const Hierarchy& hierarchy, const BlockGraph& graph) {
    BlockGroups groups;
    for (std::size_t level = hierarchy.topLevel();
         gathersOwnGroups(hierarchy) && hierarchy.isOwnLevel(level); --level) {
        std::vector<Vertex>& own = groups.emplace_back(hierarchy.aggregatesOfInput(level));
        for (Vertex segment = graph.vertexCount; segment < graph.size(); ++segment)
            own.push_back(own[graph.blocks[segment].owner]);
    }
    return groups;
}

/// Labels lie beside their vertices. Where no edge runs on one side, they may point that way.
void arrangeLabels(const Graph& graph, const Ranking& ranking, FlowAxes axes,
                   std::vector<LabelRoom>& labels) {
    std::array<double, 2> rowWidths{};
    for (Vertex v = 0; v < labels.size() && ranking.isTwoMode; ++v)
        rowWidths.at(ranking.layers[v]) += labels[v].width + 1;
    const bool pointsOutwards =
        axes.isSideways() || std::ranges::max(rowWidths) > readableWidth / 2;
    for (Vertex v = 0; v < labels.size(); ++v) {
        const auto isLater = [&](Vertex u) { return ranking.layers[u] > ranking.layers[v]; };
        axes.setAside(labels[v]);
        if (pointsOutwards &&
            (ranking.layers[v] == 0 || std::ranges::none_of(graph.neighbours(v), isLater)))
            axes.pointAlong(labels[v], ranking.layers[v] == 0);
    }
}

Routes routesOf(const Graph& graph, const BlockGraph& blocks, const Coordinates& coordinates,
                FlowAxes axes) {
    std::size_t edge = 0;
    return Routes::collect(graph, [&](Vertex u, Vertex v, std::vector<Vec2>& bends) {
        const auto layerOf = [&](Vertex end) { return blocks.blocks[end].top; };
        const bool isDownward = layerOf(u) < layerOf(v);
        if (!isDownward) std::swap(u, v);
        const Vertex segment = blocks.segments[edge++];
        std::vector<Vec2> corners{{coordinates.across[u], coordinates.along[u]},
                                  {coordinates.across[u], coordinates.bands[layerOf(u)].exit}};
        if (segment != noVertex)
            corners.insert(corners.end(),
                           {{coordinates.across[segment], coordinates.bands[layerOf(u) + 1].entry},
                            {coordinates.across[segment], coordinates.bands[layerOf(v) - 1].exit}});
        corners.insert(corners.end(), {{coordinates.across[v], coordinates.bands[layerOf(v)].entry},
                                       {coordinates.across[v], coordinates.along[v]}});
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        if (!isDownward) std::ranges::reverse(corners);
        for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
            if (corners[i - 1].x != corners[i].x || corners[i + 1].x != corners[i].x)
                bends.push_back(axes.place(corners[i].x, corners[i].y));
        }
    });
}

/// A drawing that runs sideways can be too wide by its many layers.
void widenIfThin(Coordinates& coordinates) {
    constexpr double longestShape = 2.8;
    if (coordinates.across.empty()) return;
    const auto [left, right] = std::ranges::minmax(coordinates.across);
    const double factor = coordinates.bands.back().exit / longestShape / (right - left);
    if (factor > 1 && right > left) scale(coordinates.across, factor);
}

}  // namespace

Layout layOutInLayers(LayoutJob& job, const LayeredOptions& options) {
    const FlowAxes axes{options.direction};
    const Vertex root = chosenRootOf(job, options.root);
    const auto& hierarchy = job.coarsen({});

    job.progress().report("Finding the layers", 0);
    const Ranking ranking = rankVertices(job, root);
    const BlockGraph blocks(job.graph(), ranking.layers);
    job.endPhase("ranking");

    const BlockGroups groups = groupsOfBlocks(*hierarchy, blocks);
    const std::vector<Vertex> order = orderBlocks(job, blocks, groups, options.effort);
    job.endPhase("ordering");

    job.progress().report("Placing the vertices", 0);
    Diagram diagram{.kind = Diagram::Kind::Layers,
                    .flow = axes.flow(),
                    .isSmooth = true,
                    .labels = labelRoomsOf(job, axes.labelWidth()),
                    .labelWidth = axes.labelWidth()};
    arrangeLabels(job.graph(), ranking, axes, diagram.labels);
    std::vector<Rect> extents;
    extents.reserve(diagram.labels.size());
    for (const LabelRoom& label : diagram.labels) extents.push_back(axes.extentOf(label));
    Coordinates coordinates = assignCoordinates(
        {.graph = blocks,
         .groups = groups,
         .order = order,
         .extents = extents,
         .shape = options.fitsPage ? fittingShapeOf(job, axes) : HUGE_VAL,
         .mayStagger = options.fitsPage && !axes.isSideways() && !ranking.isTwoMode,
         .passesLabels = axes.isSideways()},
        job.progress());
    if (options.fitsPage && axes.isSideways()) widenIfThin(coordinates);
    for (Vertex v = 0; v < blocks.vertexCount; ++v)
        diagram.anchors.push_back(axes.place(coordinates.across[v], coordinates.along[v]));
    diagram.routes = routesOf(job.graph(), blocks, coordinates, axes);
    job.endPhase("placing");
    return job.finish(snapshotOfDiagram(hierarchy, std::move(diagram)),
                      "drew " + counted(blocks.layerCount, "layer"));
}

Method layeredMethod() {
    const ParameterTable<LayeredOptions> table{
        {&LayeredOptions::direction, directionText(), {"down", "up", "right", "left"}},
        {&LayeredOptions::fitsPage, fitText()},
        {&LayeredOptions::effort,
         {"effort", "Effort", "Scales the time that is spent on cutting crossings."},
         logRange(0.1, 100)},
        {&LayeredOptions::root, rootText()}};
    return {.name = "layered",
            .label = "Layered",
            .summary =
                "Edges point one way, from layer to layer. For dependencies, flows and citations.",
            .parameters = table.parameters(),
            .convergenceValue = "Crossings",
            .drive =
                [table](LayoutJob& job) {
                    return layOutInLayers(job, table.read(job.request().settings));
                },
            .leastDimension = 2,
            .mostDimension = 3,
            .footprint = {.perVertex = 300, .perEdge = 400},
            .makesDiagram = true};
}

}  // namespace strata
