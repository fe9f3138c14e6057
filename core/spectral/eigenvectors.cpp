#include "core/spectral/eigenvectors.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <Spectra/SymEigsSolver.h>

#include "core/graph/edge_list.h"
#include "core/graph/partition.h"
#include "core/spectral/laplacian_solver.h"
#include "core/support/memory.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A copy whose weights have mean 1 and span no more than doubles can tell apart in a sum. A graph
/// in pieces, as an aggregate can be, is tied together weakly.
Graph conditioned(const GraphView& graph) {
    EdgeList list{graph.vertexCount()};
    const double mean = graph.meanWeight();
    graph.forEdges([&](Vertex u, Vertex v, double weight) {
        list.edges.push_back({u, v});
        if (graph.isWeighted()) list.weights.push_back(std::max(weight / mean, 1e-9));
    });
    const Partition pieces = connectedComponents(graph);
    for (Vertex piece = 1; piece < pieces.partCount(); ++piece) {
        list.weights.resize(list.edges.size(), 1);
        list.edges.push_back({pieces.members(piece - 1).back(), pieces.members(piece).front()});
        list.weights.push_back(0.5);
    }
    return buildGraph(list);
}

/// The inverse of S = R^-1 L R^-1, with R the root of M, on the space orthogonal to `known`.
class InverseOperator {
public:
    using Scalar = double;

    InverseOperator(const Graph& graph, const VectorXd& roots, const Progress& progress)
        : known(roots.normalized()), roots_(roots), progress_(progress), solver_(factorise(graph)) {
        if (!solver_) solver_ = makeMultigrid(graph, progress);
    }

    Index rows() const { return roots_.size(); }
    Index cols() const { return roots_.size(); }

    // NOLINTNEXTLINE(readability-identifier-naming): Spectra calls it by name
    void perform_op(const double* in, double* out) const {
        progress_.checkpoint();
        const auto size = static_cast<std::size_t>(rows());
        VectorXd right = Eigen::Map<const VectorXd>(in, rows());
        deflate(right);
        right.array() *= roots_.array();
        VectorXd solution(rows());
        solver_->solve({right.data(), size}, {solution.data(), size});
        solution.array() *= roots_.array();
        deflate(solution);
        std::ranges::copy(solution, out);
    }

    MatrixXd known;  ///< Orthonormal columns, of which the first is the null vector.

private:
    void deflate(VectorXd& vector) const {
        for (Index column = 0; column < known.cols(); ++column)
            vector -= known.col(column).dot(vector) * known.col(column);
    }

    const VectorXd& roots_;
    const Progress& progress_;
    std::unique_ptr<LaplacianSolver> solver_;
};

/// Appends the operator's `count` largest eigenpairs to `values` and to what it knows, unless the
/// largest is no more than `least`.
bool findMore(InverseOperator& inverse, Index count, double least, std::vector<double>& values) {
    Spectra::SymEigsSolver<InverseOperator> lanczos(inverse, count,
                                                    std::min(inverse.rows(), 2 * count + 10));
    VectorXd start(inverse.rows());
    Random random(values.size());
    for (double& entry : start) entry = random.uniform(-1, 1);
    lanczos.init(start.data());
    const Index found = lanczos.compute(Spectra::SortRule::LargestAlge, 300, 1e-5);
    const VectorXd more = lanczos.eigenvalues();
    if (found == 0 || more[0] <= least) return false;
    values.insert(values.end(), more.begin(), more.end());
    inverse.known.conservativeResize(Eigen::NoChange, inverse.known.cols() + found);
    inverse.known.rightCols(found) = lanczos.eigenvectors();
    return true;
}

Points modesByLanczos(const Graph& graph, VectorXd roots, std::size_t count,
                      const Progress& progress) {
    // With only a few distinct eigenvalues, as a star has, Spectra's Krylov space runs out and it
    // returns noise. Masses that differ in the eighth digit keep the eigenvalues apart.
    Random random(defaultSeed);
    for (double& root : roots) root *= 1 + random.uniform(-5e-8, 5e-8);
    InverseOperator inverse(graph, roots, progress);
    std::vector<double> values;
    while (values.size() < count) {  // Spectra returns only those that converged
        if (!findMore(inverse, static_cast<Index>(count - values.size()), 0, values))
            throw Error("the eigenvectors did not converge");
    }
    // Lanczos can miss the copies of a repeated eigenvalue, as a square grid has, so look again.
    std::vector<std::size_t> order;
    do {
        order.resize(values.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return values[i]; });
    } while (count > 1 && findMore(inverse, 1, values[order[count - 1]] * (1 + 1e-5), values));

    Points modes(graph.vertexCount(), count);
    for (Vertex v = 0; v < modes.rows(); ++v) {
        for (std::size_t i = 0; i < count; ++i)
            modes[v][i] = inverse.known(v, static_cast<Index>(order[i] + 1));
    }
    return modes;
}

Points modesDensely(const Graph& graph, const VectorXd& roots, std::size_t count) {
    const Vertex size = graph.vertexCount();
    Matrix<double> laplacian(size, size);
    for (Vertex v = 0; v < size; ++v) {
        laplacian[v][v] = weightedDegree(graph, v) / square(roots[v]);
        graph.forNeighbours(
            v, [&](Vertex u, double weight) { laplacian[v][u] = -weight / (roots[u] * roots[v]); });
    }
    const Eigenpairs pairs = symmetricEigenpairs(laplacian);
    Points modes(size, count);
    for (Vertex v = 0; v < size; ++v)
        std::copy_n(pairs.vectors[v].begin() + 1, std::min<std::size_t>(count, size - 1),
                    modes[v].begin());
    return modes;
}

}  // namespace

LaplacianModes laplacianModes(const GraphView& graph, std::size_t count, bool isNormalised,
                              const Progress& progress) {
    const Vertex size = graph.vertexCount();
    if (size <= 1) return {.values = {}, .vectors = {size, count}};
    requireMemory(8.0 * size * (6 * static_cast<double>(count) + 30), "this spectral embedding",
                  "use fewer dimensions, or force2vec");
    const Graph clean = conditioned(graph);
    VectorXd roots = VectorXd::Ones(size);
    for (Vertex v = 0; v < size && isNormalised; ++v)
        roots[v] = std::sqrt(weightedDegree(clean, v));
    const bool isSmall = size <= std::max<std::size_t>(150, 3 * count);
    LaplacianModes modes{.values = {},
                         .vectors = isSmall ? modesDensely(clean, roots, count)
                                            : modesByLanczos(clean, roots, count, progress)};

    const double totalMass = roots.squaredNorm();
    std::vector<double> x(size);
    for (std::size_t axis = 0; axis < std::min<std::size_t>(count, size - 1); ++axis) {
        // The sign is arbitrary, so fix it.
        const double factor = std::copysign(std::sqrt(totalMass), modes.vectors[0][axis]);
        for (Vertex v = 0; v < size; ++v) x[v] = modes.vectors[v][axis] *= factor / roots[v];
        const double value =
            parallelSum(size, [&](Vertex v) { return x[v] * laplacianAt(clean, x, v); }) /
            totalMass;
        const double squaredMiss = parallelSum(size, [&](Vertex v) {
            return square(laplacianAt(clean, x, v) / roots[v] - value * roots[v] * x[v]);
        });
        modes.residual =
            std::max(modes.residual, std::sqrt(squaredMiss / totalMass) / std::max(value, 1e-300));
        modes.values.push_back(isNormalised ? value : value * graph.meanWeight());
    }
    return modes;
}

}  // namespace strata
