#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <bit>

#include <fmt/format.h>

#include "core/io/archive.h"
#include "core/io/project.h"
#include "core/layout/method.h"

namespace strata {
namespace {

static_assert(std::endian::native == std::endian::little,
              "project files hold little-endian arrays");

template <class Values>
std::string_view bytesOf(const Values& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(*values.data())};
}

template <class TextAt>
std::string packTexts(std::size_t count, const TextAt& textAt) {
    std::string bytes;
    for (Vertex row = 0; row < count; ++row) {
        const std::string& text = textAt(row);
        bytes.append(bytesOf(std::array{static_cast<std::uint32_t>(text.size())})).append(text);
    }
    return bytes;
}

QJsonObject asJson(const Settings& settings) {
    QJsonObject object;
    for (const auto& [key, value] : settings)
        object[QString::fromStdString(key)] = QString::fromStdString(value);
    return object;
}

QJsonArray asJson(const std::vector<std::string>& texts) {
    QJsonArray array;
    for (const std::string& text : texts) array.append(QString::fromStdString(text));
    return array;
}

QJsonArray addAttributes(ZipWriter& zip, std::string_view folder,
                         const std::vector<Attribute>& attributes) {
    QJsonArray listed;
    for (const Attribute& attribute : attributes) {
        const std::string name = fmt::format("{}/{}", folder, listed.size());
        if (attribute.numbers() != nullptr) {
            zip.add(name + ".f64", bytesOf(*attribute.numbers()));
        } else {
            zip.add(name + ".texts",
                    packTexts(attribute.size(), [&](Vertex row) { return attribute.text(row); }));
        }
        listed.append(QString::fromStdString(attribute.name));
    }
    return listed;
}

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

QJsonObject addLayout(ZipWriter& zip, const std::string& prefix, const Snapshot& snapshot,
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
    const auto number = [](std::size_t count) { return static_cast<qint64>(count); };
    const Grouping& grouping = hierarchy.grouping();
    return {
        {"groups", QJsonObject{{"kind", groupKindNames[static_cast<std::size_t>(grouping.kind)]},
                               {"level", number(grouping.level)},
                               {"evidence", grouping.evidence},
                               {"width", grouping.width}}},
        {"levels", number(hierarchy.levelCount())},
        {"finest_level", number(snapshot.finestLevel())},
        {"grown_levels", number(snapshot.grownLevels)},
        {"dimension", number(snapshot.dimension())},
        {"embedding_dimension", number(snapshot.embedding ? snapshot.embedding->columns() : 0)}};
}

QJsonObject addFiltering(ZipWriter& zip, const Project& project, const Progress& progress) {
    const Filtering& filtering = *project.filtering;
    zip.add("shown/vertices.u32", bytesOf(filtering.kept.vertices));
    zip.add("shown/edges.u32", bytesOf(filtering.kept.rows));
    QJsonArray filters;
    for (const Filter& filter : filtering.filters)
        filters.append(QJsonObject{{"kind", filterKindNames[static_cast<std::size_t>(filter.kind)]},
                                   {"expression", QString::fromStdString(filter.expression)},
                                   {"amount", filter.amount},
                                   {"ids", asJson(filter.ids)},
                                   {"on", filter.isOn}});
    std::vector<Attribute> measures;
    measures.reserve(project.dataset.measured.size());
    for (const std::string& name : project.dataset.measured)
        measures.push_back(*project.dataset.attribute(name));
    QJsonObject object{{"filters", filters},
                       {"measures", addAttributes(zip, "shown/measures", measures)}};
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
    QJsonObject manifest{
        {"version", projectVersion},
        {"name", QString::fromStdString(dataset.name)},
        {"notes", asJson(dataset.notes)},
        {"vertices", qint64{dataset.graph->vertexCount()}},
        {"weighted", dataset.hasWeights()},
        {"directed", dataset.isDirected()},
        {"listed", dataset.listedEdges != nullptr},
        {"mirrored", dataset.listedEdges && dataset.listedEdges->isMirrored},
        {"repeats", repeatsNames[static_cast<std::size_t>(dataset.repeats)]},
        {"weight_name", QString::fromStdString(dataset.weightName)},
        {"measured", asJson(dataset.measured)},
        {"named", !dataset.ids.areRowNumbers()},
        {"input_dimension",
         static_cast<qint64>(dataset.positions ? dataset.positions->columns() : 0)},
        {"attributes", addAttributes(zip, "attributes", dataset.attributes)},
        {"edge_attributes", addAttributes(zip, "edge-attributes", dataset.edgeAttributes)},
        {"method", findMethod(project.request.method).name.c_str()},
        {"settings", asJson(project.request.settings)},
        {"dimension", static_cast<qint64>(project.request.dimension)},
        {"seed", QString::number(project.request.seed)},  // JSON's numbers hold only 53 bits
        {"pinned", project.request.pins != nullptr},
        {"appearance", asJson(project.appearance)},
        {"view", asJson(project.view)}};
    if (project.request.pins) zip.add("pins.u8", bytesOf(*project.request.pins));
    if (project.snapshot.hierarchy)
        manifest["layout"] = addLayout(zip, "", project.snapshot, progress);
    if (project.filtering) manifest["filtering"] = addFiltering(zip, project, progress);
    zip.add("strata.json", QJsonDocument(manifest).toJson().toStdString());
    progress.checkpoint();
    zip.commit();
}

}  // namespace strata
