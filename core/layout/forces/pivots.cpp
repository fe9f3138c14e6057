#include "core/layout/forces/pivots.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/graph/distances.h"
#include "core/graph/hop_sweeps.h"
#include "core/layout/edge_lengths.h"
#include "core/support/memory.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {

namespace {

/// One vertex from each of `most` equal runs. Where near numbers are near in the graph, that covers
/// it more evenly than a free draw.
std::vector<Vertex> spreadSample(Vertex count, std::size_t most, Seed seed) {
    std::vector<Vertex> sample(std::min<std::size_t>(count, most));
    const auto runStart = [&](std::size_t run) {
        return static_cast<Vertex>(run * count / sample.size());
    };
    Random random(seed);
    for (std::size_t i = 0; i < sample.size(); ++i)
        sample[i] = runStart(i) + random.below(runStart(i + 1) - runStart(i));
    random.shuffle(std::span(sample));  // so that any first few are a fair sample too
    return sample;
}

DistanceRow rowOf(std::span<const float> distances, bool areHops, Pivots::Precision precision) {
    DistanceUnits units(distances, areHops);
    // Along a chain, the pivots lie too close together for distances of one byte.
    const bool isChain = units.farthest() > 8 * std::sqrt(distances.size()) * units.unit();
    if (precision == Pivots::Precision::Coarse && !isChain) units.coarsenTo(UINT8_MAX);
    DistanceRow row{units.unit()};
    const auto fill = [&]<class Entry>(AlignedVector<Entry>& entries) {
        entries.resize(paddedForLanes(distances.size()));
        for (std::size_t v = 0; v < distances.size(); ++v)
            entries[v] = static_cast<Entry>(units(distances[v]));
    };
    if (units(units.farthest()) <= UINT8_MAX) {
        fill(row.narrow);
    } else {
        fill(row.wide);
    }
    return row;
}

void searchRows(const GraphView& graph, std::span<const float> lengths,
                std::span<const Vertex> sources, std::span<DistanceRow> rows,
                Pivots::Precision precision, const Progress& progress) {
    struct Search {
        ShortestPaths paths;
        std::vector<float> distances;
    };
    PerThread<Search> searches;
    runTasks(sources.size(), [&](std::size_t i) {
        progress.checkpoint();
        Search& search = searches.local();
        search.distances.resize(graph.vertexCount());
        search.paths.from(sources[i], graph, search.distances, lengths);
        rows[i] = rowOf(search.distances, lengths.empty(), precision);
    });
}

/// The rows of searchRows(), several times faster. False if the graph is no small world after all.
bool sweepRows(const GraphView& graph, std::span<const Vertex> sources, std::span<DistanceRow> rows,
               const Progress& progress) {
    std::vector<std::uint8_t*> hops(rows.size());
    runTasks(rows.size(), [&](std::size_t i) {
        rows[i].narrow.resize(paddedForLanes(graph.vertexCount()));
        hops[i] = rows[i].narrow.data();
    });
    for (std::size_t first = 0; first < sources.size(); first += mostSweptSources) {
        const std::size_t count = std::min(mostSweptSources, sources.size() - first);
        if (!sweepHops(graph, sources.subspan(first, count), std::span(hops).subspan(first, count),
                       progress))
            return false;
    }
    return true;
}

}  // namespace

Pivots::Pivots(const GraphView& graph, std::span<const float> lengths, std::size_t count, Seed seed,
               const Progress& progress, Precision precision)
    : vertexCount_(graph.vertexCount()),
      vertices_(spreadSample(vertexCount_, count, seed)),
      distances_(vertices_.size()) {
    requireMemory(2.0 * vertexCount_ * static_cast<double>(vertices_.size()),
                  "the table of distances", "use fewer pivots");
    const bool isSwept = lengths.empty() && isSmallWorld(graph, vertices_[0]) &&
                         sweepRows(graph, vertices_, distances_, progress);
    if (!isSwept) searchRows(graph, lengths, vertices_, distances_, precision, progress);

    double sum = 0;
    for (std::size_t pivot = 0; pivot < vertices_.size(); ++pivot) {
        float nearest = unreachable;
        for (const Vertex other : vertices_) {
            if (other != vertices_[pivot]) nearest = std::min(nearest, distance(pivot, other));
        }
        sum += nearest;
    }
    spacing_ = static_cast<float>(sum / static_cast<double>(vertices_.size()));
}

PivotSprings Pivots::springs(const Axes& positions, Axes& places, std::size_t batch,
                             std::size_t batches) const {
    const std::size_t first = count() * batch / batches;
    const std::size_t size = count() * (batch + 1) / batches - first;
    places.reshape(size, positions.dimension());
    for (std::size_t axis = 0; axis < positions.dimension(); ++axis) {
        for (std::size_t pivot = 0; pivot < size; ++pivot)
            places[axis][pivot] = positions[axis][vertices_[first + pivot]];
    }
    // A pivot stands for its surroundings, most of which are farther than it from a vertex beside
    // it.
    return {std::span(distances_).subspan(first, size), places, 1,
            static_cast<float>(vertexCount_) / static_cast<float>(size), spacing_};
}

template <class Coordinate>
StressSums Pivots::sampleStress(std::size_t dimension, const Coordinate& at) const {
    StressSums sums;
    for (std::size_t pivot = 0; pivot < std::min<std::size_t>(count(), 32); ++pivot) {
        for (Vertex v = 0; v < vertexCount_; v += vertexCount_ / 500 + 1) {
            if (v == vertices_[pivot]) continue;
            double squared = 0;
            for (std::size_t axis = 0; axis < dimension; ++axis)
                squared += square<double>(at(v, axis) - at(vertices_[pivot], axis));
            sums +=
                {1, std::sqrt(squared) / distance(pivot, v), squared / square(distance(pivot, v))};
        }
    }
    return sums;
}

StressSums Pivots::sampleStress(const Points& positions) const {
    return sampleStress(positions.columns(),
                        [&](Vertex v, std::size_t axis) { return positions[v][axis]; });
}

void Pivots::bringToScale(Axes& positions) const {
    const auto at = [&](Vertex v, std::size_t axis) { return positions[axis][v]; };
    const auto factor = static_cast<float>(sampleStress(positions.dimension(), at).bestScale());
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
