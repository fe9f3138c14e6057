#include "core/layout/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "core/layout/layout_job.h"
#include "core/layout/method.h"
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

Layout runFlat(const Method& method, LayoutJob& job) {
    const auto& hierarchy = job.coarsen({});
    Points positions = job.iterate(method.solver(job.request().settings), job.wholeProblem(), 0);
    return job.finish(fitSnapshot(hierarchy, 0, std::move(positions)));
}

}  // namespace

void checkRequest(const LayoutRequest& request) {
    const Method& method = findMethod(request.method);
    checkSettings(request.settings, method.parametersWith(request.settings));
    if (request.dimension < 1 || request.dimension > maxDimension) {
        throw UsageError(fmt::format("the dimension must be from 1 to {}, not {}", maxDimension,
                                     request.dimension));
    }
    if (!request.init.empty() && request.init != "random") findMethod(request.init);
}

Layout layOut(std::shared_ptr<const Graph> graph, const LayoutRequest& request,
              const Progress& progress, const LayoutObserver& observer) {
    checkRequest(request);
    if (request.start) checkStart(*request.start, *graph, request.dimension);
    requireMemory(graph->vertexCount() * (100 + 48 * static_cast<double>(request.dimension)) +
                      32 * static_cast<double>(graph->edgeCount()),
                  "this layout", request.dimension > 3 ? "use fewer dimensions" : "");
    const Method& method = findMethod(request.method);
    LayoutJob job(std::move(graph), request, progress, observer);
    return method.drive ? method.drive(job) : runFlat(method, job);
}

}  // namespace strata
