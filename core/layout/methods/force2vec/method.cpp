#include <utility>

#include "core/layout/methods/force2vec/force2vec.h"
#include "core/layout/running/layout_job.h"
#include "core/support/parameter_table.h"

namespace strata {
namespace {

std::unique_ptr<Solver> makeForce2Vec(const Force2VecOptions& options) {
    return std::make_unique<Force2Vec>(options);
}

/// Many dimensions are for learning, not for looking at. So the components share one space, and the
/// result stays in floats.
Layout embed(LayoutJob& job, const Force2VecOptions& options) {
    const auto& hierarchy = job.coarsen({});
    auto solver = std::make_unique<Force2Vec>(options);
    Force2Vec& embedder = *solver;
    SolverRun run(std::move(solver));
    run.start(job.wholeProblem(), job.progress());
    while (!run.isFinished()) {
        run.advance();
        job.trace({0, TracePoint::Phase::Global, run.outcome().iterations, run.value()});
        job.progress().report("Embedding", run.finishedShare());
        job.takeBreak({});
    }
    job.endPhase("global");

    auto vectors = std::make_shared<const Vectors>(embedder.takeVectors());
    Points firstAxes(vectors->rows(), 2);
    for (std::size_t v = 0; v < vectors->rows(); ++v)
        std::ranges::copy((*vectors)[v].first(2), firstAxes[v].begin());
    Snapshot snapshot = fitSnapshot(hierarchy, 0, std::move(firstAxes));
    snapshot.embedding = std::move(vectors);
    return job.finish(std::move(snapshot), run.outcome().describe());
}

}  // namespace

Method force2VecMethod() {
    using Options = Force2VecOptions;
    constexpr bool advanced = true;
    const ParameterTable<Options> table{
        {&Options::model,
         {.key = "model",
          .label = "Model",
          .help = "The forces. t suits classes and clusters, and sigmoid suits link prediction.",
          .choiceLabels = {{"t", "Student's t"},
                           {"walk", "Random walks"},
                           {"fr", "Fruchterman-Reingold"},
                           {"forceatlas", "ForceAtlas"},
                           {"linlog", "LinLog"}}},
         {"t", "sigmoid", "walk", "fr", "forceatlas", "linlog"}},
        {&Options::epochs, {"epochs", "Epochs", "How often every vertex moves."}, logRange(1, 1e7)},
        {&Options::rate,
         {"rate", "Learning rate", "The step for a unit force, in the models t, sigmoid and walk."},
         logRange(1e-4, 0.5)},
        {&Options::samples,
         {"samples", "Negative samples", "How many random vertices push each vertex away."},
         logRange(1, 200)},
        {&Options::batch,
         {"batch", "Batch", "How many vertices move at once, and share their samples.", advanced},
         logRange(1, 1e6)},
        {&Options::walkLength,
         {"walk-length", "Walk length", "The steps of a random walk, in the model walk.", advanced},
         logRange(1, 100)},
    };
    const auto solver = solversFrom(table, makeForce2Vec);
    return {.name = "force2vec",
            .label = "Force2Vec",
            .summary = "Embeddings in many dimensions, for machine learning. Try 128.",
            .parameters = table.parameters(),
            .solver = solver,
            .convergenceValue = "Gradient",
            .drive =
                [table, solver](LayoutJob& job) {
                    const Settings& settings = job.request().settings;
                    return job.request().dimension > 3 ? embed(job, table.read(settings))
                                                       : job.runFlat(solver(settings));
                },
            .footprint = {.perCoordinate = 5}};
}

}  // namespace strata
