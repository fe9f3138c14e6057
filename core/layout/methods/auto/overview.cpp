#include "core/layout/methods/auto/overview.h"

#include <algorithm>

#include "core/layout/methods/lgs/lgs.h"
#include "core/layout/methods/multilevel/refinement.h"
#include "core/layout/running/runner.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

/// The finest level that costs next to nothing beside the input graph.
std::size_t cheapLevel(const Hierarchy& hierarchy) {
    const auto countOn = [&](std::size_t level) { return hierarchy.graph(level).vertexCount(); };
    const Vertex most = countOn(hierarchy.topLevel()) + std::min(countOn(0) / 80, 400U);
    std::size_t level = 0;
    while (countOn(level) > most) ++level;
    return level;
}

}  // namespace

bool Overview::isWorthwhile(const Hierarchy& hierarchy, std::size_t dimension) {
    const Vertex count = hierarchy.graph(0).vertexCount();
    return (dimension == 2 || dimension == 3) && count >= 10'000 &&
           hierarchy.graph(hierarchy.topLevel()).vertexCount() < count / 2;
}

Overview::Overview(std::shared_ptr<const Hierarchy> hierarchy, const Problem& whole,
                   const Progress& progress)
    : hierarchy_(std::move(hierarchy)), level_(cheapLevel(*hierarchy_)) {
    Runner runner([] { return makeLgs({.k = LgsOptions::everyVertex, .iterations = 20}); },
                  {.graph = hierarchy_->graph(level_),
                   .dimension = whole.dimension,
                   .seed = whole.seed,
                   .role = Problem::Role::Level,
                   .sizes = hierarchy_->sizes(level_)},
                  progress);
    runner.run("Sketching", {});
    places_ = runner.positions();
    turnToPrincipalAxes(places_);
}

Snapshot Overview::snapshot() const {
    return fitSnapshot(hierarchy_, level_,
                       growLevel(*hierarchy_, level_, places_, {.makeRoom = false}));
}

void Overview::align(Points& positions) const {
    const auto stride = static_cast<Vertex>(positions.rows() / 4000 + 1);
    Points sample(positions.rows() / stride, positions.columns());
    Points wanted = sample;
    for (Vertex i = 0; i < sample.rows(); ++i) {
        copyPoint(positions[i * stride], sample[i]);
        copyPoint(places_[hierarchy_->ancestor(0, i * stride, level_)], wanted[i]);
    }
    motionToMatch(std::move(sample), wanted).apply(positions);
}

}  // namespace strata
