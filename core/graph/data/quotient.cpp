#include "core/graph/data/quotient.h"

#include <map>
#include <numeric>
#include <set>

#include "core/graph/data/subgraph.h"

namespace strata {
namespace {

bool haveSameValue(const Attribute& column, Vertex a, Vertex b) {
    return column.texts() != nullptr ? column.texts()->codes()[a] == column.texts()->codes()[b]
                                     : (*column.numbers())[a] == (*column.numbers())[b];
}

/// The longest a/b that all the members' values start with.
std::string sharedPathOf(const Attribute& column, std::span<const Vertex> members) {
    std::string shared = column.text(members.front());
    for (const Vertex v : members) {
        const std::string own = column.text(v);
        while (!shared.empty() && own != shared && !own.starts_with(shared + '/')) {
            const std::size_t slash = shared.rfind('/');
            shared.resize(slash == std::string::npos ? 0 : slash);
        }
    }
    return shared;
}

/// The parent that is no member, or else the group itself, which then heads a group of its own.
std::string outerParentOf(const Dataset& dataset, const Attribute& parents,
                          const CollapsedGroup& group) {
    std::set<std::string> ids{""};
    for (const Vertex v : group.members) ids.insert(dataset.ids[v]);
    const auto outer = std::ranges::find_if(
        group.members, [&](Vertex v) { return !ids.contains(parents.text(v)); });
    return outer != group.members.end() ? parents.text(*outer) : group.id;
}

Attribute withSharedValues(const Dataset& dataset, const Attribute& column,
                           std::span<const CollapsedGroup> groups, bool holdsPaths) {
    std::vector<Vertex> rows(column.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<Vertex> spelt;
    Attribute::Texts texts;
    for (const CollapsedGroup& group : groups) {
        const Vertex first = group.members.front();
        if (!std::ranges::all_of(group.members,
                                 [&](Vertex v) { return haveSameValue(column, first, v); }))
            rows[first] = noVertex;
        if (column.role != Role::Label && column.role != Role::Parent &&
            !(holdsPaths && column.texts() != nullptr && rows[first] == noVertex))
            continue;
        spelt.push_back(first);
        texts.push_back(column.role == Role::Label    ? group.label
                        : column.role == Role::Parent ? outerParentOf(dataset, column, group)
                                                      : sharedPathOf(column, group.members));
    }
    const Attribute shared = column.selected(rows);
    return spelt.empty() ? shared : shared.replaced(spelt, {column.name, texts});
}

/// The column of an earlier collapse, or else a new one whose name no other has. Returns its index.
std::size_t provideTotals(Dataset& dataset, std::string name, Role role, double value) {
    std::vector<Attribute>& columns = dataset.attributes;
    const auto earlier = std::ranges::find_if(columns, [&](const Attribute& each) {
        return each.role == role && each.numbers() != nullptr;
    });
    if (earlier != columns.end()) return static_cast<std::size_t>(earlier - columns.begin());
    while (dataset.attribute(name) != nullptr) name += '_';
    Attribute& column =
        columns.emplace_back(name, Attribute::Numbers(dataset.graph->vertexCount(), value));
    column.role = role;
    column.origin = Origin::Edited;
    return columns.size() - 1;
}

/// Gives each group's first member the sum of its members' numbers, and what is `added` there.
Attribute withSums(const Attribute& column, std::span<const CollapsedGroup> groups,
                   std::span<const double> added) {
    std::vector<Vertex> rows;
    Attribute::Numbers sums;
    for (const CollapsedGroup& group : groups) {
        rows.push_back(group.members.front());
        double& sum = sums.emplace_back(added.empty() ? 0 : added[rows.back()]);
        for (const Vertex v : group.members)
            sum += std::isfinite((*column.numbers())[v]) ? (*column.numbers())[v] : 0;
    }
    return column.replaced(rows, {column.name, std::move(sums)});
}

/// Gives the dataset the summed edges, between the first members. `firstOf` is noVertex for a
/// vertex in no group. Returns the weight inside each group, by its first member.
std::vector<double> sumEdges(Dataset& dataset, std::span<const Vertex> firstOf) {
    const std::shared_ptr<const EdgeTable> table = dataset.edges();
    EdgeTable summed;
    summed.vertexCount = table->vertexCount;
    std::vector<double> inside(firstOf.size());
    std::map<std::pair<Edge, bool>, std::size_t> rowsOfPairs;
    std::vector<std::vector<Vertex>> sources(dataset.edgeAttributes.size());
    for (Vertex row = 0; row < table->size(); ++row) {
        if (!table->counts(row)) continue;
        const auto [from, to] = table->edges[row];
        const bool isMoved = firstOf[from] != noVertex || firstOf[to] != noVertex;
        Edge edge{std::min(from, firstOf[from]), std::min(to, firstOf[to])};
        if (isMoved && edge.from == edge.to) {
            inside[edge.from] += table->strengthOf(row);
            continue;
        }
        if (isMoved && !table->isDirected(row) && edge.from > edge.to)
            std::swap(edge.from, edge.to);
        const std::size_t own =
            isMoved ? rowsOfPairs.try_emplace({edge, table->isDirected(row)}, summed.size())
                          .first->second
                    : summed.size();
        if (own == summed.size()) {
            summed.edges.push_back(edge);
            summed.weights.push_back(0);
            if (dataset.isDirected()) summed.directions.push_back(table->isDirected(row));
            for (std::vector<Vertex>& rows : sources) rows.push_back(row);
        }
        summed.weights[own] += table->strengthOf(row);
        for (std::size_t i = 0; i < sources.size() && isMoved; ++i) {
            Vertex& source = sources[i][own];
            if (source != noVertex && !haveSameValue(dataset.edgeAttributes[i], source, row))
                source = noVertex;
        }
    }
    for (std::size_t i = 0; i < sources.size(); ++i)
        dataset.edgeAttributes[i] = dataset.edgeAttributes[i].selected(sources[i]);
    std::erase_if(dataset.edgeAttributes, [](const Attribute& column) {
        return column.role >= Role::Time && !column.hasValues();
    });
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(summed));
    return inside;
}

template <class T>
void moveToCentroids(std::shared_ptr<const Matrix<T>>& points,
                     std::span<const CollapsedGroup> groups) {
    if (!points) return;
    Matrix<T> moved = *points;
    for (const CollapsedGroup& group : groups) {
        const std::span<T> centroid = moved[group.members.front()];
        std::ranges::fill(centroid, 0);
        const T share = 1 / static_cast<T>(group.members.size());
        for (const Vertex v : group.members) {
            for (std::size_t axis = 0; axis < centroid.size(); ++axis)
                centroid[axis] += share * (*points)[v][axis];
        }
    }
    points = std::make_shared<const Matrix<T>>(std::move(moved));
}

}  // namespace

Dataset quotientOf(Dataset dataset, std::span<const CollapsedGroup> groups,
                   std::span<const std::string> pathColumns, const Progress& progress) {
    const Vertex count = dataset.graph->vertexCount();
    std::vector<Vertex> firstOf(count, noVertex);
    std::vector<std::string> ids = dataset.ids.spelt(count);
    for (const CollapsedGroup& group : groups) {
        for (const Vertex v : group.members) firstOf[v] = group.members.front();
        ids[group.members.front()] = group.id;
    }
    dataset.forgetMeasures();
    if (std::ranges::any_of(dataset.edgeAttributes,
                            [](const Attribute& column) { return column.role >= Role::Time; }))
        progress.note(
            "the edges of a collapsed group are summed over all time; for a span of it, filter the "
            "edges first");
    const std::vector<double> inside = sumEdges(dataset, firstOf);
    progress.checkpoint();
    const std::size_t counts = provideTotals(dataset, "members", Role::Members, 1);
    const std::size_t weights = provideTotals(dataset, "inside", Role::InnerWeight, 0);
    for (std::size_t i = 0; Attribute & column : dataset.attributes) {
        column = i == counts ? withSums(column, groups, {})
                 : i == weights
                     ? withSums(column, groups, inside)
                     : withSharedValues(dataset, column, groups,
                                        std::ranges::count(pathColumns, column.name) > 0);
        ++i;
    }
    moveToCentroids(dataset.positions, groups);
    moveToCentroids(dataset.sketch, groups);
    dataset.ids = VertexIds(std::move(ids));
    const Subgraph kept{indicesWhere(count, [&](Vertex v) { return firstOf[v] >= v; }),
                        indicesWhere(dataset.edgeCount(), [](Vertex) { return true; })};
    if (kept.vertices.size() < count) return subsetOf(std::move(dataset), kept, progress);
    dataset.setEdges(*dataset.listedEdges, dataset.repeats, progress);
    return dataset;
}

}  // namespace strata
