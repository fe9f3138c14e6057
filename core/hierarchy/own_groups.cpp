#include "core/hierarchy/own_groups.h"

#include <map>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "core/hierarchy/group_paths.h"
#include "core/support/named.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Divides the vertices ever more finely, by one name of one column's paths at a time.
class GroupDivider {
public:
    explicit GroupDivider(const Dataset& dataset)
        : counts_(dataset.memberCounts()), groupOf_(dataset.graph->vertexCount()) {}

    void divideBy(const GroupPaths& column) {
        std::size_t deepest = 1;
        std::size_t shared = column.paths.empty() ? 0 : column.paths[0].names.size();
        for (const GroupPaths::Path& path : column.paths) {
            deepest = std::max(deepest, path.names.size());
            shared = std::min(shared, sharedNames(path, column.paths[0]));
        }
        const std::size_t first = std::min(shared, deepest - 1);
        for (std::size_t depth = first; depth < deepest; ++depth)
            divideAt(column, depth, depth == first);
    }

    OwnGroups finish() {
        // Each level so far holds its groups' parents, which the level above it is to list.
        std::ranges::reverse(levels_);
        for (OwnGroups::Level& level : levels_) std::swap(level.groupOf, groupOf_);
        return {std::move(levels_)};
    }

private:
    struct Group {
        Vertex parent = 0;
        const GroupPaths::Path* path = nullptr;  ///< That of its first member.
        std::size_t sharedDepth = 0;  ///< How many names of that path all its members have.
        double size = 0;
    };

    static std::size_t sharedNames(const GroupPaths::Path& a, const GroupPaths::Path& b) {
        return static_cast<std::size_t>(std::ranges::mismatch(a.names, b.names).in1 -
                                        a.names.begin());
    }

    GivenName nameOf(const Group& group, std::size_t depth) const {
        if (group.path == nullptr) return {noValueName, noValueName, true};
        const std::span<const std::string> all = group.path->names;
        const std::span<const std::string> names = all.first(group.sharedDepth);
        return {
            names.size() == all.size() ? group.path->text : joined(names, "/"),
            depth < names.size() ? joined(names.subspan(depth), "/") : "rest of " + names.back()};
    }

    /// A value that stands under several parents, as a team may, gets its parent's name in front.
    void tellApart(OwnGroups::Level& level) const {
        std::map<std::string, int> uses;
        for (const GivenName& given : level.names) ++uses[given.name];
        std::set<std::string> taken;
        for (Vertex group = 0; GivenName & given : level.names) {
            if (uses[given.name] > 1 && !levels_.empty())
                given.name = levels_.back().names[level.groupOf[group]].name + '/' + given.name;
            const std::string wanted = given.name;
            for (int copy = 2; !taken.insert(given.name).second; ++copy)
                given.name = fmt::format("{} ({})", wanted, copy);
            ++group;
        }
    }

    void divideAt(const GroupPaths& column, std::size_t depth, bool startsColumn) {
        // A path that has ended has the code 1, and a missing one 0.
        IdTable names;
        std::vector<Vertex> codes;
        codes.reserve(column.paths.size());
        for (const GroupPaths::Path& path : column.paths)
            codes.push_back(depth < path.names.size() ? 2 + names.intern(path.names[depth]) : 1);
        std::map<std::pair<Vertex, Vertex>, Vertex> numbers;
        std::vector<Group> groups;
        std::vector<Vertex> groupOf(groupOf_.size());
        for (Vertex v = 0; v < groupOf.size(); ++v) {
            const Vertex index = column.pathOf[v];
            const GroupPaths::Path* path = index == noVertex ? nullptr : &column.paths[index];
            const auto [entry, isNew] = numbers.try_emplace(
                {groupOf_[v], path != nullptr ? codes[index] : 0}, groups.size());
            if (isNew)
                groups.push_back({groupOf_[v], path, path != nullptr ? path->names.size() : 0});
            Group& group = groups[groupOf[v] = entry->second];
            group.size += memberCountOf(counts_, v);
            if (path != nullptr && path != group.path)
                group.sharedDepth = std::min(group.sharedDepth, sharedNames(*path, *group.path));
        }
        if (!startsColumn && groups.size() == levels_.back().names.size()) return;

        std::vector<Vertex> order(groups.size());
        std::iota(order.begin(), order.end(), 0);
        std::vector<GivenName> given;
        given.reserve(groups.size());
        for (const Group& group : groups) given.push_back(nameOf(group, depth));
        std::ranges::stable_sort(order, {}, [&](Vertex g) {
            return std::tuple<bool, double, const std::string&>(given[g].isQuiet, -groups[g].size,
                                                                given[g].name);
        });
        OwnGroups::Level level;
        std::vector<Vertex> ranks(order.size());
        for (const Vertex g : order) {
            ranks[g] = static_cast<Vertex>(level.names.size());
            level.groupOf.push_back(groups[g].parent);
            level.names.push_back(given[g]);
        }
        if (!startsColumn) keepNamesOfUndivided(level);
        tellApart(level);
        std::ranges::transform(groupOf, groupOf_.begin(), [&](Vertex g) { return ranks[g]; });
        levels_.push_back(std::move(level));
    }

