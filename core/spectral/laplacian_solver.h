#pragma once

#include <memory>
#include <span>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// Solves L x = b on one connected graph, for many b that sum to 0. A constant in x is arbitrary.
class LaplacianSolver {
public:
    LaplacianSolver() = default;
    LaplacianSolver(const LaplacianSolver&) = delete;
    LaplacianSolver& operator=(const LaplacianSolver&) = delete;
    virtual ~LaplacianSolver() = default;

    virtual void solve(std::span<const double> b, std::span<double> x) = 0;
};

/// By a sparse Cholesky factorisation. Null if that would fill in, as it does on social graphs.
std::unique_ptr<LaplacianSolver> factorise(const GraphView& graph);

/// By conjugate gradients under an aggregation multigrid, in O(edges) memory.
std::unique_ptr<LaplacianSolver> makeMultigrid(const GraphView& graph, const Progress& progress);

/// (L x)[v]. Loops play no part.
inline double laplacianAt(const GraphView& graph, std::span<const double> x, Vertex v) {
    double sum = 0;
    graph.forNeighbours(v, [&](Vertex u, double weight) { sum += weight * (x[v] - x[u]); });
    return sum;
}

inline double weightedDegree(const GraphView& graph, Vertex v) {
    double sum = 0;
    graph.forNeighbours(v, [&](Vertex, double weight) { sum += weight; });
    return sum;
}

}  // namespace strata
