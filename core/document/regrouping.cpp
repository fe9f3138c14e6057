#include "core/document/regrouping.h"

#include "core/document/collapse_edits.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/hierarchy/own_groups.h"
#include "core/scene/look/names.h"
#include "core/support/assignments.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Picked colours are stored by community name, so each moves to the new community that has most of
/// the old one's members.
std::string coloursOfSuccessors(const Document& before, const Document& after,
                                const Progress& progress) {
    Settings colours = parseAssignments(after.style.colours);
    if (colours.empty()) return after.style.colours;
    const Hierarchy& earlier = *before.snapshot.hierarchy;
    const Hierarchy& later = *after.snapshot.hierarchy;
    const Names oldNames(before.dataset, before.snapshot.hierarchy, before.style, progress);
    const Names newNames(after.dataset, after.snapshot.hierarchy, after.style, progress);
    const Partition communities(earlier.aggregatesOfInput(earlier.groupLevel()));
    Settings passed;
    for (Vertex community = 0; community < communities.partCount(); ++community) {
        const auto picked = colours.extract(oldNames.of({earlier.groupLevel(), community}));
        if (!picked) continue;
        std::vector<Vertex> shared(later.graph(later.groupLevel()).vertexCount());
        for (const Vertex v : communities.members(community))
            ++shared[later.ancestor(0, v, later.groupLevel())];
        const auto successor =
            static_cast<Vertex>(std::ranges::max_element(shared) - shared.begin());
        passed.emplace(newNames.of({later.groupLevel(), successor}), picked.mapped());
    }
    passed.merge(colours);
    return spellAssignments(passed);
}

}  // namespace

void moveTypedNames(const Snapshot& earlier, Document& after) {
    if (!earlier.hierarchy || !after.snapshot.hierarchy) return;
    const auto from = static_cast<long>(earlier.hierarchy->groupLevel());
    const auto to = static_cast<long>(after.snapshot.hierarchy->groupLevel());
    if (from == to || from == 0 || to == 0) return;
    // A name whose level falls below 1 names nothing, until it is moved back.
    Settings moved;
    for (const auto& [key, name] : parseAssignments(after.style.regionNames)) {
        const std::size_t colon = std::min(key.find(':'), key.size());
        const std::optional<int> level = parseNumber<int>(key.substr(0, colon));
        moved[level ? std::to_string(*level - from + to) + key.substr(colon) : key] = name;
    }
    after.style.regionNames = spellAssignments(moved);
}

void meetGroupRequest(Document& document, const Progress& progress) {
    Dataset& dataset = document.dataset;
    const Snapshot earlier = document.snapshot;
    if (dataset.hierarchy && !meetsGroupRequest(*dataset.hierarchy, dataset))
        dataset.forgetGroups();
    if (!earlier.hierarchy || meetsGroupRequest(*earlier.hierarchy, dataset)) return;
    dataset.forgetGroups();
    document.snapshot = {};
    if (document.layoutOrigin == LayoutOrigin::Request)
        document.layoutOrigin = LayoutOrigin::Unknown;
    if (!earlier.isComplete()) return;
    const Hierarchy& old = *earlier.hierarchy;
    if (!old.hasOwnGroups() && dataset.groupRequest.columns.empty()) {
        dataset.setHierarchy(std::make_shared<const Hierarchy>(
            buildCommunityHierarchy({.graph = dataset.graph.shared(),
                                     .progress = progress,
                                     .resolution = dataset.groupRequest.resolution,
                                     .numberedLike = old.aggregatesOfInput(old.groupLevel())})));
    }
    document.snapshot = fitSnapshot(hierarchyOf(dataset, progress), 0, earlier.positions());
    document.snapshot.embedding = earlier.embedding;
    document.snapshot.diagram = earlier.diagram;
}

Document withGroupRequest(const Document& document, GroupRequest request,
                          const Progress& progress) {
    if (request == document.dataset.groupRequest) return document;
    const bool keepsColumns = request.columns == document.dataset.groupRequest.columns;
    Document after = keepsColumns ? document : withAllOpened(document, progress);
    if (!keepsColumns) after.style.regionNames.clear();
    after.dataset.setGroupRequest(std::move(request));
    meetGroupRequest(after, progress);
    moveTypedNames(document.snapshot, after);
    if (keepsColumns && document.snapshot.isComplete())
        after.style.colours = coloursOfSuccessors(document, after, progress);
    return after;
}

}  // namespace strata
