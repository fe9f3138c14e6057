#include "core/scene/drawing/projected_nodes.h"

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Counts the occupied cells of a grid. The cells are sized to hold a few nodes each, were those
/// spread evenly.
double areaOccupiedBy(const ProjectedNodes& projected, Size view) {
    constexpr std::size_t mostSampled = 50'000;
    const auto count = static_cast<double>(projected.inView.size());
    const double cell = std::max(
        view.longSide() / Rules::mostCellsAlong,
        std::sqrt(Rules::verticesPerCell * view.area() / std::max(count, Rules::verticesPerCell)));
    const auto cellOf = [cell](double at, double side) {
        return static_cast<std::size_t>(std::clamp(at, 0.0, side) / cell);
    };
    Matrix<std::uint8_t> cells(cellOf(view.height, view.height) + 1,
                               cellOf(view.width, view.width) + 1);
    for (std::size_t i = 0; i < projected.inView.size();
         i += projected.inView.size() / mostSampled + 1) {
        const ProjectedNodes::ScreenNode& node = projected.nodes[projected.inView[i]];
        cells[cellOf(node.y, view.height)][cellOf(node.x, view.width)] = 1;
    }
    const auto occupied = static_cast<double>(std::ranges::count(cells.values(), 1));
    return std::clamp(occupied * square(cell), Rules::leastOccupiedShare * view.area(),
                      view.area());
}

}  // namespace

ProjectedNodes projectNodes(const SceneView& sceneView, const Progress& progress) {
    constexpr std::size_t blockSize = 1 << 14;
    const Look& look = sceneView.scene().look();
    const std::size_t level = sceneView.level();
    const Graph& graph = sceneView.scene().hierarchy().graph(level);
    const double perReach = 1 / (Rules::nearReach * sceneView.side());
    const double leastNearness =
        level == 0 && sceneView.scene().diagram() != nullptr ? Rules::leastNearness : 0;
    ProjectedNodes projected{
        level, AlignedVector<ProjectedNodes::ScreenNode>(graph.vertexCount()), {}};
    std::vector<std::vector<Vertex>> inView(blockCount(graph.vertexCount(), blockSize) + 1);
    projected.nearArcCount =
        sumOverBlocks(graph.vertexCount(), blockSize, [&](Vertex begin, Vertex end) {
            progress.checkpoint();
            std::size_t arcs = 0;
            for (Vertex v = begin; v < end; ++v) {
                const Node node{level, v};
                const Vec2 centre = sceneView.centreOf(node);
                const double outside = sceneView.bounds().distanceTo(centre);
                const double nearness =
                    look.isHidden(node) ? -1 : std::max(leastNearness, 1 - perReach * outside);
                projected.nodes[v] = {static_cast<float>(centre.x),
                                      static_cast<float>(centre.y),
                                      static_cast<float>(nearness),
                                      1 / std::sqrt(static_cast<float>(graph.degree(v))),
                                      static_cast<float>(sceneView.clearnessOf(node)),
                                      sceneView.lineColourOf(node),
                                      level == 0 ? look.groupOf(v) : 0};
                if (nearness > 0) arcs += graph.degree(v);
                const bool mayReach = nearness > 0 || (nearness == 0 && level > 0);
                if (mayReach && (outside == 0 || outside < sceneView.markRadiusOf(node)))
                    inView[begin / blockSize].push_back(v);
            }
            return arcs;
        });
    for (const std::vector<Vertex>& block : inView)
        projected.inView.insert(projected.inView.end(), block.begin(), block.end());
    projected.occupiedArea = areaOccupiedBy(projected, sceneView.view().size);
    return projected;
}

}  // namespace strata
