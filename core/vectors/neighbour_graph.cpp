#include "core/vectors/neighbour_graph.h"

#include <cmath>
#include <numeric>

#include "core/graph/generated/geometric_graphs.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"
#include "core/vectors/principal_axes.h"

namespace strata {
namespace {

constexpr std::size_t sketchColumns = 32;

bool isUsable(RowState state) {
    return state == RowState::Whole || state == RowState::Filled;
}

/// Blocked products are so much faster than an inverted index that they win unless nearly all
/// values are 0.
bool staysSparse(const SparseRows& rows, const NeighbourRule& rule) {
    if (rule.needsCommonColumn) return true;
    const auto isMissing = [](SparseRows::Entry entry) { return std::isnan(entry.value); };
    return rule.metric != Metric::Correlation && rule.scaling != Scaling::Standard &&
           rule.radius == 0 && rows.columns() > 1024 &&
           20 * rows.entries.size() < rows.rows() * rows.columns() &&
           std::ranges::none_of(rows.entries, isMissing);
}

SparseRows toSparse(const Vectors& dense) {
    SparseRows sparse{dense.columns()};
    for (std::size_t row = 0; row < dense.rows(); ++row) {
        for (std::uint32_t column = 0; column < dense.columns(); ++column) {
            if (dense[row][column] != 0) sparse.entries.push_back({column, dense[row][column]});
        }
        sparse.offsets.push_back(sparse.entries.size());
    }
    return sparse;
}

/// Points that are ready for a search.
class Space {
public:
    Space(PointSet points, const NeighbourRule& rule)
        : rule_(rule),
          points_(inBestForm(std::move(points))),
          normalisation_(dense() == nullptr
                             ? Normalisation(std::get<SparseRows>(points_), rule.metric)
                             : Normalisation(*dense(), rule.metric,
                                             rule.scaling == Scaling::Auto && rule.radius > 0
                                                 ? Scaling::None
                                                 : rule.scaling)),
          states_(normalise(points_)) {
        for (Vertex row = 0; row < states_.size(); ++row) {
            if (dense() == nullptr || isUsable(states_[row])) originals_.push_back(row);
        }
        if (originals_.size() < states_.size()) points_ = selectedRows(*dense(), originals_);
    }

    /// The usable rows. Null if the points are sparse.
    const Vectors* dense() const { return std::get_if<Vectors>(&points_); }
    const Normalisation& normalisation() const { return normalisation_; }
    const std::vector<RowState>& states() const { return states_; }
    Vertex originalOf(Vertex row) const { return originals_[row]; }

    std::vector<RowState> normalise(PointSet& points) const {
        return std::visit([&](auto& rows) { return normalisation_.apply(rows); }, points);
    }

    NearestRows search(const Progress& progress) const { return search(points_, progress); }
    NearestRows search(const PointSet& queries, const Progress& progress) const {
        if (dense() != nullptr)
            return nearestRowsTo(std::get<Vectors>(queries), *dense(), rule_.count, progress);
        return nearestRowsTo(std::get<SparseRows>(queries), std::get<SparseRows>(points_),
                             rule_.count, rule_.metric == Metric::Cosine, progress);
    }

private:
    PointSet inBestForm(PointSet points) const {
        const auto* sparse = std::get_if<SparseRows>(&points);
        if (sparse != nullptr && !staysSparse(*sparse, rule_)) return toDense(*sparse);
        return points;
    }

