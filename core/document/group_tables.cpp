#include "core/document/group_tables.h"

#include <set>

#include <fmt/format.h>

#include "core/document/measuring.h"
#include "core/io/csv.h"
#include "core/regions/region_shapes.h"
#include "core/support/text.h"

namespace strata {
namespace {

void addLeaders(const Partition& groups, std::span<const double> weightsInside, const Names& names,
                std::span<GroupRow> rows) {
    constexpr std::size_t mostLeaders = 3;
    for (GroupRow& row : rows) {
        const std::span<const Vertex> members = groups.members(row.node.index);
        std::vector<Vertex> leaders(std::min(mostLeaders, members.size()));
        const auto rankOf = [&](Vertex v) { return std::pair(-weightsInside[v], v); };
        std::ranges::partial_sort_copy(members, leaders, {}, rankOf, rankOf);
        for (const Vertex v : leaders) row.leaders.push_back(names.of({0, v}));
    }
}

std::vector<GroupRow> groupRowsOn(const Hierarchy& hierarchy, std::size_t level,
                                  const EdgeTable& table, const Names& names) {
    const Partition groups(hierarchy.aggregatesOfInput(level));
    std::vector<GroupRow> rows;
    for (Vertex group = 0; std::string & name : distinctNames(names, hierarchy, level)) {
        rows.push_back(
            {{level, group},
             std::move(name),
             level < hierarchy.topLevel() ? hierarchy.partition(level).partOf(group) : noVertex,
             groups.sizeOf(group)});
        ++group;
    }
    std::vector<double> weightsInside(groups.vertexCount());
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (!table.counts(row)) continue;
        const double weight = table.strengthOf(row);
        const auto [from, to] = table.edges[row];
        const bool isInside = groups.partOf(from) == groups.partOf(to);
        if (isInside) rows[groups.partOf(from)].inside += weight;
        for (const Vertex end : {from, to})
            (isInside ? weightsInside[end] : rows[groups.partOf(end)].leaving) += weight;
    }
    addLeaders(groups, weightsInside, names, rows);
    return rows;
}

}  // namespace

std::vector<std::string> distinctNames(const Names& names, const Hierarchy& hierarchy,
                                       std::size_t level) {
    std::vector<std::string> all(hierarchy.graph(level).vertexCount());
    std::set<std::string> taken;
    for (Vertex v = 0; v < all.size(); ++v) {
        for (all[v] = names.inFull({level, v}); !taken.insert(all[v]).second;)
            all[v] += fmt::format(" ({})", v + 1);
    }
    return all;
}

std::vector<GroupRow> groupRowsOf(const Document& document, const Progress& progress) {
    const Hierarchy& hierarchy = *document.snapshot.hierarchy;
    const Names names(document.dataset, document.snapshot.hierarchy, document.style, progress);
    const std::shared_ptr<const EdgeTable> table = datasetInSpan(document, progress).edges();
    std::vector<GroupRow> rows;
    for (std::size_t level = hierarchy.topLevel(); level >= finestRegionLevel(hierarchy); --level) {
        progress.checkpoint();
        std::ranges::move(groupRowsOn(hierarchy, level, *table, names), std::back_inserter(rows));
    }
    return rows;
}

bool MixingTable::listsAllPairs() const {
    constexpr std::size_t mostGroups = 1000;
    return names.size() <= mostGroups;
}

std::vector<Edge> MixingTable::pairs() const {
    std::vector<Edge> listed;
    if (!listsAllPairs()) {
        for (const auto& [pair, ties] : mixing.ties()) listed.push_back(pair);
        return listed;
    }
    for (Vertex source = 0; source < names.size(); ++source) {
        for (Vertex target = mixing.isDirected() ? 0 : source; target < names.size(); ++target)
            listed.push_back({source, target});
    }
    return listed;
}

MixingTable mixingTableOf(const Document& document, const Progress& progress) {
    const Hierarchy& hierarchy = *document.snapshot.hierarchy;
    const std::size_t level = hierarchy.groupLevel();
    const Names names(document.dataset, document.snapshot.hierarchy, document.style, progress);
    return {distinctNames(names, hierarchy, level),
            {datasetInSpan(document, progress), hierarchy.aggregatesOfInput(level),
             hierarchy.graph(level).vertexCount()}};
}

std::string csvOf(std::span<const GroupRow> rows) {
    std::string text = "level,id,name,parent,size,inside,leaving,leaders\n";
    for (const GroupRow& row : rows) {
        appendCsvCell(text += fmt::format("{},{},", row.node.level, row.node.index + 1), row.name);
        text += fmt::format(",{},{},", row.parent == noVertex ? "" : std::to_string(row.parent + 1),
                            row.size);
        appendNumber(text, row.inside);
        appendNumber(text += ',', row.leaving);
        appendCsvCell(text += ',', joined(row.leaders, "; "));
        text += '\n';
    }
    return text;
}

std::string csvOf(const MixingTable& table) {
    std::string text = "source,target,edges,weight,expected\n";
    for (const auto [source, target] : table.pairs()) {
        const Mixing::Ties ties = table.mixing.between(source, target);
        appendCsvId(text, table.names[source]);
        appendCsvId(text += ',', table.names[target]);
        appendNumber(text += fmt::format(",{},", ties.edges), ties.weight);
        appendNumber(text += ',', table.mixing.expectedBetween(source, target));
        text += '\n';
    }
    return text;
}

}  // namespace strata
