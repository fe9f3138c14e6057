#include "core/vectors/nearest_rows.h"

#include <numeric>
#include <optional>

#include "core/graph/sample.h"
#include "core/kernels/rows.h"
#include "core/support/memory.h"
#include "core/support/text.h"
#include "core/vectors/cell_index.h"
#include "core/vectors/principal_axes.h"

namespace strata {
namespace {

/// In multiplications: about a fifth of a second on two cores.
constexpr double quickWork = 2e10;

/// The rows and the queries on fewer axes, if those keep most of the variance.
struct Reduction {
    Vectors rows;
    Vectors queries;  ///< Empty if they are the rows.
};

class Search {
public:
    Search(const Vectors& queries, const Vectors& rows, std::size_t count, const Progress& progress)
        : queries_(queries),
          rows_(rows),
          isAmongRows_(&queries == &rows),
          count_(std::min(count, rows.rows() - (isAmongRows_ && !rows.empty() ? 1 : 0))),
          progress_(progress) {}

    NearestRows run() {
        if (count_ == 0 || queries_.empty()) return {{queries_.rows(), count_}};
        requireMemory(5.0 * static_cast<double>(rows_.values().size()) +
                          static_cast<double>(queries_.rows() * (40 * count_ + 500)),
                      "the search among " + counted(rows_.rows(), "vector"),
                      "ask for fewer neighbours, or take fewer rows or columns");
        progress_.report("Finding neighbours", 0);
        const bool isExact = workOfAllPairs(rows_.columns()) <= quickWork;
        const std::optional<Reduction> reduced = isExact ? std::nullopt : reduce();
        const Vectors& rows = reduced ? reduced->rows : rows_;
        const Vectors& queries = isAmongRows_ ? rows : reduced ? reduced->queries : queries_;
        const CellIndex index(rows, progress_);
        if (!isExact) searchSample();
        // Extra candidates make up for the axes that were left out, or else for rounding.
        const std::size_t candidates = reduced ? 2 * count_ + 13 : count_ + 3;
        NearestRows found{remeasured(
            index.search(queries, candidates,
                         isExact ? index.cells().partCount() : probesFor(index, queries)),
            index.cells())};
        if (!isExact) found.recall = recallOf(selectedRows(found.lists, sample_), truth_);
        return found;
    }

private:
    double workOfAllPairs(std::size_t columns) const {
        return static_cast<double>(rows_.rows()) * static_cast<double>(queries_.rows() * columns);
    }

    std::optional<Reduction> reduce() const {
        constexpr double leastShare = 0.92;
        const std::size_t most = std::min<std::size_t>(rows_.columns() / 2, 192) / 32 * 32;
        if (rows_.columns() < 128) return std::nullopt;
        const PrincipalAxes axes(rows_, most, progress_);
        for (std::size_t count = 32; count <= most; count += 32) {
            if (axes.shareOfVariance(count) >= leastShare)
                return Reduction{
                    axes.project(rows_, count, progress_),
                    isAmongRows_ ? Vectors() : axes.project(queries_, count, progress_)};
        }
        return std::nullopt;
    }

    /// Offers some rows to the list of one query, by their true distances.
    void offer(Vertex query, std::span<const Vertex> rows, std::span<Neighbour> list) const {
        thread_local std::vector<float> distances;
        distances.resize(rows.size());
        squaredDistancesTo(queries_[query], rows_, rows, distances.data());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (!isAmongRows_ || rows[i] != query) keepIfNearer(list, {distances[i], rows[i]});
        }
    }

    /// Finds a sample's true neighbours by brute force, to tune the search and measure its recall.
    void searchSample() {
        sample_ = sampleVertices(static_cast<Vertex>(queries_.rows()), 64);
        truth_.reset(sample_.size(), count_);
        parallelBlocks(sample_.size(), 32, [&](std::size_t begin, std::size_t end) {
            std::vector<Vertex> rows;
            for (Vertex first = 0; first < rows_.rows();
                 first += static_cast<Vertex>(rows.size())) {
                progress_.checkpoint();
                rows.resize(std::min(1 + 8192 / rows_.columns(), rows_.rows() - first));
                std::iota(rows.begin(), rows.end(), first);
                for (std::size_t i = begin; i < end; ++i) offer(sample_[i], rows, truth_[i]);
            }
        });
    }

    /// The number of cells that hold nearly all of the sample's true neighbours, within a bound on
    /// the work.
    std::size_t probesFor(const CellIndex& index, const Vectors& queries) const {
        constexpr double wantedShare = 0.995;
        const Partition& cells = index.cells();
        const auto rowCount = static_cast<double>(rows_.rows());
        const double mostRows =
            std::max(6000.0, rowCount * 4 * quickWork / workOfAllPairs(queries.columns()));
        const auto fewestRows = static_cast<double>(std::max<std::size_t>(500, 20 * count_));
        const Matrix<Neighbour> ranked =
            index.nearestCells(selectedRows(queries, sample_), cells.partCount());
        double scanned = 0;
        double found = 0;
        std::size_t probes = 0;
        while (probes < ranked.columns() &&
               (scanned < fewestRows || (scanned < mostRows && found < wantedShare))) {
            for (std::size_t i = 0; i < sample_.size(); ++i) {
                const Vertex cell = ranked[i][probes].row;
                scanned += cells.sizeOf(cell) / static_cast<double>(sample_.size());
                for (const Neighbour near : truth_[i])
                    found += cells.partOf(near.row) == cell
                                 ? 1 / static_cast<double>(truth_.values().size())
                                 : 0;
            }
            ++probes;
        }
        return probes;
    }

    /// The nearest of the candidates by their true distances. Queries are taken cell by cell, since
    /// those of one cell have their candidates in common.
    Matrix<Neighbour> remeasured(const Matrix<Neighbour>& candidates,
                                 const Partition& cells) const {
        Matrix<Neighbour> nearest(queries_.rows(), count_);
        const auto remeasure = [&](Vertex query) {
            thread_local std::vector<Vertex> rows;
            rows.clear();
            for (const Neighbour candidate : candidates[query]) {
                if (candidate.row != Neighbour::noRow) rows.push_back(candidate.row);
            }
            offer(query, rows, nearest[query]);
        };
        if (!isAmongRows_) {
            parallelFor(static_cast<Vertex>(queries_.rows()), remeasure, 256);
            return nearest;
        }
        runTasks(cells.partCount(), [&](std::size_t cell) {
            progress_.checkpoint();
            std::ranges::for_each(cells.members(static_cast<Vertex>(cell)), remeasure);
        });
        return nearest;
    }

    const Vectors& queries_;
    const Vectors& rows_;
    bool isAmongRows_;
    std::size_t count_;
    const Progress& progress_;
    std::vector<Vertex> sample_;  ///< Of the queries.
    Matrix<Neighbour> truth_;     ///< The true neighbours of sample_.
};

}  // namespace

double recallOf(const Matrix<Neighbour>& lists, const Matrix<Neighbour>& truth) {
    double found = 0;
    for (std::size_t row = 0; row < lists.rows(); ++row) {
        for (const Neighbour near : lists[row])
            found += near.squaredDistance <= truth[row].back().squaredDistance ? 1 : 0;
    }
    return found / static_cast<double>(truth.values().size());
}

NearestRows nearestRows(const Vectors& rows, std::size_t count, const Progress& progress) {
    return Search(rows, rows, count, progress).run();
}

NearestRows nearestRowsTo(const Vectors& queries, const Vectors& rows, std::size_t count,
                          const Progress& progress) {
    return Search(queries, rows, count, progress).run();
}

}  // namespace strata
