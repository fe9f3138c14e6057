#include "core/scene/scene.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/graph/sample.h"
#include "core/metrics/stress.h"
#include "core/support/geometry.h"

namespace strata {
namespace {

double medianOf(std::vector<double> values) {
    if (values.empty()) return 1;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle > 0 ? *middle : 1;
}

}  // namespace

Scene::Scene(Snapshot snapshot, std::shared_ptr<const Look> look,
             std::shared_ptr<const Highlight> highlight)
    : snapshot_(std::move(snapshot)),
      look_(std::move(look)),
      highlight_(std::move(highlight)),
      theme_(style().theme()),
      isSolid_(snapshot_.dimension() >= 3),
      levels_(snapshot_.levels.size()) {
    for (std::size_t level = levels_.size(); level-- > snapshot_.finestLevel();) measure(level);
    for (std::size_t level = std::max(snapshot_.finestLevel() + 1, snapshot_.grownLevels);
         level < levels_.size(); ++level)
        findReaches(level);
}

Scene::Scene(const Dataset& dataset, const Snapshot& snapshot, const Style& style)
    : Scene(snapshot, std::make_shared<const Look>(dataset, snapshot, style),
            std::make_shared<const Highlight>()) {}

double Scene::legendHeight(double width) const {
    return style().showsLegend ? heightOf(look_->legend(), width, style()) : 0;
}

Layer Scene::legendIn(Size picture) const {
    return drawLegend(look_->legend(), picture, style());
}

std::size_t Scene::nearestLevel(std::size_t level) const {
    return std::clamp(level, snapshot_.finestLevel(), hierarchy().topLevel());
}

void Scene::findReaches(std::size_t level) {
    const Partition& partition = hierarchy().partition(level - 1);
    std::vector<double> reaches = balls(level).radii;
    for (Vertex v = 0; v < partition.vertexCount(); ++v) {
        const Vertex parent = partition.partOf(v);
        reaches[parent] = std::max(
            reaches[parent], reachOf({level - 1, v}) + distance(balls(level - 1).centres[v],
                                                                balls(level).centres[parent]));
    }
    levels_[level].reaches = std::move(reaches);
}

void Scene::measure(std::size_t level) {
    const Graph& graph = hierarchy().graph(level);
    const Balls& own = balls(level);
    Level& measures = levels_[level];
    if (graph.vertexCount() == 0) return;

    constexpr Vertex mostSampled = 4000;
    std::vector<double> radii;
    std::vector<double> lengths;
    double totalLength = 0;
    const Vertex stride = graph.vertexCount() / mostSampled + 1;
    for (Vertex v = 0; v < graph.vertexCount(); v += stride) {
        radii.push_back(own.radii[v]);
        for (const Vertex u : graph.neighbours(v)) {
            totalLength +=
                stride * lengths.emplace_back(distance(own.centres[u], own.centres[v])) / 2;
        }
    }
    measures.typicalRadius = medianOf(std::move(radii));
    measures.smallestRadius = std::ranges::min(own.radii);
    measures.typicalEdgeLength = medianOf(std::move(lengths));
    measures.meanWeight = graph.meanWeight();
    const double spread = spreadOf(own.centres);
    if (spread > 0) spread_ = spread;
    const double area = 2 * std::numbers::pi * square(spread);  // of an even disc
    measures.edgeDensity = area > 0 ? totalLength / area : 0;
    if (style().edgeColouring == EdgeColouring::Length) {
        const std::size_t sources =
            std::clamp<std::size_t>(2'000'000 / (graph.arcCount() + 1), 4, 200);
        measures.idealEdgeLength =
            measureStress(graph, own.centres, sampleVertices(graph.vertexCount(), sources))
                .hopLength;
    }
}

}  // namespace strata
