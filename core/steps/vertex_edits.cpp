#include "core/steps/vertex_edits.h"

#include "core/graph/data/subgraph.h"
#include "core/io/vertex_table.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/support/text.h"

namespace strata {
namespace {

void checkId(const std::string& id) {
    if (trimmed(id).empty()) throw UsageError("a vertex needs a name");
}

void addVertices(StepContext& context) {
    Dataset& dataset = context.dataset;
    const std::vector<std::string> ids = fieldOf(context.step, 0);
    const std::vector<Vertex> namesakes = findVertices(dataset, ids, true);
    IdTable added;
    std::vector<std::string> taken;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        checkId(ids[i]);
        if (namesakes[i] != noVertex && dataset.ids[namesakes[i]] == ids[i]) {
            taken.push_back("there is a vertex " + inQuotes(ids[i]) + " already");
        } else {
            added.intern(ids[i]);
        }
    }
    if (!taken.empty() && added.size() == 0) throw UsageError(taken[0], context.step.kind);
    for (const std::string& note : taken) context.progress.note(note);
    // Discarded: a vertex added by hand is expected to have no position.
    std::vector<std::string> notesOnPlaces;
    if (added.size() > 0) addIsolatedVertices(dataset, added.release(), notesOnPlaces);
}

void deleteVertices(StepContext& context) {
    Dataset& dataset = context.dataset;
    const Subgraph rest =
        subgraphOn(dataset, allBut(verticesOfRows(context), dataset.graph->vertexCount()));
    dataset = subsetOf(dataset, rest, context.progress);
}

}  // namespace

void renameVertices(StepContext& context, std::span<const Vertex> vertices,
                    std::span<const std::string> newIds) {
    Dataset& dataset = context.dataset;
    std::vector<std::string> ids = dataset.ids.spelt(dataset.graph->vertexCount());
    IdTable given;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (vertices[i] == noVertex) continue;
        checkId(newIds[i]);
        given.intern(ids[vertices[i]] = newIds[i]);
        context.report.renamed[dataset.ids[vertices[i]]] = newIds[i];
    }
    std::vector<bool> isUsed(given.size());
    for (const std::string& id : ids) {
        const Vertex index = given.find(id);
        if (index == noVertex) continue;
        if (isUsed[index])
            throw UsageError("there is a vertex " + inQuotes(id) +
                             " already; merge the two instead");
        isUsed[index] = true;
    }
    dataset.ids = VertexIds(std::move(ids));
}

std::vector<StepKind> vertexSteps() {
    return {{.name = "add-vertex",
             .help = "Add a vertex without edges",
             .spelling = "ID",
             .rowFields = {"id"},
             .describe = [](const Step& step) { return "Add " + verticesInWords(step); },
             .apply = addVertices},
            {.name = "delete-vertex",
             .help = "Delete a vertex with its edges",
             .spelling = "ID",
             .rowFields = {"id"},
             .describe = [](const Step& step) { return "Delete " + verticesInWords(step); },
             .apply = deleteVertices},
            {.name = "rename-vertex",
             .help = "Give a vertex another id",
             .spelling = "ID=NEW",
             .rowFields = {"id", "new"},
             .describe =
                 [](const Step& step) {
                     return "Rename " + verticesInWords(step) +
                            (step.rows().size() == 1 ? " to " + inQuotes(step.rows()[0][1]) : "");
                 },
             .apply =
                 [](StepContext& context) {
                     renameVertices(context, verticesOfRows(context), fieldOf(context.step, 1));
                 }}};
}

}  // namespace strata
