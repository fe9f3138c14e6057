#include "ui/panels/groups/group_commands.h"

#include "core/document/collapse_edits.h"
#include "core/document/regrouping.h"
#include "core/hierarchy/own_groups.h"
#include "core/steps/collapsing.h"
#include "core/steps/targets.h"

namespace strata {

Edit groupingEdit(const GroupRequest& request) {
    const auto apply = [request](const Document& before, const Progress& progress) {
        const Snapshot& earlier = before.snapshot;
        Document after = withGroupRequest(before, request, progress);
        const bool hasOtherColumns = request.columns != before.dataset.groupRequest.columns;
        if (hasOtherColumns) checkGroupColumns(after.dataset);
        if (const Attribute* colours = after.dataset.attribute(after.style.colourBy);
            hasOtherColumns && colours != nullptr && colours->role == Role::Colour)
            after.style.colourBy.clear();  // the groups come before the colours that the file gave
        const bool isAtGivenPlaces =
            after.snapshot.isComplete() && hasGivenPlaces(after.dataset, after.snapshot);
        if ((hasOtherColumns && !isAtGivenPlaces) ||
            (earlier.grownLevels > 0 && after.snapshot.grownLevels == 0)) {
            after.snapshot = {};
            after.request.pins = nullptr;
        }
        return after;
    };
    return {QObject::tr("Grouping"), apply};
}

void collapseSelected(Workspace& workspace) {
    const Selection selection = workspace.document.selection();
    const std::shared_ptr<const Hierarchy> hierarchy = workspace.document.snapshot().hierarchy;
    const auto apply = [selection, hierarchy](const Document& document, const Progress& progress) {
        if (document.snapshot.hierarchy != hierarchy)
            throw UsageError("the groups have changed, so select one again");
        const std::size_t level = selection.level > 0 ? selection.level : hierarchy->groupLevel();
        if (level == 0) throw UsageError("the graph has no groups to collapse");
        std::vector<Vertex> aggregates;
        aggregates.reserve(selection.nodes.size());
        for (const Vertex v : selection.nodes)
            aggregates.push_back(hierarchy->ancestor(selection.level, v, level));
        return withCollapsed(document, level, distinct(std::move(aggregates)), progress);
    };
    workspace.editor.submit({QObject::tr("Collapse"), apply});
}

void collapseAll(Workspace& workspace) {
    workspace.editor.submit(stepEdit(stepOf(collapseAllKind)));
}

void openSelected(Workspace& workspace) {
    workspace.editor.submit(
        {QObject::tr("Open"), [ids = workspace.document.selectedIds()](const Document& document,
                                                                       const Progress& progress) {
             return withOpened(document, ids, progress);
         }});
}

void openAll(Workspace& workspace) {
    workspace.editor.submit({QObject::tr("Open"), withAllOpened});
}

}  // namespace strata
