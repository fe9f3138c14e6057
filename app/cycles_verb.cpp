#include <fmt/format.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/graph/data/digraph.h"
#include "core/graph/directed/condensation.h"
#include "core/support/text.h"

namespace strata {

void runCycles(const CyclesArguments& arguments) {
    const Dataset dataset = readSpan(arguments.input, true);
    requireDirections(dataset, "a search for cycles");
    const auto namesAlong = [&](std::span<const Vertex> vertices) {
        std::vector<std::string> names;
        names.reserve(vertices.size());
        for (const Vertex v : vertices)
            names.push_back(arguments.showsLabels ? dataset.nameOf(v) : dataset.ids[v]);
        return names;
    };
    Json all = Json::array();
    std::string text;
    for (const auto& [members, cycle] :
         cyclicComponents(digraphOf(dataset)->outgoing(), terminalProgress())) {
        const std::vector<std::string> along = namesAlong(cycle);
        all.push_back({{"members", namesAlong(members)}, {"cycle", along}});
        text += withoutControls(fmt::format("{}: {} -> {}",
                                            counted(members.size(), "vertex", "vertices"),
                                            joined(along, " -> "), along[0])) +
                '\n';
    }
    if (arguments.asJson) return printJson(all);
    if (all.empty()) terminalProgress().note("the graph has no cycles");
    print(text);
}

}  // namespace strata
