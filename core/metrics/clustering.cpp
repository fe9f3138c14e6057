#include "core/metrics/clustering.h"

#include <algorithm>
#include <numeric>

#include "core/graph/modularity.h"
#include "core/graph/sample.h"
#include "core/kernels/rows.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

class Centres {
public:
    /// Each further centre is a row drawn in proportion to its squared distance from those so far.
    Centres(const Vectors& vectors, std::span<const Vertex> sample, Vertex k)
        : rows_(vectors), sample_(sample), centres_(k, vectors.columns()), all_(k) {
        std::iota(all_.begin(), all_.end(), 0);
        Random random(defaultSeed, k);
        std::vector<float> nearest(sample.size(), 1e30F);
        std::vector<float> fresh(sample.size());
        for (Vertex centre = 0; centre < k; ++centre) {
            double left = random.uniform() * std::reduce(nearest.begin(), nearest.end(), 0.0);
            std::size_t drawn = 0;
            while (drawn + 1 < sample.size() && left >= nearest[drawn]) left -= nearest[drawn++];
            std::ranges::copy(rows_[sample[drawn]], centres_[centre].begin());
            squaredDistancesTo(centres_[centre], rows_, sample, fresh.data());
            for (std::size_t i = 0; i < sample.size(); ++i)
                nearest[i] = std::min(nearest[i], fresh[i]);
        }
    }

    std::vector<Vertex> assign(std::span<const Vertex> vertices) const {
        std::vector<Vertex> labels(vertices.size());
        parallelBlocks(vertices.size(), 256, [&](std::size_t begin, std::size_t end) {
            std::vector<float> distances(all_.size());
            for (std::size_t i = begin; i < end; ++i) {
                squaredDistancesTo(rows_[vertices[i]], centres_, all_, distances.data());
                labels[i] =
                    static_cast<Vertex>(std::ranges::min_element(distances) - distances.begin());
            }
        });
        return labels;
    }

    /// A centre without members stays where it is.
    void moveToMeans(std::span<const Vertex> labels) {
        std::vector<float> sizes(all_.size());
        for (std::size_t i = 0; i < labels.size(); ++i) {
            const std::span<float> centre = centres_[labels[i]];
            const std::span<const float> row = rows_[sample_[i]];
            const float share = 1 / ++sizes[labels[i]];
            for (std::size_t axis = 0; axis < centre.size(); ++axis)
                centre[axis] += share * (row[axis] - centre[axis]);
        }
    }

private:
    const Vectors& rows_;
    std::span<const Vertex> sample_;
    Vectors centres_;
    std::vector<Vertex> all_;
};

/// Lloyd's k-means from a k-means++ start. The centres are learnt on a sample of up to 4,000 rows.
std::vector<Vertex> kMeans(const Vectors& vectors, Vertex k, const Progress& progress) {
    const auto count = static_cast<Vertex>(vectors.rows());
    if (count == 0) return {};
    const std::vector<Vertex> sample = sampleVertices(count, 4000);
    Centres centres(vectors, sample, k);
    std::vector<Vertex> labels;
    for (int round = 0; round < 25; ++round) {
        progress.checkpoint();
        if (std::exchange(labels, centres.assign(sample)) == labels) break;
        centres.moveToMeans(labels);
    }
    return centres.assign(sampleVertices(count, count));
}

}  // namespace

BestClustering bestKMeansModularity(const GraphView& graph, const Vectors& vectors,
                                    const Progress& progress) {
    constexpr Vertex mostClusters = 50;
    BestClustering best;
    for (Vertex k = 2; k <= std::min(mostClusters, graph.vertexCount()); ++k) {
        progress.report("Clustering", static_cast<double>(k) / mostClusters);
        const double found = modularity(graph, kMeans(vectors, k, progress));
        if (found > best.modularity) best = {k, found};
    }
    return best;
}

}  // namespace strata
