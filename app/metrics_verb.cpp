#include <QJsonObject>

#include <fmt/core.h>

#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/positions_reader.h"
#include "core/io/vertex_table.h"
#include "core/metrics/quality.h"
#include "core/support/text.h"

namespace strata {

void runMetrics(const MetricsArguments& arguments) {
    const Dataset dataset = readAndReport(arguments.input).project.dataset;
    const Points positions = readPositions(arguments.layout, dataset, terminalProgress());
    Partition clusters;
    if (!arguments.labels.empty()) {
        Categories classes = categoriesOf(readClasses(arguments.labels, dataset));
        std::ranges::replace(classes.of, noVertex, static_cast<Vertex>(classes.names.size()));
        clusters = Partition(std::move(classes.of));
    }
    const Quality quality = measureQuality(
        *dataset.graph, positions,
        {arguments.isExact, arguments.labels.empty() ? nullptr : &clusters}, terminalProgress());

    const Figures figures{{"stress", quality.stress},
                          {"neighborhood_error", quality.neighbourhoodError},
                          {"cluster_distance", quality.clusterDistance},
                          {"edge_length_spread", quality.edgeLengthSpread}};
    if (arguments.asJson) {
        QJsonObject object = asJson(figures);
        object["sampled"] = quality.isSampled;
        object["stress_sources"] = static_cast<qint64>(quality.stressSources);
        object["neighborhood_vertices"] = static_cast<qint64>(quality.neighbourhoodVertices);
        return print(object);
    }
    print(figures);
    if (!quality.isSampled) return;
    print(fmt::format("sampled: stress from {} vertices, neighbourhoods of {}; --exact uses all\n",
                      withCommas(quality.stressSources),
                      withCommas(quality.neighbourhoodVertices)));
}

}  // namespace strata
