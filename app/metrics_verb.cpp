
#include <fmt/format.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/positions_reader.h"
#include "core/io/vertex_table.h"
#include "core/metrics/map_quality.h"
#include "core/metrics/quality.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// A vertex with no label is in one more part.
Partition partitionOf(std::vector<Vertex> labels) {
    Vertex unused = 0;
    for (const Vertex label : labels)
        unused = label == noVertex ? unused : std::max(unused, label + 1);
    std::ranges::replace(labels, noVertex, unused);
    return Partition(std::move(labels));
}

/// From --labels, or else from the attribute "class". Empty if there is neither.
Partition classesOf(const MetricsArguments& arguments, const Dataset& dataset) {
    if (!arguments.labels.empty())
        return partitionOf(categoriesOf(readClasses(arguments.labels, dataset)).of);
    const Attribute* classes = dataset.attribute("class");
    return classes != nullptr ? partitionOf(categoriesOf(*classes).of) : Partition();
}

void addLevels(const MapQuality& map, Json& object) {
    Json modularity = Json::array();
    Json parts = Json::array();
    Json whole = Json::array();
    for (const LevelQuality& level : map.levels) {
        modularity.push_back(level.modularity);
        parts.push_back(level.parts);
        if (level.wholeness) whole.push_back(*level.wholeness);
    }
    object["modularity"] = modularity;
    object["parts"] = parts;
    object["whole"] = whole;
}

void printLevels(const MapQuality& map) {
    for (int number = 0; const LevelQuality& level : map.levels) {
        print(fmt::format("level {}: modularity {:.4f}, parts {:.1f}{}\n", ++number,
                          level.modularity, level.parts,
                          level.wholeness ? fmt::format(", whole {:.4f}", *level.wholeness) : ""));
    }
}

}  // namespace

void runMetrics(const MetricsArguments& arguments) {
    const Dataset dataset = readAndReport(arguments.input, {arguments.layout, arguments.labels});
    MatchedLayout layout =
        readLayoutTable(arguments.layout, dataset, Match::Exact, terminalProgress());
    const Partition classes = classesOf(arguments, dataset);
    const Quality quality = measureQuality(
        *dataset.graph, layout.positions,
        {arguments.isExact, arguments.labels.empty() ? nullptr : &classes}, terminalProgress());
    std::vector<Partition> levels;
    levels.reserve(layout.aggregates.size());
    for (std::vector<Vertex>& labels : layout.aggregates)
        levels.push_back(partitionOf(std::move(labels)));
    const MapQuality map = measureMap(*dataset.graph, layout.positions,
                                      {.isExact = arguments.isExact,
                                       .classes = classes.partCount() > 0 ? &classes : nullptr,
                                       .levels = levels},
                                      terminalProgress());

    const Figures figures{{"stress", quality.stress},
                          {"neighborhood_error", quality.neighbourhoodError},
                          {"cluster_distance", quality.clusterDistance},
                          {"edge_length_spread", quality.edgeLengthSpread},
                          {"recall", map.recall},
                          {"class", map.classAccuracy},
                          {"fill", map.fill}};
    if (arguments.asJson) {
        Json object = asJson(figures);
        object["sampled"] = quality.isSampled;
        object["stress_sources"] = quality.stressSources;
        object["neighborhood_vertices"] = quality.neighbourhoodVertices;
        addLevels(map, object);
        return printJson(object);
    }
    print(figures);
    printLevels(map);
    if (!quality.isSampled) return;
    print(fmt::format("sampled: stress from {} vertices, neighbourhoods of {}; --exact uses all\n",
                      withCommas(quality.stressSources),
                      withCommas(quality.neighbourhoodVertices)));
}

}  // namespace strata
