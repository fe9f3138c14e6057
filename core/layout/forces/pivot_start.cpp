#include "core/layout/forces/pivot_start.h"

#include <algorithm>
#include <cmath>

#include "core/graph/sample.h"
#include "core/kernels/pair_sweep.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The axes come from a sample of the vertices, and then every vertex is projected on them.
void scaleClassically(const Pivots& pivots, Seed seed, Axes& positions) {
    const std::size_t used =
        std::min(pivots.count(), std::max<std::size_t>(48, 2 * positions.dimension()));
    const std::vector<Vertex> sample =
        sampleVertices(static_cast<Vertex>(positions.count()), 1500, seed);
    Points rows(sample.size(), used);
    for (std::size_t i = 0; i < sample.size(); ++i) {
        double mean = 0;
        for (std::size_t pivot = 0; pivot < used; ++pivot)
            mean += rows[i][pivot] = square(pivots.distance(pivot, sample[i]));
        for (double& entry : rows[i]) entry -= mean / static_cast<double>(used);
    }
    const Eigenpairs axes = symmetricEigenpairs(covarianceOf(rows));

    parallelBlocks(
        static_cast<Vertex>(positions.count()), defaultBlockSize, [&](Vertex begin, Vertex end) {
            std::vector<double> sums(end - begin);
            for (std::size_t axis = 0; axis < std::min(positions.dimension(), used); ++axis) {
                const std::size_t column = used - 1 - axis;
                if (axes.values[column] <= 1e-9 * axes.values.back()) break;
                std::ranges::fill(sums, 0);
                // Squared distances vary with the square of the layout's extent along an axis.
                const double perUnit = 1 / std::pow(axes.values[column], 0.25);
                for (std::size_t pivot = 0; pivot < used; ++pivot) {
                    const double weight = perUnit * axes.vectors[pivot][column];
                    for (Vertex v = begin; v < end; ++v)
                        sums[v - begin] += weight * square<double>(pivots.distance(pivot, v));
                }
                std::ranges::copy(sums, positions[axis] + begin);
            }
        });
}

/// The pairs among the first few pivots, as the pair sweep takes them.
struct PivotPairs {
    explicit PivotPairs(const Pivots& pivots)
        : count(static_cast<std::uint32_t>(std::min<std::size_t>(pivots.count(), 160))) {
        std::vector<float> distances;
        for (std::uint32_t skip = 1; skip < count; ++skip) {
            diagonals.push_back(
                {0, skip, count - skip, static_cast<std::uint32_t>(distances.size())});
            for (std::uint32_t i = 0; i + skip < count; ++i)
                distances.push_back(pivots.distance(i, pivots.vertex(i + skip)));
        }
        farthest = std::ranges::max(distances);
        unit = farthest / 60'000;
        for (const float distance : distances)
            words.push_back(pairWord(0, static_cast<std::uint32_t>(distance / unit) + 1));
        words.resize(paddedForLanes(words.size()));
    }

    std::uint32_t count;
    std::vector<Diagonal> diagonals;
    std::vector<std::uint32_t> words;
    float farthest = 1;
    float unit = 1;
};

/// The best of several runs of stochastic gradient descent from a hot start.
Points anneal(const PivotPairs& pairs, double finestDetail, std::size_t dimension, Seed seed) {
    constexpr std::size_t tries = 16;
    constexpr int sweeps = 150;
    std::array<std::pair<double, Axes>, tries> results;
    runTasks(tries, [&](std::size_t attempt) {
        auto& [stress, places] = results[attempt];
        Random random(seed, 4, attempt);
        places.reset(pairs.count, dimension);
        for (std::size_t axis = 0; axis < dimension; ++axis)
            std::generate_n(places[axis], pairs.count,
                            [&] { return static_cast<float>(random.uniform(0, pairs.farthest)); });
        std::vector<Diagonal> diagonals = pairs.diagonals;
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            const double detail = pairs.farthest * std::pow(finestDetail / pairs.farthest,
                                                            shareOfSchedule(sweep, sweeps));
            random.shuffle(std::span(diagonals));
            stress = sweepPairs(diagonals, pairs.words.data(),
                                {.unit = pairs.unit, .rate = static_cast<float>(square(detail))},
                                places);
        }
    });
    Points places;
    std::ranges::min_element(results, {}, &std::pair<double, Axes>::first)->second.copyTo(places);
    turnToPrincipalAxes(places);
    return places;
}

/// Shepard's interpolation: the mean of the pivots' places, with weights that fall as distance^-4.
void placeAmong(const Pivots& pivots, const Points& places, Axes& positions) {
    const float perSpacing = 1 / pivots.spacing();
    parallelBlocks(
        static_cast<Vertex>(positions.count()), defaultBlockSize, [&](Vertex begin, Vertex end) {
            std::vector<float> weights(end - begin);
            std::vector<float> totals(end - begin);
            for (std::size_t pivot = 0; pivot < places.rows(); ++pivot) {
                for (std::size_t i = 0; i < weights.size(); ++i)
                    weights[i] = pivots.distance(pivot, begin + static_cast<Vertex>(i));
                for (std::size_t i = 0; i < weights.size(); ++i)
                    totals[i] += weights[i] = 1 / square(square(weights[i] * perSpacing + 0.1F));
                for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
                    const auto place = static_cast<float>(places[pivot][axis]);
                    float* along = positions[axis] + begin;
                    for (std::size_t i = 0; i < weights.size(); ++i) along[i] += weights[i] * place;
                }
            }
            for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
                for (Vertex v = begin; v < end; ++v) positions[axis][v] /= totals[v - begin];
            }
        });
}

bool isWide(const Pivots& pivots) {
    constexpr float widestSmallWorld = 12;  // as a mean distance
    float sum = 0;
    for (std::size_t pivot = 1; pivot < pivots.count(); ++pivot)
        sum += pivots.distance(pivot, pivots.vertex(pivot - 1));
    return sum > widestSmallWorld * static_cast<float>(pivots.count());
}

}  // namespace

void layOutFromPivots(const Pivots& pivots, std::size_t dimension, Seed seed, Axes& positions) {
    positions.reset(pivots.vertexCount(), dimension);
    if ((dimension == 2 || dimension == 3) && isWide(pivots)) {
        placeAmong(pivots, anneal(PivotPairs(pivots), 0.1 * pivots.spacing(), dimension, seed),
                   positions);
    } else {
        scaleClassically(pivots, seed, positions);
    }
    pivots.bringToScale(positions);
    parallelFor(pivots.vertexCount(), [&](Vertex v) {  // vertices with the same distances coincide
        Random random(seed, 2, v);
        for (std::size_t axis = 0; axis < dimension; ++axis)
            positions[axis][v] += static_cast<float>(random.uniform(-0.1, 0.1));
    });
}

}  // namespace strata
