#include "core/layout/methods/lgs/lgs.h"

#include "core/layout/running/choosing_solver.h"
#include "core/support/parameter_table.h"

namespace strata {
namespace {

struct StressOptions : LgsOptions {
    StressOptions() {
        k = everyVertex;
        iterations = 60;
    }
};

constexpr bool advanced = true;

/// Two dozen springs, and a distance of one byte or two to each pivot. The dense form has a check
/// of its own.
constexpr MemoryFootprint sparseFootprint{
    .perVertex = 380, .perVertexAndUnit = 1.5, .unitKey = "pivots"};

/// The parameters that both methods have, after the method's `own`.
template <class Options>
ParameterTable<Options> tableWith(std::vector<typename ParameterTable<Options>::Row> own) {
    using Whole = int Options::*;
    own.insert(own.end(),
               {
                   {Whole{&Options::iterations},
                    {"iterations", "Iterations", "How many sweeps the cooling takes."},
                    logRange(1, 1e6)},
                   {static_cast<Lengths Options::*>(&Options::lengths),
                    {"lengths", "Edge lengths",
                     "Whether an edge's ideal length is 1, its weight, or 1 over its weight."},
                    {"hops", "weight", "inverse-weight"}},
                   {Whole{&Options::denseUpTo},
                    {"dense-up-to", "Exact up to",
                     "The most vertices for which every pair is visited. Larger graphs use the "
                     "sparse form.",
                     advanced},
                    {0, 30'000}},
                   {Whole{&Options::pivots},
                    {"pivots", "Pivots",
                     "How many vertices stand for the distant ones in the sparse form.", advanced},
                    logRange(8, 2000)},
               });
    return ParameterTable<Options>(std::move(own));
}

}  // namespace

std::unique_ptr<Solver> makeLgs(const LgsOptions& options) {
    const auto isSmall =
        [most = static_cast<Vertex>(std::max(options.denseUpTo, 2))](const Problem& problem) {
            return problem.graph.vertexCount() <= most;
        };
    return std::make_unique<ChoosingSolver>(isSmall, makeDenseLgs(options), makeSparseLgs(options));
}

Method lgsMethod() {
    const auto table = tableWith<LgsOptions>({
        {&LgsOptions::k,
         {"k", "Neighbourhood k",
          "How many vertices each keeps its distance to. Few show clusters, many the global "
          "shape."},
         {.minimum = 1,
          .maximum = LgsOptions::everyVertex,
          .logarithmic = true,
          .countsVertices = true}},
        {&LgsOptions::alpha,
         {"alpha", "Repulsion", "How hard all other pairs push apart."},
         {0, 10}},
        {&LgsOptions::walkLength,
         {"walk-length", "Walk length", "The longest walks that count when neighbours are ranked.",
          advanced},
         {1, 20}},
        {&LgsOptions::decay,
         {"decay", "Decay", "What a walk counts for, with each further step.", advanced},
         logRange(0.001, 1)},
    });
    return {.name = "lgs",
            .label = "LGS",
            .summary = "One knob, k, leads from local clusters to the global shape.",
            .parameters = table.parameters(),
            .presets = {{"local", "Local", {{"k", "24"}}}, {"global", "Global", {{"k", "1000"}}}},
            .solver = solversFrom(table, makeLgs),
            .convergenceValue = "Stress",
            .footprint = sparseFootprint};
}

Method stressMethod() {
    const auto table = tableWith<StressOptions>({});
    return {.name = "stress",
            .label = "Stress",
            .summary = "Distances in the picture match distances in the graph as well as they can.",
            .parameters = table.parameters(),
            .solver = solversFrom(table, makeLgs),
            .convergenceValue = "Stress",
            .footprint = sparseFootprint};
}

}  // namespace strata
