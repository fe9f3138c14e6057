
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/positions_reader.h"
#include "core/io/vertex_table.h"
#include "core/layout/projection.h"
#include "core/metrics/clustering.h"
#include "core/metrics/coranking.h"
#include "core/metrics/prediction.h"

namespace strata {

void runEvaluate(const EvaluateArguments& arguments) {
    const Progress& progress = terminalProgress();
    const Dataset dataset = readAndReport(arguments.input, {arguments.vectors, arguments.labels});
    const Graph& graph = *dataset.graph;
    const Vectors vectors = toFloats(readPositions(arguments.vectors, dataset, progress));

    Figures figures;
    if (!arguments.labels.empty()) {
        progress.report("Classifying", 0);
        const auto scores = classificationScores(
            vectors, categoriesOf(readClasses(arguments.labels, dataset)).of, progress);
        if (!scores) throw InputError(arguments.labels, 0, "at least 8 vertices need a class");
        figures = {{"f1_micro", scores->micro}, {"f1_macro", scores->macro}};
    }
    progress.report("Predicting links", 0);
    figures.emplace_back("link_accuracy", linkAccuracy(graph, vectors, progress));
    const BestClustering clustering = bestKMeansModularity(graph, vectors, progress);
    figures.emplace_back("modularity", clustering.modularity);
    figures.emplace_back("clusters", clustering.k);
    const auto ranks = measureRanks(vectors, project(vectors, 2, progress), progress);
    figures.emplace_back("q_local", ranks ? std::optional(ranks->local) : std::nullopt);
    figures.emplace_back("q_global", ranks ? std::optional(ranks->global) : std::nullopt);
    if (arguments.asJson) return printJson(asJson(figures));
    print(figures);
}

}  // namespace strata
