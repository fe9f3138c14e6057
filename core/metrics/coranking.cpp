#include "core/metrics/coranking.h"

#include <algorithm>
#include <numeric>

#include "core/graph/sample.h"
#include "core/kernels/rows.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Each entry's place in rising order. Entry `self` comes first, whatever ties with it.
std::vector<Vertex> ranksOf(std::vector<float> distances, std::size_t self) {
    distances[self] = -1;
    std::vector<Vertex> order(distances.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Vertex i) { return distances[i]; });
    std::vector<Vertex> ranks(order.size());
    for (Vertex place = 0; place < order.size(); ++place) ranks[order[place]] = place;
    return ranks;
}

}  // namespace

std::optional<RankQuality> measureRanks(const Vectors& vectors, const Points& projection,
                                        const Progress& progress) {
    const std::vector<Vertex> sample = sampleVertices(static_cast<Vertex>(vectors.rows()), 2000);
    const std::size_t count = sample.size();
    if (count < 4) return std::nullopt;
    Matrix<Vertex> worseRanks(count, count);
    const auto rankFrom = [&](std::size_t i) {
        progress.checkpoint();
        std::vector<float> before(count);
        std::vector<float> after(count);
        squaredDistancesTo(vectors[sample[i]], vectors, sample, before.data());
        for (std::size_t j = 0; j < count; ++j)
            after[j] =
                static_cast<float>(squaredDistance(projection[sample[i]], projection[sample[j]]));
        std::ranges::transform(ranksOf(std::move(before), i), ranksOf(std::move(after), i),
                               worseRanks[i].begin(), std::ranges::max);
    };
    parallelFor(count, rankFrom, 16);

    std::vector<double> kept(count);  // by K
    for (const Vertex rank : worseRanks.values()) kept[rank] += rank > 0 ? 1 : 0;
    std::partial_sum(kept.begin(), kept.end(), kept.begin());
    const auto size = static_cast<double>(count);
    std::size_t turn = 1;
    const auto aboveChance = [&](std::size_t k) {
        return kept[k] - static_cast<double>(k) / (size - 1);
    };
    for (std::size_t k = 1; k < count; ++k) {
        kept[k] /= static_cast<double>(k) * size;
        if (k + 1 < count && aboveChance(k) > aboveChance(turn)) turn = k;
    }
    const auto mean = [](std::span<const double> values) {
        return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
    };
    return RankQuality{mean(std::span(kept).subspan(1, turn)),
                       mean(std::span(kept).subspan(turn + 1))};
}

}  // namespace strata
