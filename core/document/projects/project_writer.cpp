
#include <fmt/format.h>

#include "core/document/project.h"
#include "core/document/projects/project_columns.h"
#include "core/io/bytes/archive.h"
#include "core/io/json_tree.h"
#include "core/layout/method.h"

namespace strata {
namespace {

void addGraph(ZipWriter& zip, const Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    const auto table = dataset.listedEdges ? dataset.listedEdges
                                           : std::make_shared<const EdgeTable>(tableOf(graph));
    zip.add("edges.u32", bytesOf(table->edges));
    if (dataset.hasWeights()) zip.add("weights.f64", bytesOf(table->weights));
    if (dataset.isDirected())
        zip.add("directions.u8", bytesOf(std::vector<std::uint8_t>(table->directions.begin(),
                                                                   table->directions.end())));
    if (dataset.positions) zip.add("input-positions.f64", bytesOf(dataset.positions->values()));
    if (!dataset.ids.areRowNumbers())
        zip.add("ids.texts",
                packTexts(graph.vertexCount(), [&](Vertex v) { return dataset.ids[v]; }));
}

Json addLayout(ZipWriter& zip, const std::string& prefix, const Snapshot& snapshot,
               const Progress& progress) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level) {
        progress.checkpoint();
        const std::string folder = fmt::format("{}levels/{}/", prefix, level);
        if (level < hierarchy.topLevel())
            zip.add(folder + "parents.u32", bytesOf(hierarchy.partition(level).labels()));
        if (!snapshot.levels[level]) continue;
        zip.add(folder + "centres.f64", bytesOf(snapshot.levels[level]->centres.values()));
        zip.add(folder + "radii.f64", bytesOf(snapshot.levels[level]->radii));
    }
    if (snapshot.embedding)
        zip.add(prefix + "embedding.f32", bytesOf(snapshot.embedding->values()));
    const Grouping& grouping = hierarchy.grouping();
    return {{"groups", Json{{"kind", groupKindNames[static_cast<std::size_t>(grouping.kind)]},
                            {"level", grouping.level},
                            {"evidence", grouping.evidence},
                            {"width", grouping.width}}},
            {"levels", hierarchy.levelCount()},
            {"finest_level", snapshot.finestLevel()},
            {"grown_levels", snapshot.grownLevels},
            {"dimension", snapshot.dimension()},
            {"embedding_dimension", snapshot.embedding ? snapshot.embedding->columns() : 0}};
}

Json addFiltering(ZipWriter& zip, const Project& project, const Progress& progress) {
    const Filtering& filtering = *project.filtering;
    zip.add("shown/vertices.u32", bytesOf(filtering.kept.vertices));
    zip.add("shown/edges.u32", bytesOf(filtering.kept.rows));
    Json filters = Json::array();
    for (const Filter& filter : filtering.filters)
        filters.push_back(Json{{"kind", filterKindNames[static_cast<std::size_t>(filter.kind)]},
                               {"expression", filter.expression},
                               {"amount", filter.amount},
                               {"ids", filter.ids},
                               {"on", filter.isOn}});

    Json object{{"filters", filters},
                {"measures", addColumns(zip, "shown/measures", project.dataset.measures())}};
    if (filtering.wholeLayout.isComplete())
        object["layout"] = addLayout(zip, "whole/", filtering.wholeLayout, progress);
    return object;
}

}  // namespace

void writeProject(const std::string& path, const Project& project, const Progress& progress) {
    progress.report("Saving", 0);
    const Dataset& dataset = project.source();
    ZipWriter zip(path);
    addGraph(zip, dataset);
    Json manifest{
        {"version", projectVersion},
        {"name", dataset.name},
        {"notes", dataset.notes},
        {"vertices", dataset.graph->vertexCount()},
        {"weighted", dataset.hasWeights()},
        {"directed", dataset.isDirected()},
        {"listed", dataset.listedEdges != nullptr},
        {"mirrored", dataset.listedEdges && dataset.listedEdges->isMirrored},
        {"repeats", repeatsNames[static_cast<std::size_t>(dataset.repeats)]},
        {"weight_name", dataset.weightName},

        {"named", !dataset.ids.areRowNumbers()},
        {"input_dimension", dataset.positions ? dataset.positions->columns() : 0},
        {"attributes", addColumns(zip, "attributes", dataset.attributes)},
        {"edge_attributes", addColumns(zip, "edge-attributes", dataset.edgeAttributes)},
        {"method", findMethod(project.request.method).name},
        {"settings", project.request.settings},
        {"dimension", project.request.dimension},
        {"seed", std::to_string(project.request.seed)},  // JSON's numbers hold only 53 bits
        {"pinned", project.request.pins != nullptr},
        {"appearance", project.appearance},
        {"view", project.view}};
    if (project.request.pins) zip.add("pins.u8", bytesOf(*project.request.pins));
    if (project.snapshot.hierarchy)
        manifest["layout"] = addLayout(zip, "", project.snapshot, progress);
    if (project.filtering) manifest["filtering"] = addFiltering(zip, project, progress);
    zip.add("strata.json", indentedText(manifest));
    progress.checkpoint();
    zip.commit();
}

}  // namespace strata