    NeighbourRule rule_;
    PointSet points_;
    Normalisation normalisation_;
    std::vector<RowState> states_;
    std::vector<Vertex> originals_;
};

/// Gives each pair once, from its lower end and in rising order. `forPairs` calls its argument with
/// a row and a neighbour of it.
template <class ForPairs>
void addPairs(const Space& space, const ForPairs& forPairs, NeighbourGraph& graph) {
    std::vector<std::size_t> ends(graph.list.vertexCount + 1);
    forPairs([&](Vertex v, Neighbour near) { ++ends[std::min(v, near.row) + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    AlignedVector<Neighbour> higher(ends.back());
    forPairs([&](Vertex v, Neighbour near) {
        higher[ends[std::min(v, near.row)]++] = {near.squaredDistance, std::max(v, near.row)};
    });
    const auto listOf = [&](Vertex v) {
        return std::span(higher.data() + (v == 0 ? 0 : ends[v - 1]), higher.data() + ends[v]);
    };
    std::vector<std::size_t> firsts(ends.size());
    parallelFor(graph.list.vertexCount, [&](Vertex v) {
        const std::span<Neighbour> list = listOf(v);
        std::ranges::sort(list, {},
                          [](Neighbour near) { return std::pair(near.row, near.squaredDistance); });
        firsts[v + 1] = list.size() - std::ranges::unique(list, {}, &Neighbour::row).size();
    });
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    graph.list.edges.resize(firsts.back());
    graph.distances.resize(firsts.back());
    parallelFor(graph.list.vertexCount, [&](Vertex v) {
        for (std::size_t edge = firsts[v]; edge < firsts[v + 1]; ++edge) {
            const Neighbour near = listOf(v)[edge - firsts[v]];
            graph.list.edges[edge] = {space.originalOf(v), space.originalOf(near.row)};
            graph.distances[edge] = space.normalisation().distanceOf(near.squaredDistance);
        }
    });
}

void joinWithin(const Space& space, double radius, NeighbourGraph& graph,
                const Progress& progress) {
    const Points points = toDoubles(*space.dense());
    const double reach = space.normalisation().euclideanOf(radius);
    // Rounding to floats must not part two points that were just within the radius.
    const double largest =
        std::abs(std::ranges::max(points.values(), {}, [](double x) { return std::abs(x); }));
    const double rounding = std::min(1e-6 * reach + 1.2e-7 * largest, reach / 50);
    const EdgeList pairs = radiusGraph(points, reach + rounding, progress);
    const auto forPairs = [&](const auto& visit) {
        for (const auto [u, v] : pairs.edges)
            visit(u, Neighbour{static_cast<float>(squaredDistance(points[u], points[v])), v});
    };
    addPairs(space, forPairs, graph);
}

void joinNearest(const Space& space, NeighbourGraph& graph, const Progress& progress) {
    const NearestRows nearest = space.search(progress);
    graph.recall = nearest.recall;
    const auto forPairs = [&](const auto& visit) {
        for (Vertex v = 0; v < nearest.lists.rows(); ++v) {
            for (const Neighbour near : nearest.lists[v]) {
                if (near.row != Neighbour::noRow) visit(v, near);
            }
        }
    };
    addPairs(space, forPairs, graph);
}

Vectors sketchOf(const Space& space, const Progress& progress) {
    const Vectors& rows = *space.dense();
    const std::size_t columns = std::min(sketchColumns, rows.columns());
    Vectors usable = PrincipalAxes(rows, columns, progress).project(rows, columns, progress);
    if (usable.rows() == space.states().size()) return usable;
    Vectors all(space.states().size(), columns);
    for (Vertex row = 0; row < usable.rows(); ++row)
        std::ranges::copy(usable[row], all[space.originalOf(row)].begin());
    return all;
}

}  // namespace

std::size_t rowCountOf(const PointSet& points) {
    return std::visit([](const auto& rows) { return rows.rows(); }, points);
}

std::size_t columnCountOf(const PointSet& points) {
    return std::visit([](const auto& rows) { return rows.columns(); }, points);
}

NeighbourGraph neighbourGraphOf(PointSet points, const NeighbourRule& rule,
                                const Progress& progress) {
    NeighbourGraph graph{{static_cast<Vertex>(rowCountOf(points))}};
    const Space space(std::move(points), rule);
    graph.states = space.states();
    graph.isStandardised = space.normalisation().standardises();
    if (std::ranges::none_of(graph.states, isUsable)) return graph;
    if (rule.radius > 0) {
        joinWithin(space, rule.radius, graph, progress);
    } else {
        joinNearest(space, graph, progress);
    }
    if (space.dense() != nullptr) graph.sketch = sketchOf(space, progress);
    return graph;
}

Matches matchesAmong(PointSet points, PointSet queries, const NeighbourRule& rule,
                     const Progress& progress) {
    if (columnCountOf(queries) != columnCountOf(points))
        throw UsageError("the new rows have " + counted(columnCountOf(queries), "column") +
                         ", and the map's have " + withCommas(columnCountOf(points)));
    const Space space(std::move(points), rule);
    if (const auto* sparse = std::get_if<SparseRows>(&queries);
        sparse != nullptr && space.dense() != nullptr)
        queries = toDense(*sparse);
    if (const auto* dense = std::get_if<Vectors>(&queries);
        dense != nullptr && space.dense() == nullptr)
        queries = toSparse(*dense);
    const std::vector<RowState> states = space.normalise(queries);
    const Matrix<Neighbour> lists = space.search(queries, progress).lists;
    Matches matches{{lists.rows(), lists.columns()}, {lists.rows(), lists.columns()}};
    for (std::size_t i = 0; i < lists.values().size(); ++i) {
        const Neighbour near = lists.values()[i];
        const bool isFound = near.row != Neighbour::noRow && isUsable(states[i / lists.columns()]);
        matches.rows.values()[i] = isFound ? space.originalOf(near.row) : noVertex;
        matches.distances.values()[i] = space.normalisation().distanceOf(near.squaredDistance);
    }
    return matches;
}

}  // namespace strata
