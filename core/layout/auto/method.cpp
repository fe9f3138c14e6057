#include "core/layout/auto/auto.h"
#include "core/layout/auto/overview.h"
#include "core/layout/layout_job.h"
#include "core/support/parameter_table.h"

namespace strata {
namespace {

Layout layOutAfterOverview(LayoutJob& job, const SolverFactory& solver) {
    const auto& hierarchy = job.coarsen({});
    const Problem problem = job.wholeProblem();
    if (problem.start != nullptr || !Overview::isWorthwhile(*hierarchy, problem.dimension))
        return job.finish(fitSnapshot(hierarchy, 0, job.iterate(solver, problem, 0)));

    const Overview overview(hierarchy, problem, job.progress());
    job.takeBreak([&] { return overview.snapshot(); }, true);
    const auto present = [&](Points positions) {
        overview.align(positions);
        return fitSnapshot(hierarchy, 0, std::move(positions));
    };
    return job.finish(present(job.iterate(solver, problem, 0, present)));
}

}  // namespace

Method autoMethod() {
    const ParameterTable<AutoOptions> table{
        {&AutoOptions::effort,
         {"quality", "Quality", "How much time to spend on the picture."},
         {"draft", "normal", "best"}},
        {&AutoOptions::locality,
         {"locality", "Locality",
          "More gives tighter clusters, and less an even spread and a truer global shape."},
         {0.03, 30, true}},
    };
    const auto solver = solversFrom(table, makeAutoSolver);
    return {.name = "auto",
            .label = "Auto",
            .summary = "Keeps both the global shape and the neighbourhoods, with no tuning.",
            .parameters = table.parameters(),
            .presets = {{"draft", "Draft", {{"quality", "draft"}}},
                        {"best", "Best", {{"quality", "best"}}}},
            .solver = solver,
            .drive =
                [solver](LayoutJob& job) {
                    return layOutAfterOverview(job, solver(job.request().settings));
                },
            .bytesPerCoordinate = 95};
}

}  // namespace strata
