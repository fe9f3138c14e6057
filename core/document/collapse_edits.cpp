#include "core/document/collapse_edits.h"

#include <set>

#include "core/document/group_tables.h"
#include "core/document/replay.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/own_groups.h"
#include "core/regions/region_shapes.h"
#include "core/steps/collapsing.h"

namespace strata {
namespace {

/// Adds a row for each member of the aggregates of a level that have a name in `names`.
void listMembers(const Dataset& dataset, const Hierarchy& hierarchy, std::size_t level,
                 std::span<const std::string> names, std::vector<StepRow>& rows) {
    for (Vertex v = 0; const Vertex aggregate : hierarchy.aggregatesOfInput(level)) {
        if (!names[aggregate].empty()) rows.push_back({names[aggregate], dataset.ids[v]});
        ++v;
    }
}

/// The levels that have names: the group level, those above it, and then those below.
std::vector<std::size_t> namedLevelsOf(const Hierarchy& hierarchy) {
    std::vector<std::size_t> levels;
    for (std::size_t level = hierarchy.groupLevel(); level <= hierarchy.topLevel(); ++level)
        levels.push_back(level);
    for (std::size_t level = hierarchy.groupLevel(); level > finestRegionLevel(hierarchy);)
        levels.push_back(--level);
    return levels;
}

/// Whether the step's own search finds a group by this name.
bool isOwnName(const Hierarchy& hierarchy, const std::string& name) {
    for (std::size_t level = hierarchy.topLevel(); hierarchy.isOwnLevel(level); --level) {
        const auto isCalledSo = [&](const GivenName& given) {
            return given.name == name || given.name.ends_with('/' + name);
        };
        if (std::ranges::any_of(hierarchy.names(level), isCalledSo)) return true;
    }
    return false;
}

/// False for the rest of a group, which has the name of the whole.
bool isFoundByName(const Hierarchy& hierarchy, Node node, const std::string& name) {
    if (!hierarchy.isOwnLevel(node.level) || hierarchy.names(node.level)[node.index].name != name)
        return false;
    for (std::size_t level = hierarchy.topLevel(); level > node.level; --level) {
        const std::span<const GivenName> names = hierarchy.names(level);
        const auto namesake = std::ranges::find(names, name, &GivenName::name);
        if (namesake != names.end())
            return hierarchy.sizes(level)[static_cast<std::size_t>(namesake - names.begin())] ==
                   hierarchy.sizes(node.level)[node.index];
    }
    return true;
}

/// The rows of a collapse but for those of the `opened` groups, which it takes out of that set.
std::vector<StepRow> rowsLeftBy(const Step& step, std::set<std::string>& opened) {
    std::set<std::string> own;
    std::vector<StepRow> rows;
    for (const auto& [member, id] : *step.report.collapsed) {
        own.insert(id);
        if (!opened.contains(id)) rows.push_back({id, member});
    }
    // Rows that are just names stay so, since they also take in members that come later.
    const auto isPlainName = [&](const StepRow& row) {
        return row[1].empty() && own.contains(row[0]);
    };
    if (step.rows().size() == own.size() && std::ranges::all_of(step.rows(), isPlainName)) {
        rows.assign(step.rows().begin(), step.rows().end());
        std::erase_if(rows, [&](const StepRow& row) { return opened.contains(row[0]); });
    }
    std::erase_if(opened, [&](const std::string& id) { return own.contains(id); });
    return rows;
}

}  // namespace

Step withMembersListed(Step step, const Dataset& dataset, const Style& style,
                       const Progress& progress) {
    if (!namesGroupsAlone(step)) return step;
    const bool isOfAll = step.kind == collapseAllKind;
    if (isOfAll && ownGroupsOf(dataset) && style.regionNames.empty()) return step;
    if (!ownGroupsOf(dataset)) checkGroupColumns(dataset);
    const std::shared_ptr<const Hierarchy> hierarchy = hierarchyOf(dataset, progress);
    if (hierarchy->grouping().kind == Grouping::Kind::None || hierarchy->topLevel() == 0)
        throw UsageError("the graph has no communities to collapse; --group-by gives it groups",
                         "group-by");
    std::vector<StepRow> rows;
    std::set<std::string> wanted;
    for (const StepRow& row : step.rows()) {
        if (row[1].empty() && !isOwnName(*hierarchy, row[0])) {
            wanted.insert(row[0]);
        } else {
            rows.push_back(row);
        }
    }
    if (!isOfAll && wanted.empty()) return step;
    const Names names(dataset, hierarchy, style, progress);
    for (const std::size_t level : namedLevelsOf(*hierarchy)) {
        std::vector<std::string> found = distinctNames(names, *hierarchy, level);
        for (std::string& name : found) {
            if (!isOfAll && wanted.erase(name) == 0) name.clear();
        }
        listMembers(dataset, *hierarchy, level, found, rows);
        if (wanted.empty()) break;
    }
    if (!wanted.empty())
        refuseGroupName(*wanted.begin(), distinctNames(names, *hierarchy, hierarchy->groupLevel()));
    Step listed = stepOf(collapseKind, {}, std::move(rows));
    listed.serial = step.serial;
    return listed;
}

Document withCollapsed(const Document& document, std::size_t level,
                       std::span<const Vertex> aggregates, const Progress& progress) {
    const Hierarchy& hierarchy = *document.snapshot.hierarchy;
    const std::vector<std::string> names =
        distinctNames({document.dataset, document.snapshot.hierarchy, document.style, progress},
                      hierarchy, level);
    std::vector<StepRow> rows;
    std::vector<std::string> listed(names.size());
    for (const Vertex v : aggregates) {
        if (isFoundByName(hierarchy, {level, v}, names[v])) {
            rows.push_back({names[v]});
        } else {
            listed[v] = names[v];
        }
    }
    listMembers(document.dataset, hierarchy, level, listed, rows);
    return withStep(document, stepOf(collapseKind, {}, std::move(rows)), progress);
}

Document withOpened(const Document& document, std::span<const std::string> ids,
                    const Progress& progress) {
    std::set<std::string> opened(ids.begin(), ids.end());
    std::vector<Step> steps = document.steps;
    bool opensAny = false;
    for (std::size_t i = steps.size(); i-- > 0;) {
        if (!steps[i].report.collapsed) continue;
        const std::size_t before = opened.size();
        std::vector<StepRow> rows = rowsLeftBy(steps[i], opened);
        if (opened.size() == before) continue;
        opensAny = true;
        steps[i] = stepOf(collapseKind, {}, std::move(rows));
        if (steps[i].rows().empty()) steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (!opensAny) throw UsageError("no collapsed group is selected");
    return withSteps(document, std::move(steps), progress);
}

Document withAllOpened(const Document& document, const Progress& progress) {
    std::vector<Step> steps = document.steps;
    std::erase_if(steps, isCollapse);
    return withSteps(document, std::move(steps), progress);
}

}  // namespace strata
