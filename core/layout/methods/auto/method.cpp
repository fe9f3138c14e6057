#include "core/hierarchy/groups.h"
#include "core/layout/methods/auto/auto.h"
#include "core/layout/methods/auto/overview.h"
#include "core/layout/running/layout_job.h"
#include "core/support/parameter_table.h"

namespace strata {

Layout layOutAutomatically(LayoutJob& job, const AutoOptions& options) {
    const SolverFactory solver = [&] { return makeAutoSolver(options); };
    const auto& hierarchy = job.coarsen({});
    const Problem problem = job.wholeProblem();
    // A map shows its own coarse levels.
    const bool isMap = (gathersOwnGroups(*hierarchy) && options.favour != Favour::Distances) ||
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
          .label = "Favour",
          .help = "Whether to draw a map of the communities, or to keep the distances. auto goes "
                  "by the "
                  "graph.",
          .restarts = true},
         {"auto", "communities", "distances"}},
        {&AutoOptions::locality,
         {"locality", "Locality",
          "More gives tighter clusters, and less an even spread and a truer global shape."},
         logRange(0.03, 30)},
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
