#include "core/layout/methods/auto/channels.h"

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
        cell_ = std::max(bounds.size().longSide(), 1e-9) / cellsAlong;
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

    /// The move away from the cells of communities that are separated from a vertex's own.
    Vec2 retreatOf(ConstPoint position, Vertex own, const Separations& separations) const {
        // At a straight border between unlinked communities, this comes to about a cell.
        constexpr double gain = 0.25;
        const Vec2 at = inCells(position);
        Vec2 retreat;
        Vertex other = own;
        double separation = 0;
        for (std::size_t row = static_cast<std::size_t>(at.y) - reach;
             row <= static_cast<std::size_t>(at.y) + reach; ++row) {
            for (std::size_t column = static_cast<std::size_t>(at.x) - reach;
                 column <= static_cast<std::size_t>(at.x) + reach; ++column) {
                const Vertex owner = owners_[row][column];
                if (owner == own || owner == noVertex) continue;
                if (std::exchange(other, owner) != owner)
                    separation = separations.between(own, owner);
                const Vec2 away =
                    at - Vec2{static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5};
                const double length = away.length();
                if (length < reach)
                    retreat += square(separation) * (1 - length / reach) / (length + 0.5) * away;
            }
        }
        return gain * cell_ * retreat;
    }

private:
    Vec2 inCells(ConstPoint point) const { return (Vec2{point[0], point[1]} - origin_) / cell_; }

    Vec2 origin_;
    double cell_ = 1;
    Matrix<Vertex> owners_;
};

}  // namespace

void openChannels(const Problem& problem, Points& positions) {
    const Hierarchy& hierarchy = *problem.hierarchy;
    AlignedVector<Vertex> communities(positions.rows());
    parallelFor(problem.graph.vertexCount(), [&](Vertex v) {
        communities[v] = hierarchy.ancestor(0, problem.members.empty() ? v : problem.members[v],
                                            hierarchy.groupLevel());
    });
    const Separations separations(hierarchy, hierarchy.groupLevel());
    const CommunityGrid grid(positions, communities);
    parallelFor(positions.rows(), [&](std::size_t v) {
        const Vec2 retreat = grid.retreatOf(positions[v], communities[v], separations);
        positions[v][0] += retreat.x;
        positions[v][1] += retreat.y;
    });
}

}  // namespace strata
