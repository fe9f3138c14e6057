#include "core/layout/preconditioning.h"

namespace strata {

std::vector<NamedTrace> comparePreconditioning(const CachedGraph& graph, std::size_t dimension,
                                               int iterations, const Progress& progress) {
    const auto multilevel = [&](const char* globalIterations) {
        const LayoutRequest request{.method = "multilevel",
                                    .settings = {{"global-iterations", globalIterations}},
                                    .dimension = dimension};
        return std::make_shared<const Points>(
            layOut(graph, request, progress).snapshot.positions());
    };
    const auto traceFrom = [&](std::shared_ptr<const Points> start) {
        const LayoutRequest request{
            .method = "forceatlas2",
            .settings = {{"iterations", std::to_string(iterations)}, {"settle", "0"}},
            .dimension = dimension,
            .start = std::move(start),
            .startHasScale = false};
        return layOut(graph, request, progress).trace;
    };
    return {{"random", traceFrom(nullptr)},
            {"preconditioned", traceFrom(multilevel("0"))},
            {"preconditioned + global", traceFrom(multilevel("10"))}};
}

}  // namespace strata
