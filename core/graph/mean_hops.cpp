#include "core/graph/mean_hops.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/support/random.h"

namespace strata {
namespace {

/// A breadth-first search that goes one hop at a time.
class GrowingBall {
public:
    explicit GrowingBall(const GraphView& graph) : graph_(graph), isInside_(graph.vertexCount()) {}

    void restart(Vertex centre) {
        for (const Vertex v : reached_) isInside_[v] = 0;
        reached_.assign(1, centre);
        isInside_[centre] = 1;
        frontierStart_ = 0;
        radius_ = 0;
    }

    void grow() {
        const std::size_t end = reached_.size();
        for (std::size_t i = std::exchange(frontierStart_, end); i < end; ++i) {
            if (i + 8 < reached_.size()) graph_.prefetchArcs(reached_[i + 8]);
            for (const Vertex u : graph_.neighbours(reached_[i])) {
                if (std::exchange(isInside_[u], 1) == 0) reached_.push_back(u);
            }
        }
        ++radius_;
    }

    bool contains(Vertex v) const { return isInside_[v] != 0; }
    std::size_t size() const { return reached_.size(); }
    double radius() const { return radius_; }
    std::span<const Vertex> frontier() const { return std::span(reached_).subspan(frontierStart_); }

private:
    GraphView graph_;
    std::vector<std::uint8_t> isInside_;
    std::vector<Vertex> reached_;
    std::size_t frontierStart_ = 0;
    double radius_ = 0;
};

/// Over a sample of the vertices outside the `ball`, the mean hops to it. Nothing, if the searches
/// are so long that a full one is cheaper, as where meshes or dense clusters hang on a small world.
std::optional<double> meanHopsTo(const GrowingBall& ball, const GraphView& graph,
                                 std::span<const Vertex> component) {
    constexpr std::size_t sampleSize = 500;
    const std::size_t workPerSample = component.size() / sampleSize;
    GrowingBall search(graph);
    Random random(component.size());
    double sum = 0;
    for (std::size_t samples = 0, work = 0; samples < sampleSize;) {
        if (work > workPerSample * (samples + sampleSize / 8)) return {};
        const Vertex target = component[random.below(static_cast<Vertex>(component.size()))];
        if (ball.contains(target)) continue;
        search.restart(target);
        while (std::ranges::none_of(search.frontier(), [&](Vertex v) { return ball.contains(v); }))
            search.grow();
        sum += search.radius();
        work += search.size();
        ++samples;
    }
    return sum / sampleSize;
}

}  // namespace

double meanHops(const GraphView& graph, Vertex source, std::span<const Vertex> component) {
    // A random vertex is only a few hops from a frontier of this size.
    const std::size_t wideFrontier = std::max<std::size_t>(component.size() / 100, 5000);
    GrowingBall ball(graph);
    ball.restart(source);
    double sum = 0;
    const auto growUntilFrontierOf = [&](std::size_t size) {
        while (ball.frontier().size() < size && ball.size() < component.size()) {
            ball.grow();
            sum += ball.radius() * static_cast<double>(ball.frontier().size());
        }
    };
    growUntilFrontierOf(wideFrontier);
    const std::optional<double> beyond =
        2 * ball.size() < component.size() ? meanHopsTo(ball, graph, component) : std::nullopt;
    if (beyond) {
        sum += static_cast<double>(component.size() - ball.size()) * (ball.radius() + *beyond);
    } else {
        growUntilFrontierOf(component.size());
    }
    return sum / static_cast<double>(component.size() - 1);
}

}  // namespace strata
