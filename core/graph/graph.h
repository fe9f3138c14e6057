#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "core/support/aligned_vector.h"
#include "core/support/prefetch.h"

namespace strata {

using Vertex = std::uint32_t;
inline constexpr Vertex noVertex = std::numeric_limits<Vertex>::max();

/// One number for a pair of vertices, the same in either order.
constexpr std::uint64_t keyOfPair(Vertex a, Vertex b) {
    return std::uint64_t{std::min(a, b)} << 32U | std::max(a, b);
}

/// An index into a graph's adjacency arrays. An edge is two arcs, one from each end.
using Arc = std::size_t;

/// The arrays of an undirected graph in compressed sparse row form.
struct Adjacency {
    AlignedVector<Arc> offsets{0};    ///< Vertex v owns the arcs from offsets[v] to offsets[v + 1].
    AlignedVector<Vertex> targets{};  ///< No vertex is its own target, and none is listed twice.
    AlignedVector<double> weights{};  ///< Positive, one for each arc. Empty if all are 1.
    AlignedVector<double> loops{};  ///< The edge weight inside each aggregate. Empty if all are 0.
};

/// Read access to adjacency arrays that something else owns. Pass it by value or reference.
class GraphView {
public:
    GraphView() = default;
    explicit GraphView(const Adjacency& arrays)
        : offsets_(arrays.offsets),
          targets_(arrays.targets),
          weights_(arrays.weights),
          loops_(arrays.loops) {}

    Vertex vertexCount() const {
        return offsets_.empty() ? 0 : static_cast<Vertex>(offsets_.size() - 1);
    }
    std::size_t edgeCount() const { return targets_.size() / 2; }
    std::size_t arcCount() const { return targets_.size(); }
    bool isWeighted() const { return !weights_.empty(); }
    bool hasLoops() const { return !loops_.empty(); }

    Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets_[v + 1] - offsets_[v]); }
    std::span<const Vertex> neighbours(Vertex v) const {
        return targets_.subspan(offsets_[v], degree(v));
    }

    /// Calls visit(neighbour, weight) for each edge at `v`.
    template <class Visit>
    void forNeighbours(Vertex v, const Visit& visit) const {
        const Arc end = offsets_[v + 1];
        for (Arc arc = offsets_[v]; arc < end; ++arc) visit(targets_[arc], weight(arc));
    }

    /// Prefetches the first arcs of `v`, for a loop that visits vertices out of order.
    void prefetchArcs(Vertex v) const {
        const Arc first = offsets_[v];
        const Arc last = offsets_[v + 1];
        for (const Arc arc : {first, std::min(first + 16, last), std::min(first + 32, last)})
            prefetch(targets_.data() + arc);
        if (isWeighted()) prefetch(weights_.data() + first);
    }

    /// For a loop over `vertices` that has reached `index`, and that reads `values` at their
    /// neighbours. Prefetches the offsets, the arcs and the values, each a few vertices ahead.
    template <class T>
    void prefetchAhead(std::span<const Vertex> vertices, std::size_t index, const T* values) const {
        constexpr std::size_t lead = 4;
        if (index + 3 * lead >= vertices.size()) return;
        prefetch(&offsets_[vertices[index + 3 * lead]]);
        prefetchArcs(vertices[index + 2 * lead]);
        for (const Vertex u : neighbours(vertices[index + lead])) prefetch(values + u);
    }

    /// Calls visit(u, v, weight) once for each edge, with u < v.
    template <class Visit>
    void forEdges(const Visit& visit) const {
        for (Vertex u = 0; u < vertexCount(); ++u) {
            forNeighbours(u, [&](Vertex v, double w) {
                if (u < v) visit(u, v, w);
            });
        }
    }

    /// The arc of an edge that exists. It needs neighbours in rising order, as buildGraph() leaves
    /// them.
    Arc arcBetween(Vertex from, Vertex to) const;

    double weight(Arc arc) const { return weights_.empty() ? 1 : weights_[arc]; }
    double loop(Vertex v) const { return loops_.empty() ? 0 : loops_[v]; }

    /// The weighted degree, in which a loop counts twice. Coarsening adds volumes up exactly.
    double volume(Vertex v) const;

    double meanDegree() const {
        return vertexCount() > 0 ? static_cast<double>(arcCount()) / vertexCount() : 0;
    }
    /// The share of all pairs that are joined. 0 if there are none.
    double density() const { return vertexCount() > 1 ? meanDegree() / (vertexCount() - 1) : 0; }

    /// The sum of the edges' weights, without loops.
    double totalWeight() const;
    /// 1 if there are no edges.
    double meanWeight() const;

    std::span<const Arc> offsets() const { return offsets_; }
    std::span<const Vertex> targets() const { return targets_; }

private:
    std::span<const Arc> offsets_;
    std::span<const Vertex> targets_;
    std::span<const double> weights_;
    std::span<const double> loops_;
};

/// An immutable, undirected, weighted graph that owns its arrays. Share it; it is not copied.
class Graph : public GraphView {
public:
    Graph() : Graph(Adjacency{}) {}
    explicit Graph(Adjacency arrays);

    // Moving a vector leaves its elements in place, so the view stays valid.
    Graph(Graph&&) = default;
    Graph& operator=(Graph&&) = default;
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;
    ~Graph() = default;

private:
    Adjacency arrays_;
};

}  // namespace strata
