#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/document/project.h"
#include "core/document/projects/project_columns.h"
#include "core/document/projects/project_parts.h"
#include "core/graph/data/roles.h"
#include "core/io/bytes/unwrap.h"
#include "core/io/json_tree.h"
#include "core/layout/method.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr double heaviest = 1e150;

using Parts = ProjectParts;
using Entry = ManifestEntry;

std::size_t countIn(Entry object, const char* key, std::size_t least, std::size_t most) {
    const double count = object[key].number(-1);
    Parts::require(count >= static_cast<double>(least) && count <= static_cast<double>(most) &&
                       count == std::trunc(count),
                   key);
    return static_cast<std::size_t>(count);
}

/// Earlier formats list only the names of columns, and those of the measures apart.
bool storesRoles(Entry manifest) {
    return manifest["version"].number() >= 3;
}

/// Version 1 merged each pair, and kept only the weight that points each way.
void splitDirections(const Parts& parts, Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    const std::vector<double> outward = parts.array<double>(
        "outward.f64", graph.arcCount(), [](double x) { return x >= 0 && x < heaviest; });
    EdgeTable table{{graph.vertexCount()}};
    std::vector<Vertex> pairOfRow;
    Vertex pair = 0;
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        const auto add = [&](Edge edge, double part, bool isDirected) {
            if (part <= (isDirected ? 0 : 1e-12 * weight)) return;
            table.edges.push_back(edge);
            if (graph.isWeighted()) table.weights.push_back(part);
            table.directions.push_back(isDirected);
            pairOfRow.push_back(pair);
        };
        const double there = outward[graph.arcBetween(u, v)];
        const double back = outward[graph.arcBetween(v, u)];
        add({u, v}, there, true);
        add({v, u}, back, true);
        add({u, v}, weight - there - back, false);
        ++pair;
    });
    for (Attribute& attribute : dataset.edgeAttributes) attribute = attribute.selected(pairOfRow);
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

void readEdges(const Parts& parts, Entry manifest, Dataset& dataset) {
    EdgeTable table{{static_cast<Vertex>(countIn(manifest, "vertices", 0, maxVertices))}};
    requireMemory(64.0 * table.vertexCount, "its graph");
    const bool isListed = manifest["listed"].isTrue();
    table.edges = parts.array<Edge>("edges.u32", parts.bytes("edges.u32").size() / sizeof(Edge),
                                    [&](Edge edge) {
                                        return std::max(edge.from, edge.to) < table.vertexCount &&
                                               (isListed || edge.from < edge.to);
                                    });
    // The attributes of a plain graph's edges rely on their order.
    Parts::require(isListed || std::ranges::adjacent_find(table.edges, std::greater_equal{}) ==
                                   table.edges.end(),
                   "edges.u32");
    if (manifest["weighted"].isTrue())
        table.weights = parts.array<double>("weights.f64", table.size(), [&](double x) {
            return isListed ? !std::isinf(x) : x > 0 && x < heaviest;
        });
    dataset.edgeAttributes =
        readColumns(parts, "edge-attributes", manifest["edge_attributes"], table.size());
    dataset.weightName = manifest["weight_name"].text();
    if (!isListed) {
        dataset.graph = std::make_shared<const Graph>(buildGraph(table));
        if (manifest["directed"].isTrue()) splitDirections(parts, dataset);
        return;
    }
    if (manifest["directed"].isTrue()) {
        const auto flags = parts.array<std::uint8_t>("directions.u8", table.size(),
                                                     [](std::uint8_t flag) { return flag <= 1; });
        table.directions.assign(flags.begin(), flags.end());
    }
    table.isMirrored = manifest["mirrored"].isTrue();
    dataset.setEdges(std::move(table), manifest["repeats"].choice(repeatsNames, Repeats::Auto));
}

