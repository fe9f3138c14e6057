#include "core/vectors/cell_index.h"

#include <cmath>
#include <numeric>

#include "core/graph/sample.h"

namespace strata {
namespace {

Matrix<Neighbour> nearestCentres(const Vectors& centres, const Vectors& queries, std::size_t count,
                                 const Progress& progress) {
    Panels panels(centres.rows(), centres.columns());
    for (Vertex c = 0; c < centres.rows(); ++c) panels.set(c, c, centres[c], centres[0]);
    Matrix<Neighbour> nearest(queries.rows(), std::min(count, centres.rows()));
    parallelBlocks(static_cast<Vertex>(queries.rows()), 240, [&](Vertex begin, Vertex end) {
        progress.checkpoint();
        std::vector<Vertex> chosen(end - begin);
        std::iota(chosen.begin(), chosen.end(), begin);
        offerPanels(panels, {0, static_cast<std::uint32_t>(panels.count())}, centres[0], queries,
                    chosen, nearest);
    });
    return nearest;
}

/// The rows of `nearest`, by the neighbour that each has at this rank.
Partition byNeighbour(const Matrix<Neighbour>& nearest, std::size_t rank) {
    std::vector<Vertex> labels(nearest.rows());
    parallelFor(labels.size(), [&](std::size_t row) { labels[row] = nearest[row][rank].row; });
    return Partition(std::move(labels));
}

Vectors meansOf(const Vectors& rows, const Partition& cells) {
    Vectors means(cells.partCount(), rows.columns());
    parallelFor(
        cells.partCount(),
        [&](Vertex cell) {
            const float share = 1 / static_cast<float>(cells.sizeOf(cell));
            const std::span<float> mean = means[cell];
            for (const Vertex row : cells.members(cell)) {
                for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += share * rows[row][i];
            }
        },
        8);
    return means;
}

/// Lloyd's iterations on a sample. Cells that lose all their rows are dropped.
Vectors findCentres(const Vectors& rows, std::size_t count, const Progress& progress) {
    constexpr std::size_t sampledInCell = 32;
    const Vectors sample =
        selectedRows(rows, sampleVertices(static_cast<Vertex>(rows.rows()), sampledInCell * count));
    Vectors centres =
        selectedRows(sample, sampleVertices(static_cast<Vertex>(sample.rows()), count));
    for (int round = 0; round < 4; ++round)
        centres = meansOf(sample, byNeighbour(nearestCentres(centres, sample, 1, progress), 0));
    return centres;
}

/// Splits large cells. k-means cannot separate equal rows, and many of those in one cell would make
/// the search quadratic.
Partition withoutLargeCells(const Partition& cells, std::size_t mostSize) {
    std::vector<Vertex> labels(cells.vertexCount());
    for (Vertex cell = 0, next = 0; cell < cells.partCount(); ++cell) {
        const std::size_t pieces = blockCount(cells.sizeOf(cell), mostSize);
        for (const Vertex row : cells.members(cell))
            labels[row] =
                next + static_cast<Vertex>(cells.rankOf(row) * pieces / cells.sizeOf(cell));
        next += static_cast<Vertex>(pieces);
    }
    return Partition(std::move(labels));
}

}  // namespace

CellIndex::CellIndex(const Vectors& rows, const Progress& progress) : progress_(progress) {
    const auto usualSize = static_cast<std::size_t>(std::max(160.0, 0.6 * std::sqrt(rows.rows())));
    centres_ = findCentres(rows, blockCount(rows.rows(), usualSize), progress);
    cells_ = withoutLargeCells(byNeighbour(nearestCells(rows, 1), 0), 5 * usualSize);
    centres_ = meansOf(rows, cells_);
    std::uint32_t panelCount = 0;
    for (Vertex cell = 0; cell < cells_.partCount(); ++cell) {
        runs_.push_back({panelCount, static_cast<std::uint32_t>(
                                         blockCount(cells_.sizeOf(cell), Panels::rowsInPanel))});
        panelCount += runs_.back().count;
    }
    panels_ = Panels(panelCount * Panels::rowsInPanel, rows.columns());
    runTasks(cells_.partCount(), [&](std::size_t cell) {
        progress.checkpoint();
        std::size_t place = runs_[cell].first * Panels::rowsInPanel;
        for (const Vertex row : cells_.members(static_cast<Vertex>(cell)))
            panels_.set(place++, row, rows[row], centres_[cell]);
    });
}

Matrix<Neighbour> CellIndex::nearestCells(const Vectors& queries, std::size_t count) const {
    return nearestCentres(centres_, queries, count, progress_);
}

Matrix<Neighbour> CellIndex::search(const Vectors& queries, std::size_t count,
                                    std::size_t probes) const {
    const Matrix<Neighbour> cellsToProbe = nearestCells(queries, probes);
    Matrix<Neighbour> nearest(queries.rows(), count);
    // In one round each query probes one cell, so no two threads write to one list.
    for (std::size_t rank = 0; rank < cellsToProbe.columns(); ++rank) {
        progress_.report("Finding neighbours",
                         static_cast<double>(rank) / static_cast<double>(cellsToProbe.columns()));
        const Partition groups = byNeighbour(cellsToProbe, rank);
        runTasks(groups.partCount(), [&](std::size_t group) {
            progress_.checkpoint();
            const std::span<const Vertex> chosen = groups.members(static_cast<Vertex>(group));
            const Vertex cell = cellsToProbe[chosen.front()][rank].row;
            offerPanels(panels_, runs_[cell], centres_[cell], queries, chosen, nearest);
        });
    }
    return nearest;
}

}  // namespace strata
