#include <fmt/format.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"
#include "core/workflow/overwrites.h"

namespace strata {

void runLayout(const LayoutArguments& arguments) {
    const Progress& progress = terminalProgress();
    const std::string& path = arguments.input.path;
    const Job job = beginJob(arguments.input.flags);
    checkJob(job, extensionOf(path) == ".strata");
    if (job.outputs.all().empty()) throw UsageError("there is nothing to write: add -o FILE");
    checkInputsSurvive(inputFilesOf(path, job.loading), job.outputs);

    Stopwatch watch;
    Opened opened = openGraph(path, job.loading, job.placing.usesSavedLayout(), progress);
    reportOn(opened.document, progress);
    const double readingSeconds = watch.seconds();
    Map map = makeMap(std::move(opened), job, progress);
    const Graph& graph = *map.document.dataset.graph;
    tell(fmt::format("{}, {}; {}", counted(graph.vertexCount(), "vertex", "vertices"),
                     counted(graph.edgeCount(), "edge"), map.ending));

    watch.restart();
    saveMap(map, job, progress);
    if (!arguments.printsTimes) return;
    map.times.insert(map.times.begin(), {"read", readingSeconds});
    map.times.push_back({"write", watch.seconds()});
    for (const auto& [name, seconds] : map.times)
        tell(fmt::format("time {} {:.4f} s", name, seconds));
    tell(fmt::format("of that, {:.4f} s in parallel loops", secondsInParallel()));
}

}  // namespace strata