Dataset readGraph(const Parts& parts, Entry manifest) {
    Dataset dataset{.name = manifest["name"].text(), .notes = manifest["notes"].texts()};
    readEdges(parts, manifest, dataset);
    const Vertex count = dataset.graph->vertexCount();
    if (manifest["named"].isTrue()) dataset.ids = VertexIds(parts.texts("ids.texts", count));
    if (const std::size_t dimension = countIn(manifest, "input_dimension", 0, maxDimension);
        dimension > 0) {
        dataset.positions = std::make_shared<const Points>(
            parts.coordinates<double>("input-positions.f64", count, dimension));
    }
    dataset.attributes = readColumns(parts, "attributes", manifest["attributes"], count);
    if (storesRoles(manifest)) return dataset;
    const std::vector<std::string> measured = manifest["measured"].texts();
    for (Attribute& attribute : dataset.attributes) {
        if (std::ranges::count(measured, attribute.name) > 0) attribute.origin = Origin::Computed;
    }
    settleRoles(dataset);
    return dataset;
}

Grouping readGrouping(Entry groups, std::size_t levels) {
    const auto* const kind = std::ranges::find(groupKindNames, groups["kind"].text());
    Parts::require(kind != groupKindNames.end(), "groups");
    return {.kind = static_cast<Grouping::Kind>(kind - groupKindNames.begin()),
            .level = countIn(groups, "level", 0, levels - 1),
            .evidence = groups["evidence"].number(),
            .width = groups["width"].number(1)};
}

Snapshot readLayout(const Parts& parts, const std::string& prefix, Entry layout,
                    const Dataset& dataset, const Progress& progress) {
    const std::size_t levels = countIn(layout, "levels", 1, 1000);
    const std::size_t finest = countIn(layout, "finest_level", 0, levels - 1);
    const std::size_t dimension = countIn(layout, "dimension", 1, maxDimension);
    const auto hierarchy = std::make_shared<Hierarchy>(dataset.graph.shared());
    if (layout.contains("groups")) hierarchy->setGrouping(readGrouping(layout["groups"], levels));
    Snapshot snapshot{hierarchy, {levels, nullptr}, countIn(layout, "grown_levels", 0, levels)};
    for (std::size_t level = 0; level < levels; ++level) {
        progress.checkpoint();
        const std::string folder = fmt::format("{}levels/{}/", prefix, level);
        const Vertex count = hierarchy->graph(level).vertexCount();
        if (level + 1 < levels) {
            hierarchy->addLevel(Partition(parts.array<Vertex>(
                folder + "parents.u32", count, [&](Vertex parent) { return parent < count; })));
        }
        if (level < finest) continue;
        Balls balls;
        balls.centres = parts.coordinates<double>(folder + "centres.f64", count, dimension);
        balls.radii = parts.array<double>(
            folder + "radii.f64", count, [](double radius) { return radius > 0 && radius < 1e30; });
        snapshot.levels[level] = std::make_shared<const Balls>(std::move(balls));
    }
    if (const std::size_t columns = countIn(layout, "embedding_dimension", 0, maxDimension);
        columns > 0) {
        snapshot.embedding = std::make_shared<const Vectors>(parts.coordinates<float>(
            prefix + "embedding.f32", dataset.graph->vertexCount(), columns));
    }
    return snapshot;
}

/// What the filters left is stored, so it stands even where they would now give something else.
void readFiltering(const Parts& parts, Entry manifest, Project& project, const Progress& progress) {
    const Entry stored = manifest["filtering"];
    const auto indices = [&](const char* name, const auto& isSound) {
        auto values = parts.array<Vertex>(name, parts.bytes(name).size() / sizeof(Vertex), isSound);
        Parts::require(std::ranges::adjacent_find(values, std::greater_equal{}) == values.end(),
                       name);
        return values;
    };
    Filtering filtering{project.dataset};
    const Dataset& source = filtering.source;
    filtering.kept.vertices =
        indices("shown/vertices.u32", [&](Vertex v) { return v < source.graph->vertexCount(); });
    const std::vector<Vertex> possible = subgraphOn(source, filtering.kept.vertices).rows;
    filtering.kept.rows = indices("shown/edges.u32", [](Vertex) { return true; });
    Parts::require(std::ranges::includes(possible, filtering.kept.rows), "shown/edges.u32");
    Dataset& shown = project.dataset = subsetOf(source, filtering.kept, progress);
    for (const Entry filter : stored["filters"].items()) {
        const auto* kind = std::ranges::find(filterKindNames, filter["kind"].text());
        if (kind == filterKindNames.end()) {
            project.remarks.emplace_back(
                "a filter of a newer Strata holds until the filters are changed");
            continue;
        }
        filtering.filters.push_back(
            {.kind = static_cast<Filter::Kind>(kind - filterKindNames.begin()),
             .expression = filter["expression"].text(),
             .amount = static_cast<int>(std::clamp(filter["amount"].number(), 0.0, 1e9)),
             .ids = filter["ids"].texts(),
             .isOn = filter["on"].isTrue()});
    }
    for (const Attribute& measure :
         readColumns(parts, "shown/measures", stored["measures"], shown.graph->vertexCount())) {
        if (shown.attribute(measure.name) == nullptr)
            shown.attributes.emplace_back(measure).origin = Origin::Computed;
    }
    if (!storesRoles(manifest)) settleRoles(shown);
    if (stored.contains("layout")) {
        filtering.wholeLayout = readLayout(parts, "whole/", stored["layout"], source, progress);
        Parts::require(filtering.wholeLayout.isComplete(), "whole/levels");
    }
    project.filtering = std::make_shared<const Filtering>(std::move(filtering));
}

