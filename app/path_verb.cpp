#include "app/terminal.h"
#include "app/verbs.h"
#include "core/graph/data/digraph.h"
#include "core/support/text.h"

namespace strata {

void runPath(const PathArguments& arguments) {
    const Dataset dataset = readSpan(arguments.input, true);
    const Vertex from = vertexCalled(dataset, arguments.from, "FROM");
    const Vertex to = vertexCalled(dataset, arguments.to, "TO");
    const std::vector<Vertex> path = shortestPath(digraphOf(dataset)->outgoing(), from, to);
    if (path.empty()) {
        const bool isOneWay = !shortestPath(*dataset.graph, from, to).empty();
        throw Error(
            "no path leads from " + inQuotes(arguments.from) + " to " + inQuotes(arguments.to) +
            (isOneWay ? " along the edges' directions; with --directed no there is one" : ""));
    }
    for (const Vertex v : path)
        print(withoutControls(dataset.ids[v]) +
              (arguments.showsLabels ? '\t' + withoutControls(dataset.nameOf(v)) : "") + '\n');
}

}  // namespace strata