    /// A group whose paths do not part here is the same group on both levels.
    void keepNamesOfUndivided(OwnGroups::Level& level) const {
        std::vector<Vertex> children(levels_.back().names.size());
        for (const Vertex parent : level.groupOf) ++children[parent];
        for (Vertex group = 0; const Vertex parent : level.groupOf) {
            if (children[parent] == 1) level.names[group] = levels_.back().names[parent];
            ++group;
        }
    }

    const Attribute::Numbers* counts_;
    std::vector<Vertex> groupOf_;           ///< For each vertex, on the finest level so far.
    std::vector<OwnGroups::Level> levels_;  ///< The coarsest first.
};

}  // namespace

std::optional<OwnGroups> ownGroupsOf(const Dataset& dataset) {
    if (dataset.groupRequest.columns.empty() || dataset.graph->vertexCount() == 0)
        return std::nullopt;
    GroupDivider divider(dataset);
    for (const std::string& column : dataset.groupRequest.columns) {
        const std::optional<GroupPaths> paths = groupPathsOf(dataset, column);
        if (!paths) return std::nullopt;
        divider.divideBy(*paths);
    }
    return divider.finish();
}

void checkGroupColumns(const Dataset& dataset) {
    for (const std::string& column : dataset.groupRequest.columns) {
        const std::optional<GroupPaths> paths = groupPathsOf(dataset, column);
        if (!paths) {
            Dataset own = dataset;
            own.forgetMeasures();
            throw UsageError("--group-by needs a column of the data: " +
                                 unknownNameMessage("column", column, namesOf(own.attributes)),
                             "group-by");
        }
        if (paths->paths.empty() && dataset.graph->vertexCount() > 0)
            throw UsageError(
                "--group-by cannot use " + inQuotes(column) + ", since no vertex has a value there",
                "group-by");
        // A few single values among many missing ones do no harm.
        if (areNearlyUnique(*paths, dataset) &&
            paths->paths.size() > std::min<std::size_t>(paths->pathOf.size() / 2, 100))
            throw UsageError(fmt::format("--group-by cannot use {}: it has {} different values for "
                                         "{}, so nearly every vertex would be a group of its own",
                                         inQuotes(column), withCommas(paths->paths.size()),
                                         counted(paths->pathOf.size(), "vertex", "vertices")),
                             "group-by");
    }
}

bool meetsGroupRequest(const Hierarchy& hierarchy, const Dataset& dataset) {
    const Grouping& grouping = hierarchy.grouping();
    if (grouping.kind != Grouping::Kind::Aggregates &&
        grouping.resolution != dataset.groupRequest.resolution)
        return false;
    const std::optional<OwnGroups> groups = ownGroupsOf(dataset);
    if (!groups || !hierarchy.hasOwnGroups()) return !groups && !hierarchy.hasOwnGroups();
    if (grouping.level + groups->levels.size() != hierarchy.levelCount()) return false;
    for (std::size_t level = grouping.level; const OwnGroups::Level& own : groups->levels) {
        const bool hasSameMembers =
            level == grouping.level
                ? own.groupOf == hierarchy.aggregatesOfInput(level)
                : std::ranges::equal(own.groupOf, hierarchy.partition(level - 1).labels());
        if (!hasSameMembers || !std::ranges::equal(own.names, hierarchy.names(level++)))
            return false;
    }
    return true;
}

}  // namespace strata