/// A method or a setting that a later release added is left out, with a remark.
void readRequest(const Parts& parts, Entry manifest, Project& project) {
    LayoutRequest& request =
        project.request = {.dimension = countIn(manifest, "dimension", 1, maxDimension),
                           .seed = parseNumber<Seed>(manifest["seed"].text()).value_or(0)};
    Settings settings = manifest["settings"].settings();
    const std::string method = manifest["method"].text();
    if (std::ranges::count(methods(), method, &Method::name) > 0) {
        request.method = method;
        // A base brings parameters of its own, so it comes first.
        for (const Parameter& parameter : findMethod(method).parameters) {
            if (parameter.names != Naming::Method) continue;
            if (auto base = settings.extract(parameter.key);
                base && std::ranges::count(methods(), base.mapped(), &Method::name) > 0)
                request.settings.insert(std::move(base));
        }
        dropUnknownSettings(settings, findMethod(method).parametersWith(request.settings),
                            project.remarks);
        request.settings.merge(settings);
    } else {
        project.remarks.push_back("the method " + inQuotes(method) +
                                  " is of a newer Strata; its layout is kept");
    }
    checkRequest(request);
    if (manifest["pinned"].isTrue())
        request.pins = std::make_shared<const Pins>(
            parts.array<std::uint8_t>("pins.u8", project.dataset.graph->vertexCount(),
                                      [](std::uint8_t pin) { return pin <= 1; }));
}

}  // namespace

Project parseProject(const std::string& name, const std::vector<Source>& members,
                     const Progress& progress) {
    const Parts parts(members);
    try {
        const Json json = Json::parse(parts.bytes(manifestName), nullptr, false);
        const Entry manifest(json);
        if (const std::size_t version = countIn(manifest, "version", 1, 1'000'000);
            version > projectVersion) {
            throw InputError(name, 0,
                             fmt::format("a newer Strata saved this project, in format {}; this "
                                         "one reads up to format {}",
                                         version, projectVersion));
        }
        Project project{.dataset = readGraph(parts, manifest),
                        .appearance = manifest["appearance"].settings(),
                        .view = manifest["view"].settings()};
        if (manifest.contains("filtering")) readFiltering(parts, manifest, project, progress);
        readRequest(parts, manifest, project);
        if (manifest.contains("layout"))
            project.snapshot = readLayout(parts, "", manifest["layout"], project.dataset, progress);
        // Further layouts and measures then keep the communities that the project shows.
        if (const auto& hierarchy = project.snapshot.hierarchy;
            hierarchy && hierarchy->grouping().kind != Grouping::Kind::Aggregates &&
            !project.request.settings.contains("coarsening-factor"))
            project.dataset.hierarchy = hierarchy;
        return project;
    } catch (const InputError&) {
        throw;
    } catch (const MemoryError& error) {
        throw InputError(name, 0, error.what());
    } catch (const std::bad_alloc& error) {
        throw InputError(name, 0, describe(error));
    } catch (const Error& error) {
        throw InputError(name, 0, fmt::format("the project is damaged: {}", error.what()));
    }
}

}  // namespace strata
