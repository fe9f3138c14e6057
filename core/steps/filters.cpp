#include <numeric>

#include <fmt/format.h>

#include "core/expressions/scopes.h"
#include "core/graph/data/subgraph.h"
#include "core/graph/data/two_mode.h"
#include "core/graph/igraph_adaptor.h"
#include "core/graph/partition.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/support/parameter_table.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr Range amountRange = logRange(0, 1'000'000);

/// `partLeft` gives what is left of a dataset, to which it may add measures.
std::function<void(StepContext&)> keeping(
    std::function<Subgraph(Dataset&, const StepContext&)> partLeft) {
    return [partLeft = std::move(partLeft)](StepContext& context) {
        Dataset measured = context.dataset;
        context.dataset = subsetOf(context.dataset, partLeft(measured, context), context.progress);
    };
}

StepKind conditionFilter(bool isOfEdges) {
    struct Options {
        std::string expression;
    };
    static const ParameterTable<Options> table{{&Options::expression,
                                                {.key = "expr",
                                                 .label = "Expression",
                                                 .help = "An empty one keeps everything.",
                                                 .names = Naming::Expression}}};
    const auto expressionOf = [](const Step& step) { return table.read(step.settings).expression; };
    return {
        .name = isOfEdges ? "where-edge" : "where",
        .help = isOfEdges ? "Keep the edges of which it is true, such as 'weight > 0.5'"
                          : "Keep the vertices of which it is true, such as 'degree >= 2 and class "
                            "== \"Physics\"'",
        .spelling = "EXPR",
        .parameters = table.parameters(),
        .describe =
            [=](const Step& step) {
                const std::string expression = expressionOf(step);
                return fmt::format("Keep {} {}{}", expression.empty() ? "all" : "the",
                                   isOfEdges ? "edges" : "vertices",
                                   expression.empty() ? "" : " where " + expression);
            },
        .apply = keeping([=](Dataset& dataset, const StepContext& context) {
            const std::string given = expressionOf(context.step);
            const std::string expression = trimmed(given).empty() ? "true" : given;
            const Progress& progress = context.progress;
            return isOfEdges
                       ? subgraphWith(dataset,
                                      rowsWhere(expression, edgeScope(dataset, progress), progress))
                       : subgraphOn(dataset, rowsWhere(expression, vertexScope(dataset, progress),
                                                       progress));
        })};
}

StepKind largestComponentFilter() {
    return {.name = "largest-component",
            .help = "Keep the largest component",
            .describe = [](const Step&) { return "Keep the largest component"; },
            .apply = keeping([](const Dataset& dataset, const StepContext&) {
                if (dataset.graph->vertexCount() == 0) return Subgraph{};
                const Partition components = connectedComponents(*dataset.graph);
                const std::span<const Vertex> members =
                    components.members(components.largestPart());
                return subgraphOn(dataset, {members.begin(), members.end()});
            })};
}

StepKind coreFilter() {
    struct Options {
        int neighbours = 2;
    };
    static const ParameterTable<Options> table{
        {&Options::neighbours,
         {"n", "Least neighbours", "What every vertex that is kept has."},
         amountRange}};
    return {.name = "k-core",
            .help = "Keep the largest part in which every vertex has N neighbours",
            .spelling = "N",
            .parameters = table.parameters(),
            .describe =
                [](const Step& step) {
                    return fmt::format("Keep the {}-core", table.read(step.settings).neighbours);
                },
            .apply = keeping([](const Dataset& dataset, const StepContext& context) {
                const int least = table.read(context.step.settings).neighbours;
                const std::vector<double> cores =
                    igraph::coreNumbers({*dataset.graph, defaultSeed, context.progress});
                return subgraphOn(dataset, indicesWhere(cores.size(), [&](Vertex v) {
                                      return cores[v] >= least;
                                  }));
            })};
}

std::vector<Vertex> verticesAround(const Graph& graph, std::vector<Vertex> reached, int depth) {
    std::vector<int> hops(graph.vertexCount(), -1);
    for (const Vertex v : reached) hops[v] = 0;
    for (std::size_t next = 0; next < reached.size() && hops[reached[next]] < depth; ++next) {
        for (const Vertex u : graph.neighbours(reached[next])) {
            if (hops[u] >= 0) continue;
            hops[u] = hops[reached[next]] + 1;
            reached.push_back(u);
        }
    }
    std::ranges::sort(reached);
    return reached;
}

