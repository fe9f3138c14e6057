#include "core/steps/collapsing.h"

#include <set>

#include "core/graph/data/quotient.h"
#include "core/hierarchy/group_paths.h"
#include "core/hierarchy/own_groups.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// All of a dataset's own groups, the coarsest first.
std::vector<CollapsedGroup> listOwnGroups(const Dataset& dataset, bool takesFinestOnly) {
    const std::optional<OwnGroups> own = ownGroupsOf(dataset);
    if (!own) throw UsageError("the graph is not grouped by a column", collapseKind);
    std::vector<Vertex> groupOf = own->levels.front().groupOf;
    std::vector<CollapsedGroup> all;
    // A collapsed group is not drawn inside its parent, so its label is its whole path, less the
    // root that all share.
    const GivenName& largest = own->levels.back().names.front();
    const std::string root =
        largest.name.ends_with(largest.label)
            ? largest.name.substr(0, largest.name.size() - largest.label.size())
            : "";
    for (const OwnGroups::Level& level :
         std::span(own->levels).first(takesFinestOnly ? 1 : own->levels.size())) {
        if (&level != &own->levels.front()) {
            for (Vertex& group : groupOf) group = level.groupOf[group];
        }
        std::vector<CollapsedGroup> groups;
        groups.reserve(level.names.size());
        for (const GivenName& given : level.names)
            groups.push_back({given.name,
                              given.name.substr(given.name.starts_with(root) ? root.size() : 0),
                              {}});
        for (Vertex v = 0; v < groupOf.size(); ++v) groups[groupOf[v]].members.push_back(v);
        all.insert(all.begin(), groups.begin(), groups.end());
    }
    return all;
}

CollapsedGroup ownGroupCalled(std::span<const CollapsedGroup> all, const std::string& name) {
    if (const auto named = std::ranges::find(all, name, &CollapsedGroup::id); named != all.end())
        return *named;
    std::set<std::string> labelled;
    for (const CollapsedGroup& group : all) {
        if (group.id.ends_with('/' + name)) labelled.insert(group.id);
    }
    if (labelled.size() == 1)
        return *std::ranges::find(all, *labelled.begin(), &CollapsedGroup::id);
    std::set<std::string> known;
    for (const CollapsedGroup& group : all) known.insert(group.id);
    const std::set<std::string>& offered = labelled.empty() ? known : labelled;
    refuseGroupName(name, std::vector(offered.begin(), offered.end()));
}

std::vector<CollapsedGroup> groupsOfRows(const StepContext& context) {
    const std::span<const StepRow> rows = context.step.rows();
    const std::vector<Vertex> members =
        findVertices(context.dataset, fieldOf(context.step, 1), true);
    const std::vector<CollapsedGroup> own = namesGroupsAlone(context.step)
                                                ? listOwnGroups(context.dataset, false)
                                                : std::vector<CollapsedGroup>();
    std::vector<CollapsedGroup> groups;
    std::map<std::string_view, std::size_t> listed;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::string& name = rows[i][0];
        if (name.empty()) throw UsageError("a group to collapse needs a name", collapseKind);
        if (rows[i][1].empty()) groups.push_back(ownGroupCalled(own, name));
        if (rows[i][1].empty() || members[i] == noVertex) continue;
        const auto [entry, isNew] = listed.try_emplace(name, groups.size());
        if (isNew) groups.push_back({name, name, {}});
        groups[entry->second].members.push_back(members[i]);
    }
    if (groups.empty()) throw UsageError("none of the members is in the graph", collapseKind);
    return groups;
}

/// A vertex goes to the largest group that names it, so a group inside another is passed over. An
/// id that another vertex has gets "(group)" after it.
void separateGroups(const Dataset& dataset, std::vector<CollapsedGroup>& groups) {
    std::ranges::stable_sort(groups, std::greater{},
                             [](const CollapsedGroup& group) { return group.members.size(); });
    std::vector<bool> isTaken(dataset.graph->vertexCount());
    for (CollapsedGroup& group : groups) {
        group.members = distinct(std::move(group.members));
        std::erase_if(group.members, [&](Vertex v) { return isTaken[v]; });
        for (const Vertex v : group.members) isTaken[v] = true;
    }
    std::erase_if(groups, [](const CollapsedGroup& group) { return group.members.empty(); });
    IdTable ids;
    for (Vertex v = 0; v < isTaken.size(); ++v) {
        if (!isTaken[v]) ids.intern(dataset.ids[v]);
    }
    for (CollapsedGroup& group : groups) {
        while (ids.find(group.id) != noVertex) group.id += " (group)";
        ids.intern(group.id);
    }
}

void collapseGroups(StepContext& context, std::vector<CollapsedGroup> groups) {
    Dataset& dataset = context.dataset;
    separateGroups(dataset, groups);
    Settings collapsed;
    for (const CollapsedGroup& group : groups) {
        for (const Vertex v : group.members) collapsed[dataset.ids[v]] = group.id;
    }
    context.report.collapsed = std::make_shared<const Settings>(std::move(collapsed));
    std::vector<std::string> pathColumns = dataset.groupRequest.columns;
    pathColumns.emplace_back(clusterPathColumn);
    dataset = quotientOf(dataset, groups, pathColumns, context.progress);
}

std::string describeCollapse(const Step& step) {
    std::set<std::string_view> names;
    for (const StepRow& row : step.rows()) names.insert(row[0]);
    return "Collapse " +
           (names.size() == 1 ? inQuotes(*names.begin()) : counted(names.size(), "group"));
}

}  // namespace

void refuseGroupName(const std::string& name, std::span<const std::string> known) {
    constexpr std::size_t mostListed = 12;
    if (known.size() <= mostListed)
        throw UsageError(unknownNameMessage("group", name, known), collapseKind);
    const auto alike = std::ranges::find_if(known, [&](const std::string& each) {
        return lowerCase(each).find(lowerCase(name)) != std::string::npos;
    });
    throw UsageError("unknown group " + inQuotes(name) +
                         (alike != known.end() ? "; did you mean " + inQuotes(*alike) + '?' : ".") +
                         " --group-table lists them all",
                     collapseKind);
}

bool namesGroupsAlone(const Step& step) {
    return step.kind == collapseAllKind ||
           (step.kind == collapseKind &&
            std::ranges::any_of(step.rows(), [](const StepRow& row) { return row[1].empty(); }));
}

std::vector<StepKind> collapseSteps() {
    return {{.name = collapseKind,
             .group = StepKind::Group::Collapse,
             .help = "Show a group or a community as one vertex, whose id is its name",
             .spelling = "NAME",
             .rowFields = {"name", "member"},
             .describe = describeCollapse,
             .apply = [](StepContext& context) { collapseGroups(context, groupsOfRows(context)); }},
            {.name = collapseAllKind,
             .group = StepKind::Group::Collapse,
             .help = "Show every group or community as one vertex",
             .describe = [](const Step&) { return std::string("Collapse all groups"); },
             .apply =
                 [](StepContext& context) {
                     collapseGroups(context, listOwnGroups(context.dataset, true));
                 }}};
}

}  // namespace strata
