// Lays out the graphs that its arguments name with other constants, for the benchmark's fit.
//
// The program first prints the constants as name=value words. For each such line that it then
// reads, it prints a line for each graph: recall, least wholeness, fill, evenness, np, stress and
// the spread of the edges' lengths. The word quality=N sets the effort.

#include <algorithm>
#include <iostream>
#include <map>
#include <numbers>
#include <sstream>

#include <fmt/format.h>

#include "core/document/open_input.h"
#include "core/graph/sample.h"
#include "core/layout/methods/auto/auto.h"
#include "core/layout/running/layout_job.h"
#include "core/metrics/map_quality.h"
#include "core/metrics/quality.h"
#include "core/support/space/nearest_points.h"

using namespace strata;

namespace {

#define NAMED(field) \
    { #field, &AutoConstants::field }
const std::map<std::string, double AutoConstants::*> fields{
    NAMED(nearStrength),
    NAMED(nearFalloff),
    NAMED(farStrength),
    NAMED(farFalloff),
    NAMED(shapingSlack),
    NAMED(shapingPivotStrength),
    NAMED(shapingInertia),
    NAMED(firstRepulsion),
    NAMED(lastRepulsion),
    NAMED(firstTension),
    NAMED(lastTension),
    NAMED(chainTension),
    NAMED(firstRate),
    NAMED(lastRate),
    NAMED(firstLongestStep),
    NAMED(lastLongestStep),
    NAMED(inertia),
    NAMED(pivotStiffness),
    NAMED(typicalStress),
    NAMED(verticesAlongHop),
    NAMED(hopLength),
    NAMED(cutDiscount),
    NAMED(tether),
    NAMED(coarseTether),
    NAMED(gravity),
    NAMED(growthPower),
    NAMED(scatter),
    NAMED(firstCoarseRepulsion),
    NAMED(lastCoarseRepulsion),
    NAMED(firstMapRepulsion),
    NAMED(lastMapRepulsion),
    NAMED(degreeFalloff),
    NAMED(rampShare),
    NAMED(mapSlack),
    NAMED(fade),
    NAMED(firstMapRate),
    NAMED(lastMapRate),
    NAMED(mapInertia),
    NAMED(mapLongestStep),
    NAMED(mostGain),
    NAMED(sharedRepulsion),
    NAMED(usualDegree),
    NAMED(theta),
};
#undef NAMED

AutoOptions optionsIn(const std::string& line) {
    AutoOptions options;
    std::istringstream words(line);
    for (std::string name, value; std::getline(words >> std::ws, name, '=') && words >> value;) {
        if (name == "quality") {
            options.effort = static_cast<Effort>(std::stoi(value));
        } else {
            options.constants.*fields.at(name) = std::stod(value);
        }
    }
    return options;
}

/// The lower quartile of the gaps to the nearest point, over the gap in an even disc. Clumps lower
/// it.
double evennessOf(const Points& positions) {
    const NearestPoints tree(positions);
    const auto count = static_cast<Vertex>(positions.rows());
    std::vector<double> gaps;
    for (const Vertex v : sampleVertices(count, 2000)) {
        Vertex nearest = 0;
        tree.nearest(v, {&nearest, 1});
        gaps.push_back(distance(positions[v], positions[nearest]));
    }
    std::ranges::sort(gaps);
    return gaps[gaps.size() / 4] / (spreadOf(positions) * std::sqrt(2 * std::numbers::pi / count));
}

void printScores(const CachedGraph& graph, const AutoOptions& options) {
    const LayoutRequest request;
    const Progress progress;
    const LayoutObserver observer;
    LayoutJob job(graph, request, progress, observer);
    const Snapshot snapshot = layOutAutomatically(job, options).snapshot;
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    std::vector<Partition> levels;
    for (std::size_t level = 2; level < hierarchy.levelCount(); ++level)
        levels.emplace_back(hierarchy.aggregatesOfInput(level));
    const MapQuality map = measureMap(*graph, snapshot.positions(), {.levels = levels});
    double wholeness = 1;
    for (const LevelQuality& level : map.levels) wholeness = std::min(wholeness, *level.wholeness);
    const Partition top(hierarchy.aggregatesOfInput(hierarchy.topLevel()));
    const Quality quality = measureQuality(*graph, snapshot.positions(), {.clusters = &top});
    fmt::print("{} {} {} {} {} {} {}\n", map.recall, wholeness, *map.fill,
               evennessOf(snapshot.positions()), 1 - quality.neighbourhoodError, quality.stress,
               quality.edgeLengthSpread);
}

}  // namespace

int main(int argc, char** argv) try {
    std::vector<CachedGraph> graphs;
    for (int i = 1; i < argc; ++i) graphs.push_back(readDataset(argv[i]).graph);
    for (const auto& [name, field] : fields) fmt::print("{}={} ", name, AutoConstants{}.*field);
    fmt::print("\n");
    for (std::string line; std::fflush(stdout) == 0 && std::getline(std::cin, line);) {
        for (const CachedGraph& graph : graphs) printScores(graph, optionsIn(line));
    }
} catch (const std::exception& failure) {
    std::cerr << describe(failure) << '\n';
    return 1;
}
