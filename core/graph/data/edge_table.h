#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "core/graph/edge_list.h"

namespace strata {

/// Every edge as its source listed it, with loops and repeats. An edge's identity is its row. Here
/// a weight may be 0 or negative, and is NaN where it is missing.
struct EdgeTable : EdgeList {
    std::vector<bool> directions{};  ///< Whether each edge is directed. Empty if none is.
    /// Whether each edge is undirected and listed from both ends, so that two rows count as one.
    bool isMirrored = false;

    std::size_t size() const { return edges.size(); }
    bool isDirected(std::size_t row) const { return !directions.empty() && directions[row]; }
    bool isLoop(std::size_t row) const { return edges[row].from == edges[row].to; }
    /// False for the second half of a mirrored table.
    bool counts(std::size_t row) const { return !isMirrored || edges[row].from <= edges[row].to; }
    /// The weight, or 1 if there is none. It is bounded so that sums and products stay finite.
    double strengthOf(std::size_t row) const {
        return weights.empty() || std::isnan(weights[row])
                   ? 1
                   : std::clamp(weights[row], -1e100, 1e100);
    }

    EdgeTable selected(std::span<const Vertex> rows) const;
};

/// How the edges between two vertices become the one weight that a layout sees.
enum class Repeats {
    Auto,  ///< Like Sum, but a graph with neither weights nor repeats stays unweighted.
    Sum,
    Count,
    Greatest,
    None,  ///< Every pair has the weight 1.
};
inline constexpr std::array repeatsNames{"auto", "sum", "count", "greatest", "none"};

/// The edges of a simple graph, in the order of forEdges().
EdgeTable tableOf(const GraphView& graph);

/// The weight of a pair once one more edge is merged into it. NaN stands for none so far.
double withEdge(double weight, const EdgeTable& table, std::size_t row, Repeats repeats);

/// For each arc of `pairs`, which joins all that the table joins, the weight that was listed in its
/// direction, or NaN if none was. With `spreadsUndirected`, an undirected edge counts both ways.
std::vector<double> outwardWeights(const GraphView& pairs, const EdgeTable& table, Repeats repeats,
                                   bool spreadsUndirected);

/// The solvers' graph: an edge for each pair that the table joins. A pair whose weight comes to 0
/// is as weak as the weakest, and a negative one is so weak that it only keeps its component whole.
Graph simpleGraphOf(const EdgeTable& table, Repeats repeats, MergeCounts* counts = nullptr,
                    const Progress& progress = {});

/// Finds the rows behind each edge of the simple graph, in rising order.
class PairRows {
public:
    PairRows(const GraphView& pairs, const EdgeTable& table);

    /// For an arc from a lower vertex to a higher one.
    std::span<const Vertex> along(Arc arc) const {
        return std::span(rows_).subspan(starts_[arc], starts_[arc + 1] - starts_[arc]);
    }
    std::span<const Vertex> loopsAt(Vertex v) const { return along(arcCount_ + v); }

private:
    Arc arcCount_;
    std::vector<Vertex> starts_;
    std::vector<Vertex> rows_;
};

}  // namespace strata
