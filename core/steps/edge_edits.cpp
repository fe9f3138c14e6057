#include <numeric>

#include "core/graph/data/subgraph.h"
#include "core/io/read_options.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct NewEdgeOptions {
    Answer directed = Answer::Auto;
};

const ParameterTable<NewEdgeOptions>& newEdgeTable() {
    static const ParameterTable<NewEdgeOptions> table{
        {&NewEdgeOptions::directed,
         {"directed", "Directed", "auto gives it a direction if other edges have one."},
         {"auto", "yes", "no"}}};
    return table;
}

/// The pairs whose ends are both there. Throws UsageError if none is.
std::vector<Edge> pairsToJoin(const StepContext& context) {
    const std::vector<Vertex> sources = findVertices(context.dataset, fieldOf(context.step, 0));
    const std::vector<Vertex> targets = findVertices(context.dataset, fieldOf(context.step, 1));
    std::vector<Edge> pairs;
    std::vector<std::string> faults;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (sources[i] != noVertex && targets[i] != noVertex) {
            pairs.push_back({sources[i], targets[i]});
        } else {
            faults.push_back("no vertex has the id or label " +
                             inQuotes(context.step.rows()[i][sources[i] == noVertex ? 0 : 1]));
        }
    }
    if (faults.empty()) return pairs;
    if (pairs.empty()) throw UsageError(faults[0], context.step.kind);
    context.progress.note(counted(faults.size(), "edge") + " passed over; " + faults[0]);
    return pairs;
}

void addEdges(StepContext& context) {
    Dataset& dataset = context.dataset;
    const Answer asked = newEdgeTable().read(context.step.settings).directed;
    const bool isDirected = asked == Answer::Auto ? dataset.isDirected() : asked == Answer::Yes;
    EdgeTable table = *dataset.edges();
    std::vector<Vertex> rows(table.size());
    std::iota(rows.begin(), rows.end(), 0);
    if (table.isMirrored && isDirected) {
        rows = indicesWhere(table.size(), [&](Vertex row) { return table.counts(row); });
        table = table.selected(rows);
        context.progress.note("the edges that were listed both ways are now listed once");
    }
    if (isDirected) table.directions.resize(table.size());
    const auto add = [&](Edge edge) {
        table.edges.push_back(edge);
        if (dataset.hasWeights()) table.weights.push_back(1);
        if (isDirected || dataset.isDirected()) table.directions.push_back(isDirected);
        rows.push_back(noVertex);
    };
    for (const Edge edge : pairsToJoin(context)) {
        add(edge);
        if (table.isMirrored && edge.from != edge.to) add({edge.to, edge.from});
    }
    for (Attribute& column : dataset.edgeAttributes) column = column.selected(rows);
    dataset.setEdges(std::move(table), dataset.repeats, context.progress);
}

void deleteEdges(StepContext& context) {
    Dataset& dataset = context.dataset;
    std::vector<Vertex> deleted;
    for (const std::vector<Vertex>& edges : edgesOfRows(context))
        deleted.insert(deleted.end(), edges.begin(), edges.end());
    dataset = subsetOf(dataset, subgraphWith(dataset, allBut(deleted, dataset.edgeCount())),
                       context.progress);
}

}  // namespace

std::vector<StepKind> edgeSteps() {
    return {{.name = "add-edge",
             .help = "Add an edge of weight 1",
             .spelling = "SOURCE,TARGET",
             .parameters = newEdgeTable().parameters(),
             .rowFields = {"source", "target"},
             .describe = [](const Step& step) { return "Add " + edgesInWords(step); },
             .apply = addEdges},
            {.name = "delete-edge",
             .help = "Delete the edges between two vertices",
             .spelling = "SOURCE,TARGET",
             .rowFields = {"source", "target", "which"},
             .describe = [](const Step& step) { return "Delete " + edgesInWords(step); },
             .apply = deleteEdges}};
}

}  // namespace strata
