#include <algorithm>
#include <deque>

#include "core/hierarchy/coarseners.h"
#include "core/spectral/laplacian_solver.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Vector = std::vector<double>;

double dot(std::span<const double> a, std::span<const double> b) {
    return parallelSum(
        a.size(), [&](std::size_t i) { return a[i] * b[i]; }, 8192);
}

/// Flexible conjugate gradients on every level, each preconditioned by smoothing and the level
/// above: Notay's K-cycle (2010). Contracting a graph gives exactly the coarse Laplacian.
class Multigrid final : public LaplacianSolver {
public:
    Multigrid(const GraphView& graph, const Progress& progress) : progress_(progress) {
        constexpr Vertex mostAtTop = 300;
        levels_.emplace_back(graph);
        while (levels_.back().graph.vertexCount() > mostAtTop) {
            Level& fine = levels_.back();
            fine.above = coarsenByMatching(
                {fine.graph, fine.graph.vertexCount() / 6, defaultSeed, progress});
            levels_.emplace_back(fine.above.graph);
        }
        if (levels_.back().graph.vertexCount() > 1) top_ = factorise(levels_.back().graph);
    }

    void solve(std::span<const double> b, std::span<double> x) override {
        Level& input = levels_.front();
        std::ranges::copy(b, input.residual.begin());
        const double tolerable = 1e-14 * dot(b, b);
        constexpr int mostIterations = 300;
        for (int iteration = 0; iteration < mostIterations; ++iteration) {
            progress_.checkpoint();
            improve(0, iteration == 0);
            if (dot(input.residual, input.residual) <= tolerable) break;
        }
        std::ranges::copy(input.solution, x.begin());
    }

private:
    struct Level {
        explicit Level(const GraphView& source) : graph(source) {
            for (Vector* vector :
                 {&damping, &solution, &residual, &guess, &smoothed, &direction, &image})
                vector->resize(graph.vertexCount());
            parallelFor(graph.vertexCount(), [&](Vertex v) {
                damping[v] = 0.8 / std::max(weightedDegree(graph, v), 1e-300);
            });
        }

        GraphView graph;
        Coarsened above;
        Vector damping;
        Vector solution;
        Vector residual;
        Vector guess;
        Vector smoothed;
        Vector direction;
        Vector image;  ///< L times the direction.
        double curvature = 0;
    };

    /// Leaves in `smoothed` an approximate solution for the level's residual.
    void precondition(std::size_t index) {
        Level& level = levels_[index];
        if (index + 1 == levels_.size()) {
            if (top_) top_->solve(level.residual, level.smoothed);
            return;
        }
        Level& coarse = levels_[index + 1];
        const Partition& partition = level.above.partition;
        const Vertex count = level.graph.vertexCount();
        const auto leftOver = [&](Vertex v) {
            return level.residual[v] - laplacianAt(level.graph, level.guess, v);
        };
        parallelFor(count,
                    [&](Vertex v) { level.guess[v] = level.damping[v] * level.residual[v]; });
        parallelFor(count, [&](Vertex v) { level.smoothed[v] = leftOver(v); });
        parallelFor(partition.partCount(), [&](Vertex part) {
            coarse.residual[part] = 0;
            for (const Vertex v : partition.members(part))
                coarse.residual[part] += level.smoothed[v];
        });
        improve(index + 1, true);
        // A second step pays only where the level above is much cheaper.
        if (index + 2 < levels_.size() && 2 * coarse.graph.arcCount() < level.graph.arcCount())
            improve(index + 1, false);
        parallelFor(count,
                    [&](Vertex v) { level.guess[v] += coarse.solution[partition.partOf(v)]; });
        parallelFor(count, [&](Vertex v) {
            level.smoothed[v] = level.guess[v] + level.damping[v] * leftOver(v);
        });
    }

    void improve(std::size_t index, bool isFirst) {
        precondition(index);
        Level& level = levels_[index];
        const Vertex count = level.graph.vertexCount();
        const double overlap = isFirst || level.curvature <= 0
                                   ? 0
                                   : dot(level.smoothed, level.image) / level.curvature;
        parallelFor(count, [&](Vertex v) {
            level.direction[v] = level.smoothed[v] - overlap * level.direction[v];
        });
        level.curvature = parallelSum(count, [&](Vertex v) {
            level.image[v] = laplacianAt(level.graph, level.direction, v);
            return level.image[v] * level.direction[v];
        });
        const double step =
            level.curvature > 0 ? dot(level.direction, level.residual) / level.curvature : 0;
        parallelFor(count, [&](Vertex v) {
            level.solution[v] = (isFirst ? 0 : level.solution[v]) + step * level.direction[v];
            level.residual[v] -= step * level.image[v];
        });
    }

    const Progress& progress_;
    std::deque<Level> levels_;
    std::unique_ptr<LaplacianSolver> top_;
};

}  // namespace

std::unique_ptr<LaplacianSolver> makeMultigrid(const GraphView& graph, const Progress& progress) {
    return std::make_unique<Multigrid>(graph, progress);
}

}  // namespace strata
