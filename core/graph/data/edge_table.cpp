#include "core/graph/data/edge_table.h"

#include <numeric>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr double lightest = 1e-100;

/// NaN stands for no edge.
double merged(double a, double b, Repeats repeats) {
    if (std::isnan(a) || std::isnan(b) || repeats == Repeats::Greatest || repeats == Repeats::None)
        return std::fmax(a, b);
    return a + b;
}

/// The two directions of a directed pair are different edges, and no repeat.
bool hasRepeats(const EdgeTable& table, const MergeCounts& counts) {
    return counts.duplicates > (counts.mirrored || !table.directions.empty() ? counts.reversed : 0);
}

void replaceNonTies(std::span<double> weights) {
    constexpr double shareOfNegative = 0.01;
    double least = HUGE_VAL;
    for (const double weight : weights) least = weight > 0 ? std::min(least, weight) : least;
    for (double& weight : weights) {
        if (weight <= 0)
            weight = std::isinf(least) ? 1 : weight < 0 ? shareOfNegative * least : least;
        weight = std::max(weight, lightest);
    }
}

}  // namespace

EdgeTable EdgeTable::selected(std::span<const Vertex> rows) const {
    EdgeTable part{{vertexCount}};
    part.edges.reserve(rows.size());
    for (const Vertex row : rows) {
        part.edges.push_back(edges[row]);
        if (!weights.empty()) part.weights.push_back(weights[row]);
        if (!directions.empty()) part.directions.push_back(directions[row]);
    }
    return part;
}

EdgeTable tableOf(const GraphView& graph) {
    EdgeTable table{{graph.vertexCount()}};
    table.edges.reserve(graph.edgeCount());
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        table.edges.push_back({u, v});
        if (graph.isWeighted()) table.weights.push_back(weight);
    });
    return table;
}

double withEdge(double weight, const EdgeTable& table, std::size_t row, Repeats repeats) {
    const bool ignoresWeights = repeats == Repeats::Count || repeats == Repeats::None;
    return merged(weight, ignoresWeights ? 1 : table.strengthOf(row), repeats);
}

std::vector<double> outwardWeights(const GraphView& pairs, const EdgeTable& table, Repeats repeats,
                                   bool spreadsUndirected) {
    std::vector<double> weights(pairs.arcCount(), NAN);
    for (std::size_t row = 0; row < table.size(); ++row) {
        if (table.isLoop(row) || (spreadsUndirected && !table.counts(row))) continue;
        const auto add = [&](Vertex from, Vertex to) {
            double& weight = weights[pairs.arcBetween(from, to)];
            weight = withEdge(weight, table, row, repeats);
        };
        add(table.edges[row].from, table.edges[row].to);
        if (spreadsUndirected && !table.isDirected(row))
            add(table.edges[row].to, table.edges[row].from);
    }
    return weights;
}

Graph simpleGraphOf(const EdgeTable& table, Repeats repeats, MergeCounts* counts,
                    const Progress& progress) {
    MergeCounts unwanted;
    MergeCounts& found = counts != nullptr ? *counts : unwanted;
    const bool sums = repeats == Repeats::Auto || repeats == Repeats::Sum;
    const auto isUsual = [](double weight) { return weight >= lightest && weight <= 1 / lightest; };
    if (!table.weights.empty() && sums && std::ranges::all_of(table.weights, isUsual))
        return buildGraph(table, &found, progress);
    Graph pairs = table.weights.empty()
                      ? buildGraph(table, &found, progress)
                      : buildGraph({table.vertexCount, table.edges}, &found, progress);
    const bool areAllOne = repeats == Repeats::Auto
                               ? !hasRepeats(table, found)
                               : repeats == Repeats::Greatest || found.duplicates == 0;
    if (repeats == Repeats::None || (table.weights.empty() && areAllOne)) return pairs;

    const std::vector<double> outward = outwardWeights(pairs, table, repeats, false);
    Adjacency arrays{AlignedVector<Arc>(pairs.offsets()), AlignedVector<Vertex>(pairs.targets()),
                     AlignedVector<double>(pairs.arcCount())};
    const Arc lopsided = parallelSum(pairs.vertexCount(), [&](Vertex v) {
        Arc own = 0;
        for (Arc arc = pairs.offsets()[v]; arc < pairs.offsets()[v + 1]; ++arc) {
            const double inward = outward[pairs.arcBetween(pairs.targets()[arc], v)];
            arrays.weights[arc] = merged(outward[arc], inward, repeats);
            own += outward[arc] != inward ? 1 : 0;
        }
        return own;
    });
    found.mirrored = found.mirrored && lopsided == 0;
    if (found.mirrored) arrays.weights.assign(outward);
    replaceNonTies(arrays.weights);
    return Graph(std::move(arrays));
}

PairRows::PairRows(const GraphView& pairs, const EdgeTable& table)
    : arcCount_(pairs.arcCount()),
      starts_(arcCount_ + pairs.vertexCount() + 2),
      rows_(table.size()) {
    std::vector<Arc> places(table.size());
    parallelFor(table.size(), [&](std::size_t row) {
        const auto [low, high] = std::minmax(table.edges[row].from, table.edges[row].to);
        places[row] = low == high ? arcCount_ + low : pairs.arcBetween(low, high);
    });
    for (const Arc place : places) ++starts_[place + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Vertex row = 0; row < table.size(); ++row) rows_[starts_[places[row] + 1]++] = row;
}

}  // namespace strata
