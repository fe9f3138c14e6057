#include "core/vectors/distinct_clusters.h"

#include <numeric>

#include "core/graph/edge_list.h"
#include "core/graph/sample.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// A sample of a region's rows.
struct RowSample {
    std::vector<double> centre;
    Points offsets;  ///< From the centre.

    double varianceAlong(ConstPoint direction) const {
        double sum = 0;
        for (std::size_t row = 0; row < offsets.rows(); ++row)
            sum += square(
                std::inner_product(direction.begin(), direction.end(), offsets[row].begin(), 0.0));
        return sum / static_cast<double>(offsets.rows());
    }
};

RowSample sampleOfRows(const Vectors& rows, std::span<const Vertex> members) {
    std::vector<Vertex> sample = sampleVertices(static_cast<Vertex>(members.size()), 300);
    for (Vertex& row : sample) row = members[row];
    RowSample sampled{std::vector<double>(rows.columns()), toDoubles(selectedRows(rows, sample))};
    for (std::size_t axis = 0; axis < rows.columns(); ++axis)
        sampled.centre[axis] = meanAlong(sampled.offsets, axis);
    centre(sampled.offsets);
    return sampled;
}

bool haveGap(const RowSample& a, const RowSample& b, double leastDeviations) {
    std::vector<double> line = a.centre;
    addScaled(line, -1, b.centre);
    return square(norm(line)) >
           leastDeviations * std::sqrt((a.varianceAlong(line) + b.varianceAlong(line)) / 2);
}

}  // namespace

Vertex countDistinctClusters(const Vectors& rows, const Partition& regions, const GraphView& linked,
                             double leastDeviations) {
    std::vector<RowSample> samples(regions.partCount());
    runTasks(samples.size(), [&](std::size_t i) {
        samples[i] = sampleOfRows(rows, regions.members(static_cast<Vertex>(i)));
    });
    EdgeList touching{regions.partCount()};
    linked.forEdges([&](Vertex a, Vertex b, double) {
        if (!haveGap(samples[a], samples[b], leastDeviations)) touching.edges.push_back({a, b});
    });
    return connectedComponents(buildGraph(touching)).partCount();
}

}  // namespace strata
