#include <numeric>

#include <fmt/format.h>

#include "core/expressions/scopes.h"
#include "core/graph/data/digraph.h"
#include "core/graph/data/subgraph.h"
#include "core/graph/data/two_mode.h"
#include "core/graph/directed/condensation.h"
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

StepKind surroundingsFilter() {
    struct Options {
        int depth = 1;
        Follow follow = Follow::Both;
    };
    static constexpr int unlimited = 1'000'000;
    static const ParameterTable<Options> table{
        {&Options::depth,
         {"depth", "Hops", "How far the surroundings reach."},
         {.maximum = unlimited, .logarithmic = true, .endsInAll = true}},
        {&Options::follow,
         {.key = "follow",
          .label = "Follow",
          .help = "Whether to go along the edges both ways, downstream or upstream.",
          .choiceLabels = {{"both", "Both ways"}, {"out", "Downstream"}, {"in", "Upstream"}}},
         {"both", "out", "in"}}};
    return {.name = "around",
            .help = "Keep the surroundings of a vertex",
            .spelling = "ID",
            .parameters = table.parameters(),
            .rowFields = {"id"},
            .describe =
                [](const Step& step) {
                    const auto [depth, follow] = table.read(step.settings);
                    const std::string hops =
                        depth == unlimited
                            ? ""
                            : " within " + counted(static_cast<std::size_t>(depth), "hop");
                    const char* way = follow == Follow::Out  ? "downstream of"
                                      : follow == Follow::In ? "upstream of"
                                      : hops.empty()         ? "connected to"
                                                             : "of";
                    return fmt::format("Keep what is{} {} {}", hops, way, verticesInWords(step));
                },
            .apply = keeping([](const Dataset& dataset, const StepContext& context) {
                const auto [depth, follow] = table.read(context.step.settings);
                if (follow != Follow::Both && !dataset.isDirected())
                    context.progress.note(fmt::format(
                        "the graph is undirected, so its edges are followed both ways; {}",
                        howToDirect));
                return subgraphOn(
                    dataset,
                    verticesReached(dataset, distinct(verticesOfRows(context, true)), follow,
                                    depth == unlimited ? noVertex : static_cast<Vertex>(depth)));
            })};
}

/// Within a strong component the reduction is not unique, so its edges all stay.
Subgraph transitiveReduction(const Dataset& dataset, const StepContext& context) {
    requireDirections(dataset, "a transitive reduction");
    const Condensation condensation(digraphOf(dataset)->outgoing(), context.progress);
    const Partition& components = condensation.components;
    if (components.partCount() < components.vertexCount())
        context.progress.note("the graph has cycles, and the edges that lie on them are all kept");
    const std::vector<std::uint8_t> implied = impliedArcs(condensation, context.progress);
    const auto table = dataset.edges();
    return subgraphWith(dataset, indicesWhere(table->size(), [&](Vertex row) {
                            const Vertex from = components.partOf(table->edges[row].from);
                            const Vertex to = components.partOf(table->edges[row].to);
                            return from == to ||
                                   implied[condensation.successors.arcBetween(from, to)] == 0;
                        }));
}

StepKind reductionFilter() {
    return {.name = "transitive-reduction",
            .help = "Drop each directed edge that a longer path implies",
            .describe = [](const Step&) { return "Drop the edges that longer paths imply"; },
            .apply = keeping(transitiveReduction)};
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
        Counting counting = Counting::Full;
    };
    static const ParameterTable<Options> table{
        {&Options::side,
         {"side", "Side", "The first is that of the sources or the rows."},
         {"first", "second"}},
        {&Options::counting,
         {"counting", "Counting",
          "With fractional, a common neighbour of degree n adds 1 / (n - 1) to a weight."},
         {"full", "fractional"}}};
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
                    dataset =
                        projectOnSide(dataset, sidesOf(dataset, *dataset.edges()),
                                      table.read(context.step.settings).side == "second",
                                      table.read(context.step.settings).counting, context.progress);
                }};
}

}  // namespace

std::vector<StepKind> filterSteps() {
    std::vector<StepKind> kinds{conditionFilter(false),   conditionFilter(true),
                                largestComponentFilter(), coreFilter(),
                                strongestFilter(),        surroundingsFilter(),
                                reductionFilter(),        projectionFilter()};
    for (StepKind& kind : kinds) kind.group = StepKind::Group::Filter;
    return kinds;
}

}  // namespace strata
