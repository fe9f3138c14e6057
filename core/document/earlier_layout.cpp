#include "core/document/earlier_layout.h"

#include <algorithm>
#include <cmath>

#include "core/document/matching.h"
#include "core/document/open_input.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/layout/method.h"
#include "core/layout/projection.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

MatchedLayout matchLayout(const Document& earlier, const Dataset& dataset) {
    const Hierarchy& hierarchy = *earlier.snapshot.hierarchy;
    const Points coordinates = earlier.snapshot.coordinates();
    const std::vector<Vertex> rows = matchVertices(earlier.dataset, dataset);
    const Vertex count = dataset.graph->vertexCount();
    MatchedLayout layout{
        .positions = Points(count, coordinates.columns()),
        .aggregates = std::vector(hierarchy.topLevel(), std::vector(count, noVertex)),
        .pins = Pins(count)};
    for (Vertex v = 0; v < count; ++v) {
        const Vertex row = rows[v];
        if (row == noVertex) {
            std::ranges::fill(layout.positions[v], NAN);
            layout.newVertices.push_back(v);
            continue;
        }
        copyPoint(coordinates[row], layout.positions[v]);
        for (std::size_t level = 1; level < hierarchy.levelCount(); ++level)
            layout.aggregates[level - 1][v] = hierarchy.ancestor(0, row, level);
        layout.pins[v] = earlier.request.pins && (*earlier.request.pins)[row] != 0 ? 1 : 0;
    }
    layout.lostCount = coordinates.rows() - (count - layout.newVertices.size());
    return layout;
}

}  // namespace

MatchedLayout readEarlierLayout(const std::string& path, const Dataset& dataset,
                                const Progress& progress) {
    MatchedLayout layout;
    if (extensionOf(path) == ".strata") {
        const Document project = openInput(path, {}, progress).document;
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
    if (!earlier.aggregates.empty() && dataset.groupRequest.columns.empty()) {
        dataset.setHierarchy(std::make_shared<const Hierarchy>(
            buildCommunityHierarchy({.graph = dataset.graph.shared(),
                                     .progress = progress,
                                     .resolution = dataset.groupRequest.resolution,
                                     .earlier = earlier.aggregates})));
    }
    std::vector<std::string> changes;
    if (const std::size_t count = earlier.newVertices.size(); count > 0)
        changes.push_back(counted(count, "new vertex", "new vertices") +
                          (count == 1 ? " put near its neighbours" : " put near their neighbours"));
    if (earlier.lostCount > 0)
        changes.push_back(counted(earlier.lostCount, "vertex", "vertices") +
                          " of the earlier layout skipped, since the graph lacks " +
                          (earlier.lostCount == 1 ? "it" : "them"));
    // If the vertices are unchanged, settings mean that a different layout is wanted.
    request.keepsPicture =
        !changes.empty() || (!earlier.aggregates.empty() && request.settings.empty());
    return joined(changes, "; ");
}

Document startedFrom(Document document, const std::string& path, const Progress& progress) {
    LayoutRequest request = document.request;
    progress.note(continueFrom(readEarlierLayout(path, document.dataset, progress),
                               document.dataset, request, progress));
    document.request.pins = request.pins;
    document.request.dimension = request.start->columns();
    checkRequest(document.request);
    document.snapshot =
        viewable(fitSnapshot(hierarchyOf(document.dataset, progress), 0, *request.start), progress);
    document.layoutOrigin = LayoutOrigin::Unknown;
    document.beginLineage(findMethod(request.method).name);
    return document;
}

}  // namespace strata
