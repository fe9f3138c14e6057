#include "core/layout/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "core/layout/method.h"
#include "core/layout/running/layout_job.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

void checkStart(const Points& start, const Graph& graph, std::size_t dimension) {
    if (start.rows() != graph.vertexCount() || start.columns() != dimension) {
        throw Error(fmt::format("the start has {} in {} dimensions, but {} in {} are needed",
                                counted(start.rows(), "position"), start.columns(),
                                withCommas(graph.vertexCount()), dimension));
    }
    if (!std::ranges::all_of(start.values(), [](double x) { return std::abs(x) <= 1e12; })) {
        throw Error("the start's coordinates must lie between -1e12 and 1e12");
    }
}

}  // namespace

void checkRequest(const LayoutRequest& request) {
    const Method& method = findMethod(request.method);
    checkSettings(request.settings, method.parametersWith(request.settings));
    const Method& limiting = baseOf(request);
    if (request.dimension < limiting.leastDimension || request.dimension > limiting.mostDimension) {
        throw UsageError(fmt::format("the dimension must be from {} to {} for {}, not {}",
                                     limiting.leastDimension, limiting.mostDimension, limiting.name,
                                     request.dimension));
    }
    if (!request.init.empty() && request.init != "random") findMethod(request.init);
}

Layout layOut(const CachedGraph& graph, const LayoutRequest& request, const Progress& progress,
              const LayoutObserver& observer) {
    checkRequest(request);
    if (request.pins && (!request.start || request.pins->size() != graph->vertexCount())) {
        throw UsageError("pins need a start, and an entry for each vertex");
    }
    if (request.start) checkStart(*request.start, *graph, request.dimension);
    const Method& method = findMethod(request.method);
    requireMemory(graph->vertexCount() * (100 + method.bytesPerCoordinate *
                                                    static_cast<double>(request.dimension)) +
                      (graph->isWeighted() ? 64 : 48) * static_cast<double>(graph->edgeCount()),
                  "this layout", request.dimension > 3 ? "use fewer dimensions" : "");
    LayoutJob job(graph, request, progress, observer);
    return method.drive ? method.drive(job) : job.runFlat(method.solver(request.settings));
}

}  // namespace strata
