#include "core/layout/methods/auto/channels.h"

#include <numeric>

#include "core/hierarchy/separation.h"
#include "core/support/space/geometry.h"
#include "core/support/space/plane.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The community that has most of the vertices in each cell of a grid.
class CommunityGrid {
public:
    /// How many cells away a border is felt.
    static constexpr std::size_t reach = 4;

    CommunityGrid(const Points& positions, std::span<const Vertex> communities) {
        Rect bounds;
        for (std::size_t v = 0; v < positions.rows(); ++v)
            bounds.include(Rect::around({positions[v][0], positions[v][1]}, 0));
        const double cellsAlong = std::clamp(std::sqrt(positions.rows()), 40.0, 110.0);
        cell_ = std::max(bounds.size().longSide(), 1e-9 * (1 + bounds.low.length())) / cellsAlong;
        origin_ = bounds.grown((reach + 1) * cell_).low;
        const auto side = static_cast<std::size_t>(cellsAlong) + 2 * reach + 3;
        owners_.reset(side, side);
        std::ranges::fill(owners_.values(), noVertex);
        Matrix<int> leads(side, side);  // Boyer and Moore's vote
        for (std::size_t v = 0; v < positions.rows(); ++v) {
            const Vec2 at = inCells(positions[v]);
            const auto row = static_cast<std::size_t>(at.y);
            const auto column = static_cast<std::size_t>(at.x);
            if (leads[row][column] == 0) owners_[row][column] = communities[v];
            leads[row][column] += owners_[row][column] == communities[v] ? 1 : -1;
        }
    }

    /// Moves the `members` of one community away from the cells of those that are separated from
    /// it.
    void withdraw(Vertex community, std::span<const Vertex> members, const Separations& separations,
                  Points& positions) const {
        Rect bounds;
        for (const Vertex v : members) bounds.include(Rect::around(inCells(positions[v]), reach));
        const Vec2 corner{std::floor(bounds.low.x), std::floor(bounds.low.y)};
        Matrix<float> strengths(static_cast<std::size_t>(bounds.high.y - corner.y) + 1,
                                static_cast<std::size_t>(bounds.high.x - corner.x) + 1);
        Vertex other = community;
        double separation = 0;
        for (std::size_t row = 0; row < strengths.rows(); ++row) {
            const auto owners = owners_[static_cast<std::size_t>(corner.y) + row].subspan(
                static_cast<std::size_t>(corner.x));
            for (std::size_t column = 0; column < strengths.columns(); ++column) {
                const Vertex owner = owners[column];
                if (owner == community || owner == noVertex) continue;
                if (std::exchange(other, owner) != owner)
                    separation = separations.between(community, owner);
                strengths[row][column] = static_cast<float>(square(separation));
            }
        }
        // At a straight border between unlinked communities, this comes to about a cell.
        constexpr double gain = 0.25;
        for (const Vertex v : members) {
            const Vec2 move = gain * cell_ * pushAt(inCells(positions[v]) - corner, strengths);
            positions[v][0] += move.x;
            positions[v][1] += move.y;
        }
    }

private:
    /// The push of the cells whose centres are within reach.
    static Vec2 pushAt(Vec2 at, const Matrix<float>& strengths) {
        constexpr int span = 2 * reach;
        const Vec2 first{std::floor(at.x + 0.5 - reach), std::floor(at.y + 0.5 - reach)};
        const auto left = static_cast<float>(at.x - first.x - 0.5);
        const auto top = static_cast<float>(at.y - first.y - 0.5);
        float x = 0;
        float y = 0;
        for (int row = 0; row < span; ++row) {
            const float* const cells = &strengths[static_cast<std::size_t>(first.y + row)]
                                                 [static_cast<std::size_t>(first.x)];
            if (std::reduce(cells, cells + span) == 0) continue;
            const float down = top - static_cast<float>(row);
#pragma omp simd reduction(+ : x, y)
            for (int column = 0; column < span; ++column) {
                const float across = left - static_cast<float>(column);
                const float length = std::sqrt(across * across + down * down);
                const float push =
                    cells[column] * std::max(0.0F, 1 - length / reach) / (length + 0.5F);
                x += push * across;
                y += push * down;
            }
        }
        return {x, y};
    }

    Vec2 inCells(ConstPoint point) const { return (Vec2{point[0], point[1]} - origin_) / cell_; }

    Vec2 origin_;
    double cell_ = 1;
    Matrix<Vertex> owners_;
};

}  // namespace

void openChannels(const Problem& problem, Points& positions) {
    const Hierarchy& hierarchy = *problem.hierarchy;
    std::vector<Vertex> communities(positions.rows());
    parallelFor(problem.graph.vertexCount(), [&](Vertex v) {
        communities[v] = hierarchy.ancestor(0, problem.members.empty() ? v : problem.members[v],
                                            hierarchy.groupLevel());
    });
    const Separations separations(hierarchy, hierarchy.groupLevel());
    const CommunityGrid grid(positions, communities);
    const Partition parts(communities);
    runTasks(parts.partCount(), [&](std::size_t part) {
        const std::span<const Vertex> members = parts.members(static_cast<Vertex>(part));
        grid.withdraw(communities[members.front()], members, separations, positions);
    });
}

}  // namespace strata
