#include "core/document/earlier_layout.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/document/open_input.h"
#include "core/graph/data/roles.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/io/building/drawn_fields.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::shared_ptr<const Pins> sharedIfAny(Pins pins) {
    return std::ranges::count(pins, 1) > 0 ? std::make_shared<const Pins>(std::move(pins))
                                           : nullptr;
}

}  // namespace

MatchedLayout matchLayout(const Project& earlier, const Dataset& dataset) {
    const Hierarchy& hierarchy = *earlier.snapshot.hierarchy;
    const Points coordinates = earlier.snapshot.coordinates();
    std::unordered_map<std::string, Vertex> rows;
    for (Vertex row = 0; row < coordinates.rows(); ++row)
        rows.emplace(earlier.dataset.ids[row], row);

    const Vertex count = dataset.graph->vertexCount();
    MatchedLayout layout{
        .positions = Points(count, coordinates.columns()),
        .aggregates = std::vector(hierarchy.topLevel(), std::vector(count, noVertex)),
        .pins = Pins(count)};
    for (Vertex v = 0; v < count; ++v) {
        const auto found = rows.find(dataset.ids[v]);
        if (found == rows.end()) {
            std::ranges::fill(layout.positions[v], NAN);
            layout.newVertices.push_back(v);
            continue;
        }
        const Vertex row = found->second;
        copyPoint(coordinates[row], layout.positions[v]);
        for (std::size_t level = 1; level < hierarchy.levelCount(); ++level)
            layout.aggregates[level - 1][v] = hierarchy.ancestor(0, row, level);
        layout.pins[v] = earlier.request.pins && (*earlier.request.pins)[row] != 0 ? 1 : 0;
    }
    layout.lostCount = coordinates.rows() - (count - layout.newVertices.size());
    return layout;
}

MatchedLayout readEarlierLayout(const std::string& path, const Dataset& dataset,
                                const Progress& progress) {
    MatchedLayout layout;
    if (lowerCase(path).ends_with(".strata")) {
        const Project project = openInput(path, {}, progress).project;
        if (!project.snapshot.isComplete())
            throw InputError(path, 0, "the project has no finished layout");
        layout = matchLayout(project, dataset);
    } else {
        layout = readLayoutTable(path, dataset, Match::Loose, progress);
    }
    if (!layout.newVertices.empty() && layout.newVertices.size() == dataset.graph->vertexCount()) {
        throw InputError(path, 0,
                         "none of its ids is a vertex of the graph, which has ids such as " +
                             inQuotes(dataset.ids[0]));
    }
    return layout;
}

std::string continueFrom(MatchedLayout earlier, Dataset& dataset, LayoutRequest& request,
                         const Progress& progress) {
    placeNewVertices(*dataset.graph, request.seed, earlier.positions);
    request.start = std::make_shared<const Points>(std::move(earlier.positions));
    request.pins = sharedIfAny(std::move(earlier.pins));
    if (!earlier.aggregates.empty()) {
        dataset.setHierarchy(std::make_shared<const Hierarchy>(buildCommunityHierarchy(
            dataset.graph.shared(), 1 / CoarseningOptions{}.factor, earlier.aggregates, progress)));
    }
    std::vector<std::string> changes;
    if (const std::size_t count = earlier.newVertices.size(); count > 0)
        changes.push_back(counted(count, "new vertex", "new vertices") +
                          (count == 1 ? " put near its neighbours" : " put near their neighbours"));
    if (earlier.lostCount > 0)
        changes.push_back(counted(earlier.lostCount, "vertex", "vertices") +
                          " of the earlier layout skipped, since the graph lacks " +
                          (earlier.lostCount == 1 ? "it" : "them"));
    // On the very same vertices, settings ask for another picture.
    request.keepsPicture =
        !changes.empty() || (!earlier.aggregates.empty() && request.settings.empty());
    return joined(changes, "; ");
}

std::shared_ptr<const Pins> pinsOf(const Dataset& dataset) {
    const Attribute* attribute = columnWith(Role::Pin, dataset.attributes);
    if (attribute == nullptr || !dataset.positions) return nullptr;
    Pins pins(attribute->size());
    for (std::size_t v = 0; v < pins.size(); ++v) pins[v] = saysPinned(attribute->text(v)) ? 1 : 0;
    return sharedIfAny(std::move(pins));
}

}  // namespace strata
