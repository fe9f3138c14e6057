#include <cmath>
#include <ranges>

#include <fmt/format.h>

#include "core/graph/data/digraph.h"
#include "core/graph/data/roles.h"
#include "core/graph/directed/condensation.h"
#include "core/hierarchy/groups.h"
#include "core/layout/methods/auto/auto.h"
#include "core/layout/methods/auto/overview.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/layout/methods/layered/cycles.h"
#include "core/layout/methods/layered/layered.h"
#include "core/layout/methods/tree/tree.h"
#include "core/layout/running/layout_job.h"
#include "core/support/parameter_table.h"

namespace strata {
namespace {

/// Whether the graph is a forest, and not mostly pairs and lone vertices.
bool isForestOfTrees(const Graph& graph) {
    if (graph.edgeCount() < 2 || graph.edgeCount() >= graph.vertexCount()) return false;
    const Vertex count = connectedComponents(graph).partCount();
    return graph.edgeCount() + count == graph.vertexCount() &&
           (count == 1 || graph.vertexCount() >= 4 * count);
}

/// Whether each tree's edges all lead away from one vertex, or all towards one.
bool hasRoots(const Dataset& dataset) {
    const auto digraph = digraphOf(dataset);
    const auto neverBranches = [](const Graph& arcs) {
        return std::ranges::all_of(std::views::iota(Vertex{0}, arcs.vertexCount()),
                                   [&](Vertex v) { return arcs.degree(v) <= 1; });
    };
    return neverBranches(digraph->incoming()) || neverBranches(digraph->outgoing());
}

bool suitsLayers(const LayoutJob& job) {
    constexpr std::size_t mostEdges = 10'000;
    constexpr double mostBackward = 0.05;
    const Graph& graph = job.graph();
    if (!job.dataset().isDirected() || graph.vertexCount() > mostReadable ||
        graph.edgeCount() > mostEdges || graph.edgeCount() < 2)
        return false;
    // In a ring, few edges go back, but no vertex comes first.
    if (strongComponents(digraphOf(job.dataset())->outgoing(), job.progress()).partCount() == 1)
        return false;
    const AcyclicOrder order = acyclicOrderOf(job.dataset(), job.progress());
    return 2 * order.directedCount > graph.edgeCount() &&
           static_cast<double>(order.backwardCount) <=
               std::round(mostBackward * static_cast<double>(order.directedCount));
}

/// Absent unless the graph is better drawn as a diagram, and nothing asks for forces.
std::optional<Layout> layOutAsDiagram(LayoutJob& job, const AutoOptions& options) {
    const LayoutRequest& request = job.request();
    if (!options.drawsDiagrams || options.favour != Favour::Auto ||
        options.locality != AutoOptions{}.locality || request.dimension != 2 || request.pins ||
        !request.init.empty() || (request.start && request.startHasScale))
        return std::nullopt;
    const bool isTree = isForestOfTrees(job.graph()) &&
                        !(request.hierarchy && gathersOwnGroups(*request.hierarchy));
    const bool isLayered = !(isTree && hasRoots(job.dataset())) && suitsLayers(job);
    if (!isTree && !isLayered) return std::nullopt;
    job.note(fmt::format("{}; --set diagrams=false lays it out by forces",
                         isLayered ? "the graph's edges run one way, so it is drawn in layers"
                                   : "the graph is a tree, so it is drawn as one"));
    return isLayered ? layOutInLayers(job, {}) : layOutTree(job, {});
}

}  // namespace

Layout layOutAutomatically(LayoutJob& job, AutoOptions options) {
    // Hops between nearest neighbours add up to no distance worth keeping.
    if (options.favour == Favour::Auto &&
        (job.dataset().sketch ||
         columnWith(Role::Distance, job.dataset().edgeAttributes) != nullptr))
        options.favour = Favour::Communities;
    if (std::optional<Layout> diagram = layOutAsDiagram(job, options)) return std::move(*diagram);
    const SolverFactory solver = [&] { return makeAutoSolver(options); };
    const auto& hierarchy =
        job.coarsen({}, options.favour == Favour::Distances ? SolverFactory{} : solver);
    const Problem problem = job.wholeProblem();
    // A map shows its own coarse levels.
    const bool isMap = job.placesVectors(solver) ||
                       (gathersOwnGroups(*hierarchy) && options.favour != Favour::Distances) ||
                       mapShare(options.favour, hierarchy->grouping(), job.graph().vertexCount(),
                                job.graph().meanDegree()) > 0;
    if (isMap || problem.start != nullptr || !Overview::isWorthwhile(*hierarchy, problem.dimension))
        return job.finish(fitSnapshot(hierarchy, 0, job.iterate(solver, problem, 0)));

    const Overview overview(hierarchy, problem, job.progress());
    job.takeBreak([&] { return overview.snapshot(); }, true);
    const auto present = [&](Points positions) {
        overview.align(positions);
        return fitSnapshot(hierarchy, 0, std::move(positions));
    };
    return job.finish(present(job.iterate(solver, problem, 0, present)));
}

Method autoMethod() {
    const ParameterTable<AutoOptions> table{
        {&AutoOptions::effort,
         {"quality", "Quality", "How much time to spend on the picture."},
         {"draft", "normal", "best"}},
        {&AutoOptions::favour,
         {.key = "favour",
          .label = "Show best",
          .help = "Whether to draw a map of the communities, or to keep the distances. auto goes "
                  "by the "
                  "graph.",
          .restarts = true,
          .choiceLabels = {{"communities", "The groups"}, {"distances", "The distances"}}},
         {"auto", "communities", "distances"}},
        {&AutoOptions::locality,
         {"locality", "Locality",
          "More gives tighter clusters, and less an even spread and a truer global shape."},
         logRange(0.03, 30)},
        {&AutoOptions::drawsDiagrams,
         {.key = "diagrams",
          .label = "Trees and layers",
          .help = "Draw a tree as a tree, and a small graph whose edges run one way in layers.",
          .restarts = true}},
    };
    return {
        .name = "auto",
        .label = "Auto",
        .summary = "A map of a network's communities, or the true shape of a mesh, with no tuning.",
        .parameters = table.parameters(),
        .presets = {{"draft", "Draft", {{"quality", "draft"}}},
                    {"best", "Best", {{"quality", "best"}}}},
        .solver = solversFrom(table, makeAutoSolver),
        .convergenceValue = "Step length",
        .drive =
            [table](LayoutJob& job) {
                return layOutAutomatically(job, table.read(job.request().settings));
            },
        .footprint = {.perCoordinate = 95}};
}

}  // namespace strata
