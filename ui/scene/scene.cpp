#include "ui/scene/scene.h"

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

Scene::Scene(Snapshot snapshot, const Style& style)
    : snapshot_(std::move(snapshot)), style_(style), levels_(snapshot_.levels.size()) {
    colourByAggregate();
    for (std::size_t level = snapshot_.finestLevel(); level < levels_.size(); ++level)
        measure(level);
    if (style_.showsEdges && style_.edgeColouring == EdgeColouring::Length) {
        legend_.push_back(edgeLengthLegend());
    }
    if (levels_.size() > 1) {
        legend_.push_back(
            aggregateLegend(levels_.back().colours, hierarchy().sizes(hierarchy().topLevel())));
    }
}

std::size_t Scene::nearestLevel(std::size_t level) const {
    return std::clamp(level, snapshot_.finestLevel(), hierarchy().topLevel());
}

void Scene::colourByAggregate() {
    const std::size_t top = hierarchy().topLevel();
    levels_[top].colours = colourApart(hierarchy().graph(top), hierarchy().sizes(top));
    for (std::size_t level = top; level-- > snapshot_.finestLevel();) {
        const std::span<const Vertex> parents = hierarchy().partition(level).labels();
        levels_[level].colours.reserve(parents.size());
        for (const Vertex parent : parents)
            levels_[level].colours.push_back(levels_[level + 1].colours[parent]);
    }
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
    const double area = 2 * std::numbers::pi * square(spreadOf(own.centres));  // of an even disc
    measures.edgeDensity = area > 0 ? totalLength / area : 0;
    if (style_.edgeColouring == EdgeColouring::Length) {
        const std::size_t sources =
            std::clamp<std::size_t>(2'000'000 / (graph.arcCount() + 1), 4, 200);
        measures.idealEdgeLength =
            measureStress(graph, own.centres, sampleVertices(graph.vertexCount(), sources))
                .hopLength;
    }
}

}  // namespace strata
