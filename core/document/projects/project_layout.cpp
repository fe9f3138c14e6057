#include "core/document/projects/project_layout.h"

#include "core/document/projects/project_diagram.h"

namespace strata {
namespace {

/// By Grouping::Kind.
constexpr std::array groupKindNames{"aggregates", "communities", "regions", "none"};

Grouping readGrouping(ManifestEntry groups, std::size_t levels) {
    const auto* const kind = std::ranges::find(groupKindNames, groups["kind"].text());
    ProjectParts::require(kind != groupKindNames.end(), "groups");
    return {.kind = static_cast<Grouping::Kind>(kind - groupKindNames.begin()),
            .level = groups.count("level", 0, levels - 1),
            .evidence = groups["evidence"].number(),
            .width = groups["width"].number(1),
            .origin = groups["from_columns"].isTrue() ? Grouping::Origin::Columns
                      : groups["subtrees"].isTrue()   ? Grouping::Origin::Subtrees
                                                      : Grouping::Origin::Detected,
            .resolution = groups["resolution"].number(1),
            .labelColumn = groups["label_column"].text()};
}

Json jsonOfNames(const Hierarchy& hierarchy) {
    Json levels = Json::array();
    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level) {
        Json& names = levels.emplace_back(Json::array());
        for (const GivenName& given : hierarchy.names(level))
            names.push_back({{"name", given.name},
                             {"label", given.label},
                             {"quiet", given.isQuiet},
                             {"hue", given.hue}});
    }
    return levels;
}

void readNames(ManifestEntry stored, Hierarchy& hierarchy) {
    const std::vector<ManifestEntry> levels = stored.items();
    for (std::size_t level = 0; level < hierarchy.levelCount(); ++level) {
        std::vector<GivenName> names;
        for (const ManifestEntry given :
             level < levels.size() ? levels[level].items() : std::vector<ManifestEntry>())
            names.push_back({given["name"].text(), given["label"].text(), given["quiet"].isTrue(),
                             static_cast<Vertex>(given.count("hue", 0, noVertex))});
        ProjectParts::require(
            names.empty() ? !hierarchy.isOwnLevel(level)
                          : level > 0 && names.size() == hierarchy.graph(level).vertexCount(),
            "names");
        hierarchy.setNames(level, std::move(names));
    }
}

}  // namespace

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
    if (snapshot.flatPositions)
        zip.add(prefix + "flat.f64", bytesOf(snapshot.flatPositions->values()));
    const Grouping& grouping = hierarchy.grouping();
    Json entry{{"groups", Json{{"kind", groupKindNames[static_cast<std::size_t>(grouping.kind)]},
                               {"level", grouping.level},
                               {"evidence", grouping.evidence},
                               {"width", grouping.width},
                               {"from_columns", hierarchy.hasOwnGroups()},
                               {"subtrees", grouping.origin == Grouping::Origin::Subtrees},
                               {"resolution", grouping.resolution},
                               {"label_column", grouping.labelColumn}}},
               {"names", jsonOfNames(hierarchy)},
               {"levels", hierarchy.levelCount()},
               {"finest_level", snapshot.finestLevel()},
               {"grown_levels", snapshot.grownLevels},
               {"dimension", snapshot.dimension()},
               {"was_flat", snapshot.flatPositions != nullptr},
               {"embedding_dimension", snapshot.embedding ? snapshot.embedding->columns() : 0}};
    if (snapshot.diagram) entry["diagram"] = addDiagram(zip, prefix, *snapshot.diagram);
    return entry;
}

Snapshot readLayout(const ProjectParts& parts, ManifestEntry layout, const Dataset& dataset,
                    const Progress& progress) {
    const std::size_t levels = layout.count("levels", 1, 1000);
    const std::size_t finest = layout.count("finest_level", 0, levels - 1);
    const std::size_t dimension = layout.count("dimension", 1, maxDimension);
    const auto hierarchy = std::make_shared<Hierarchy>(dataset.graph.shared());
    if (layout.contains("groups")) hierarchy->setGrouping(readGrouping(layout["groups"], levels));
    Snapshot snapshot{hierarchy, {levels, nullptr}, layout.count("grown_levels", 0, levels)};
    for (std::size_t level = 0; level < levels; ++level) {
        progress.checkpoint();
        const std::string folder = fmt::format("levels/{}/", level);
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
    readNames(layout["names"], *hierarchy);
    if (layout.contains("diagram")) {
        ProjectParts::require(finest == 0 && dimension == 2, "diagram");
        snapshot.diagram =
            std::make_shared<const Diagram>(readDiagram(parts, layout["diagram"], *dataset.graph));
    }
    if (layout["was_flat"].isTrue())
        snapshot.flatPositions = std::make_shared<const Points>(
            parts.coordinates<double>("flat.f64", dataset.graph->vertexCount(), 2));
    if (const std::size_t columns = layout.count("embedding_dimension", 0, maxDimension);
        columns > 0) {
        snapshot.embedding = std::make_shared<const Vectors>(
            parts.coordinates<float>("embedding.f32", dataset.graph->vertexCount(), columns));
    }
    return snapshot;
}

}  // namespace strata
