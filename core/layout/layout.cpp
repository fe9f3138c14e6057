#include "core/layout/layout.h"

#include <algorithm>
#include <cmath>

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

double memoryFor(const GraphView& graph, const LayoutRequest& request) {
    const Method& method = findMethod(request.method);
    const MemoryFootprint& own = method.footprint;
    double perVertex =
        100 + own.perVertex + own.perCoordinate * static_cast<double>(request.dimension);
    if (!own.unitKey.empty()) {
        const Parameter& units =
            *std::ranges::find(method.parameters, own.unitKey, &Parameter::key);
        const auto given = request.settings.find(units.key);
        perVertex +=
            own.perVertexAndUnit *
            units.parse(given != request.settings.end() ? given->second : units.defaultValue);
    }
    const double perEdge = (graph.isWeighted() ? 64 : 48) + own.perEdge;
    return baseOf(request).footprint.fixed + perVertex * graph.vertexCount() +
           perEdge * static_cast<double>(graph.edgeCount());
}

Layout layOut(const CachedGraph& graph, const LayoutRequest& request, const Progress& progress,
              const LayoutObserver& observer) {
    checkRequest(request);
    if (request.pins && (!request.start || request.pins->size() != graph->vertexCount())) {
        throw UsageError("pins need a start, and an entry for each vertex");
    }
    if (request.hierarchy && &request.hierarchy->graph(0) != &*graph)
        throw UsageError("the hierarchy is of another graph");
    if (request.dataset && request.dataset->graph != graph)
        throw UsageError("the dataset is of another graph");
    if (request.start) checkStart(*request.start, *graph, request.dimension);
    const Method& method = findMethod(request.method);
    requireMemory(memoryFor(*graph, request), "this layout",
                  request.dimension > 3 ? "use fewer dimensions" : "");
    if (const Method& base = baseOf(request); base.footprint.fixed > 0) {
        progress.note(fmt::format("{} takes about {:.0f} MB of memory, however small the graph",
                                  base.name, base.footprint.fixed / 1e6));
    }
    LayoutJob job(graph, request, progress, observer);
    if (method.makesDiagram && (request.start || !request.init.empty()))
        job.note(method.name + " finds every place itself, so the start and any pins are not used");
    return method.drive ? method.drive(job) : job.runFlat(method.solver(request.settings));
}

}  // namespace strata
