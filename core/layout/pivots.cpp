#include "core/layout/pivots.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/graph/distances.h"
#include "core/graph/sample.h"
#include "core/layout/edge_lengths.h"
#include "core/support/geometry.h"
#include "core/support/linear_algebra.h"
#include "core/support/memory.h"
#include "core/support/parallel.h"

namespace strata {

Pivots::Pivots(const GraphView& graph, std::span<const float> lengths, std::size_t count, Seed seed,
               const Progress& progress)
    : vertexCount_(graph.vertexCount()), vertices_(sampleVertices(vertexCount_, count, seed)) {
    Random(seed).shuffle(std::span(vertices_));  // so that any first few are a fair sample too
    requireMemory(2.0 * vertexCount_ * static_cast<double>(vertices_.size()),
                  "the table of distances", "use fewer pivots");
    distances_.reset(vertices_.size(), paddedForLanes(vertexCount_));
    struct Search {
        ShortestPaths paths;
        std::vector<float> distances;
    };
    PerThread<Search> searches;
    const auto search = [&](std::size_t pivot) -> std::span<const float> {
        progress.checkpoint();
        auto& [paths, distances] = searches.local();
        distances.resize(vertexCount_);
        paths.from(vertices_[pivot], graph, distances, lengths);
        return distances;
    };
    const DistanceUnits units(search(0), lengths.empty());
    unit_ = units.unit();
    runTasks(vertices_.size(), [&](std::size_t pivot) {
        std::ranges::transform(search(pivot), distances_[pivot].begin(), units);
    });

    double sum = 0;
    for (std::size_t pivot = 0; pivot < vertices_.size(); ++pivot) {
        float nearest = units.diameter();
        for (const Vertex other : vertices_) {
            if (other != vertices_[pivot]) nearest = std::min(nearest, distance(pivot, other));
        }
        sum += nearest;
    }
    spacing_ = static_cast<float>(sum / static_cast<double>(vertices_.size()));
}

void Pivots::layOutClassically(std::size_t dimension, Seed seed, Axes& positions) const {
    // The axes come from a sample of the vertices, and then every vertex is projected on them.
    const std::size_t used = std::min(count(), std::max<std::size_t>(48, 2 * dimension));
    const std::vector<Vertex> sample = sampleVertices(vertexCount_, 1500, seed);
    Points rows(sample.size(), used);
    for (std::size_t i = 0; i < sample.size(); ++i) {
        double mean = 0;
        for (std::size_t pivot = 0; pivot < used; ++pivot)
            mean += rows[i][pivot] = square(distance(pivot, sample[i]));
        for (double& entry : rows[i]) entry -= mean / static_cast<double>(used);
    }
    const Eigenpairs axes = symmetricEigenpairs(covarianceOf(rows));

    positions.reset(vertexCount_, dimension);
    parallelBlocks(vertexCount_, defaultBlockSize, [&](Vertex begin, Vertex end) {
        std::vector<double> sums(end - begin);
        for (std::size_t axis = 0; axis < std::min(dimension, used); ++axis) {
            const std::size_t column = used - 1 - axis;
            if (axes.values[column] <= 1e-9 * axes.values.back()) break;
            std::ranges::fill(sums, 0);
            // Squared distances vary with the square of the layout's extent along an axis.
            const double perUnit = square(unit_) / std::pow(axes.values[column], 0.25);
            for (std::size_t pivot = 0; pivot < used; ++pivot) {
                const double weight = perUnit * axes.vectors[pivot][column];
                const std::uint16_t* units = &distances_[pivot][begin];
                for (std::size_t i = 0; i < sums.size(); ++i)
                    sums[i] += weight * square<double>(units[i]);
            }
            std::ranges::copy(sums, positions[axis] + begin);
        }
    });
    bringToScale(positions);
    parallelFor(vertexCount_, [&](Vertex v) {  // vertices with the same distances coincide
        Random random(seed, 2, v);
        for (std::size_t axis = 0; axis < dimension; ++axis)
            positions[axis][v] += static_cast<float>(random.uniform(-0.1, 0.1));
    });
}

PivotSprings Pivots::springs(const Axes& positions, Axes& places) const {
    places.reshape(count(), positions.dimension());
    for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
        for (std::size_t pivot = 0; pivot < count(); ++pivot)
            places[axis][pivot] = positions[axis][vertices_[pivot]];
    }
    // A pivot stands for its surroundings, most of which are farther than it from a vertex beside
    // it.
    return {distances_, places, unit_,
            static_cast<float>(vertexCount_) / static_cast<float>(count()), spacing_};
}

void Pivots::bringToScale(Axes& positions) const {
    StressSums sums;
    for (std::size_t pivot = 0; pivot < std::min<std::size_t>(count(), 32); ++pivot) {
        for (Vertex v = 0; v < vertexCount_; v += vertexCount_ / 500 + 1) {
            if (v == vertices_[pivot]) continue;
            double squared = 0;
            for (std::size_t axis = 0; axis < positions.dimension(); ++axis)
                squared += square<double>(positions[axis][v] - positions[axis][vertices_[pivot]]);
            sums +=
                {1, std::sqrt(squared) / distance(pivot, v), squared / square(distance(pivot, v))};
        }
    }
    const auto factor = static_cast<float>(sums.bestScale());
    parallelFor(
        positions.dimension(),
        [&](std::size_t axis) {
            const std::span along(positions[axis], vertexCount_);
            const auto mean =
                static_cast<float>(std::reduce(along.begin(), along.end(), 0.0) / vertexCount_);
            for (float& coordinate : along) coordinate = factor * (coordinate - mean);
        },
        1);
}

}  // namespace strata