StepKind surroundingsFilter() {
    struct Options {
        int depth = 1;
    };
    static const ParameterTable<Options> table{
        {&Options::depth,
         {"depth", "Hops", "How far the surroundings reach, in either direction."},
         amountRange}};
    return {.name = "around",
            .help = "Keep the surroundings of a vertex",
            .spelling = "ID",
            .parameters = table.parameters(),
            .rowFields = {"id"},
            .describe =
                [](const Step& step) {
                    const auto depth = static_cast<std::size_t>(table.read(step.settings).depth);
                    return "Keep what is within " + counted(depth, "hop") + " of " +
                           verticesInWords(step);
                },
            .apply = keeping([](const Dataset& dataset, const StepContext& context) {
                return subgraphOn(
                    dataset, verticesAround(*dataset.graph, distinct(verticesOfRows(context, true)),
                                            table.read(context.step.settings).depth));
            })};
}

/// Among equal weights, the neighbour of the higher degree comes first, which keeps a backbone.
std::vector<Vertex> strongestEdges(const Dataset& dataset, std::size_t most) {
    const Graph& graph = *dataset.graph;
    std::vector<std::uint8_t> isChosen(graph.arcCount());
    PerThread<std::vector<Arc>> scratch;
    parallelFor(graph.vertexCount(), [&](Vertex v) {
        std::vector<Arc>& arcs = scratch.local();
        arcs.resize(graph.degree(v));
        std::iota(arcs.begin(), arcs.end(), graph.offsets()[v]);
        std::ranges::sort(arcs, std::greater{}, [&](Arc arc) {
            return std::tuple(graph.weight(arc), graph.degree(graph.targets()[arc]), ~arc);
        });
        for (const Arc arc : std::span(arcs).first(std::min(most, arcs.size()))) isChosen[arc] = 1;
    });
    const auto table = dataset.edges();
    return indicesWhere(table->size(), [&](Vertex row) {
        const auto [from, to] = table->edges[row];
        return from != to &&
               isChosen[graph.arcBetween(from, to)] + isChosen[graph.arcBetween(to, from)] > 0;
    });
}

StepKind strongestFilter() {
    struct Options {
        int edges = 3;
    };
    static const ParameterTable<Options> table{
        {&Options::edges,
         {"n", "Edges for each", "How many neighbours each vertex chooses."},
         amountRange}};
    const auto countOf = [](const Step& step) {
        return static_cast<std::size_t>(table.read(step.settings).edges);
    };
    return {.name = "strongest",
            .help = "Keep the edges to each vertex's N most strongly tied neighbours",
            .spelling = "N",
            .parameters = table.parameters(),
            .describe =
                [=](const Step& step) {
                    return "Keep each vertex's " + counted(countOf(step), "strongest edge");
                },
            .apply = keeping([=](const Dataset& dataset, const StepContext& context) {
                return subgraphWith(dataset, strongestEdges(dataset, countOf(context.step)));
            })};
}

StepKind projectionFilter() {
    struct Options {
        std::string side = "first";
    };
    static const ParameterTable<Options> table{
        {&Options::side,
         {"side", "Side", "The first is that of the sources or the rows."},
         {"first", "second"}}};
    return {.name = "keep-side",
            .help =
                "Project a two-mode graph: keep its first or its second side, and join those "
                "with a neighbour in common",
            .spelling = "SIDE",
            .parameters = table.parameters(),
            .describe =
                [](const Step& step) {
                    return "Project on to the " + table.read(step.settings).side + " side";
                },
            .apply =
                [](StepContext& context) {
                    Dataset& dataset = context.dataset;
                    dataset = projectOnSide(dataset, sidesOf(dataset, *dataset.edges()),
                                            table.read(context.step.settings).side == "second",
                                            context.progress);
                }};
}

}  // namespace

std::vector<StepKind> filterSteps() {
    std::vector<StepKind> kinds{
        conditionFilter(false), conditionFilter(true), largestComponentFilter(), coreFilter(),
        strongestFilter(),      surroundingsFilter(),  projectionFilter()};
    for (StepKind& kind : kinds) kind.group = StepKind::Group::Filter;
    return kinds;
}

}  // namespace strata
