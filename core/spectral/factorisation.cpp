#include <cmath>
#include <vector>

#include <Eigen/SparseCholesky>

#include "core/graph/distances.h"
#include "core/spectral/laplacian_solver.h"

namespace strata {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

/// Small separators, and so little fill, go with long paths. The test avoids the ordering, which is
/// slow and cannot be cancelled, on graphs that are sure to fill in.
bool mayStaySparse(const GraphView& graph) {
    if (graph.vertexCount() <= 2000) return true;
    if (graph.edgeCount() > 3'000'000) return false;
    std::vector<float> hops(graph.vertexCount());
    ShortestPaths paths;
    paths.from(0, graph, hops);
    return hops[paths.reached().back()] >= std::sqrt(graph.vertexCount()) / 3;
}

/// L without its last row and column, which makes it definite.
Sparse groundedLaplacian(const GraphView& graph) {
    const Vertex size = graph.vertexCount() - 1;
    std::vector<Eigen::Triplet<double>> entries;
    for (Vertex v = 0; v < size; ++v) {
        entries.emplace_back(v, v, weightedDegree(graph, v));
        graph.forNeighbours(v, [&](Vertex u, double weight) {
            if (u < size) entries.emplace_back(u, v, -weight);
        });
    }
    Sparse laplacian(size, size);
    laplacian.setFromTriplets(entries.begin(), entries.end());
    return laplacian;
}

/// Counts the factor's entries along the elimination tree, without making them, and gives up as
/// soon as factorising would take more than about a second.
bool hasLittleFill(const Sparse& ordered) {
    const auto size = static_cast<std::size_t>(ordered.cols());
    std::vector<Vertex> parents(size, noVertex);
    std::vector<Vertex> seenIn(size, noVertex);
    std::vector<Vertex> columnCounts(size);
    double operations = 0;
    for (Vertex row = 0; row < size && operations < 1e9; ++row) {
        for (Sparse::InnerIterator entry(ordered, row); entry; ++entry) {
            for (auto column = static_cast<Vertex>(entry.index());
                 column < row && seenIn[column] != row; column = parents[column]) {
                if (parents[column] == noVertex) parents[column] = row;
                seenIn[column] = row;
                operations += ++columnCounts[column];
            }
        }
    }
    return operations < 1e9;
}

class Factorisation final : public LaplacianSolver {
public:
    bool compute(const GraphView& graph) {
        const Sparse laplacian = groundedLaplacian(graph);
        Eigen::AMDOrdering<int>()(laplacian.selfadjointView<Eigen::Lower>(), inverseOrder_);
        Sparse ordered;
        ordered = laplacian.selfadjointView<Eigen::Lower>().twistedBy(inverseOrder_.inverse());
        if (!hasLittleFill(ordered)) return false;
        factor_.compute(ordered);
        return factor_.info() == Eigen::Success;
    }

    void solve(std::span<const double> b, std::span<double> x) override {
        const Eigen::Index size = inverseOrder_.size();
        ordered_ = inverseOrder_.transpose() * Eigen::Map<const Eigen::VectorXd>(b.data(), size);
        ordered_ = factor_.solve(ordered_).eval();
        Eigen::Map<Eigen::VectorXd>(x.data(), size) = inverseOrder_ * ordered_;
        x.back() = 0;
    }

private:
    Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> inverseOrder_;
    Eigen::SimplicialLDLT<Sparse, Eigen::Upper, Eigen::NaturalOrdering<int>> factor_;
    Eigen::VectorXd ordered_;
};

}  // namespace

std::unique_ptr<LaplacianSolver> factorise(const GraphView& graph) {
    if (!mayStaySparse(graph)) return nullptr;
    auto solver = std::make_unique<Factorisation>();
    return solver->compute(graph) ? std::move(solver) : nullptr;
}

}  // namespace strata
