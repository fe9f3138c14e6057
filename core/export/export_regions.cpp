#include "core/export/export_regions.h"

#include <fmt/format.h>

#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"
#include "core/io/geography.h"
#include "core/io/json_tree.h"

namespace strata {
namespace {

using Outline = Region::Outline;

/// Each outer outline, followed by the holes in it.
std::vector<std::vector<const Outline*>> polygonsOf(const Region& region) {
    std::vector<std::vector<const Outline*>> polygons;
    for (const Outline& outline : region.outlines) {
        if (outline.area > 0) {
            polygons.push_back({&outline});
            continue;
        }
        // The smallest come last, and an island may lie in a hole of a larger one.
        const auto holder =
            std::find_if(polygons.rbegin(), polygons.rend(), [&](const auto& polygon) {
                return polygon[0]->bounds.contains(outline.bounds) &&
                       encloses(polygon[0]->ring, outline.ring[0]);
            });
        if (holder != polygons.rend()) holder->push_back(&outline);
    }
    return polygons;
}

void appendGeometry(const Region& region, int decimals, bool isProjected, std::string& text) {
    const std::vector<std::vector<const Outline*>> polygons = polygonsOf(region);
    const bool isSingle = polygons.size() == 1;
    text += isSingle ? R"({"type":"Polygon","coordinates":)"
                     : R"({"type":"MultiPolygon","coordinates":[)";
    for (const auto& polygon : polygons) {
        text += &polygon == &polygons.front() ? "[" : ",[";
        for (const Outline* outline : polygon) {
            if (outline != polygon.front()) text += ',';
            for (std::size_t i = 0; i <= outline->ring.size(); ++i) {
                const Vec2 point = outline->ring[i % outline->ring.size()];
                fmt::format_to(std::back_inserter(text), "{}[{:.{}f},{:.{}f}]", i == 0 ? '[' : ',',
                               point.x, decimals,
                               isProjected ? latitudeOfMercator(point.y) : point.y, decimals);
            }
            text += ']';
        }
        text += ']';
    }
    text += isSingle ? "}" : "]}";
}

std::string propertiesOf(const Scene& scene, Node node) {
    const Json properties{{"level", node.level},
                          {"id", node.index + 1},
                          {"name", scene.look().nameOf(node)},
                          {"size", scene.hierarchy().sizes(node.level)[node.index]},
                          {"color", fmt::format("#{:06x}", scene.look().colourOf(node).hex())}};
    return compactText(properties);
}

}  // namespace

bool isRegionsPath(std::string_view path) {
    return extensionOf(path) == ".geojson";
}

void exportRegions(const std::string& path, const Scene& scene, const Progress& progress) {
    const Snapshot& snapshot = scene.snapshot();
    if (snapshot.dimension() != 2 || snapshot.embedding || !snapshot.isComplete())
        throw UsageError(path + ": only a finished layout in two dimensions has regions");
    std::optional<RegionShapes> own;
    const RegionShapes& regionShapes = scene.regionShapes() != nullptr
                                           ? *scene.regionShapes()
                                           : own.emplace(regionShapesOf(snapshot, progress));
    std::vector<Node> nodes;
    for (std::size_t level = scene.hierarchy().topLevel(); regionShapes.hasLevel(level); --level) {
        for (Vertex v = 0; v < regionShapes.regions(level).size(); ++v) {
            if (!regionShapes.regions(level)[v].outlines.empty()) nodes.push_back({level, v});
        }
    }
    // Finer than the grid on which the borders were traced.
    const int decimals = std::max(0, 10 - static_cast<int>(std::log10(scene.spread())));
    const bool isProjected = areProjected(snapshot.positions(), scene.look().dataset().attributes);
    const auto appendFeature = [&](std::size_t i, std::string& text) {
        text += R"({"type":"Feature","properties":)" + propertiesOf(scene, nodes[i]) +
                R"(,"geometry":)";
        appendGeometry(regionShapes.regions(nodes[i].level)[nodes[i].index], decimals, isProjected,
                       text);
        text += i + 1 < nodes.size() ? "},\n" : "}\n";
    };
    OutputFile file(path);
    file.write(R"({"type":"FeatureCollection","features":[)"
               "\n");
    constexpr std::size_t usualNumbersInFeature = 1000;
    file.writeRows(nodes.size(), appendFeature, progress, usualNumbersInFeature);
    file.write("]}\n");
    file.commit();
}

}  // namespace strata
