#include "core/vectors/sparse_rows.h"

#include <cmath>
#include <numeric>

#include "core/graph/sample.h"
#include "core/support/memory.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Entry = SparseRows::Entry;

double squaredLengthOf(std::span<const Entry> row) {
    double sum = 0;
    for (const Entry entry : row) sum += square<double>(entry.value);
    return sum;
}

/// For each column, the rows that have it, with the largest values first.
SparseRows postingsOf(const SparseRows& rows) {
    SparseRows postings{rows.rows(), std::vector<std::size_t>(rows.columns() + 1),
                        std::vector<Entry>(rows.entries.size())};
    for (const Entry entry : rows.entries) ++postings.offsets[entry.column + 1];
    std::partial_sum(postings.offsets.begin(), postings.offsets.end(), postings.offsets.begin());
    std::vector<std::size_t> next = postings.offsets;
    for (Vertex row = 0; row < rows.rows(); ++row) {
        for (const Entry entry : rows[row])
            postings.entries[next[entry.column]++] = {row, entry.value};
    }
    parallelFor(
        postings.rows(),
        [&](std::size_t column) {
            std::ranges::stable_sort(postings[column], std::greater{},
                                     [](Entry entry) { return std::abs(entry.value); });
        },
        256);
    return postings;
}

class SparseSearch {
public:
    SparseSearch(const SparseRows& queries, const SparseRows& rows, std::size_t count,
                 bool needsCommonColumn)
        : queries_(queries),
          rows_(rows),
          postings_(postingsOf(rows)),
          squaredLengths_(rows.rows()),
          candidateCount_(4 * count + queries.entries.size() / queries.rows()) {
        parallelFor(rows.rows(), [&](std::size_t row) {
            squaredLengths_[row] = static_cast<float>(squaredLengthOf(rows[row]));
        });
        if (needsCommonColumn) return;
        shortest_.resize(count + 1);
        for (Vertex row = 0; row < rows.rows(); ++row)
            keepIfNearer(shortest_, {squaredLengths_[row], row});
    }

    /// Reads at most `budget` postings, and then measures the most promising rows in full. Returns
    /// whether it read all that the query has.
    bool search(Vertex query, std::size_t budget, std::span<Neighbour> nearest) {
        Scratch& own = scratch_.local();
        own.products.resize(rows_.rows());
        own.met.resize(rows_.rows() + 1);
        own.values.resize(rows_.columns());
        own.candidates.assign(candidateCount_, {});
        const bool isWhole = findCandidates(query, budget, own);
        for (const Neighbour row : shortest_) {
            if (std::ranges::count(own.candidates, row.row, &Neighbour::row) == 0)
                own.candidates.push_back(row);
        }
        for (const Entry entry : queries_[query]) own.values[entry.column] = entry.value;
        const double length = squaredLengthOf(queries_[query]);
        for (const Neighbour candidate : own.candidates) {
            if (candidate.row == Neighbour::noRow ||
                (&queries_ == &rows_ && candidate.row == query))
                continue;
            double apart = 0;
            double common = 0;
            for (const Entry entry : rows_[candidate.row]) {
                apart += square<double>(entry.value - own.values[entry.column]);
                common += square<double>(own.values[entry.column]);
            }
            keepIfNearer(nearest, {static_cast<float>(apart + std::max(0.0, length - common)),
                                   candidate.row});
        }
        for (const Entry entry : queries_[query]) own.values[entry.column] = 0;
        return isWhole;
    }

private:
    struct Scratch {
        std::vector<float> products;  ///< By row. All 0 between queries, as `values` are.
        std::vector<float> values;    ///< The query's, by column.
        std::vector<Vertex> met;
        std::vector<Entry> terms;
        std::vector<Neighbour> candidates;
    };

    /// Rare columns come first, and each takes at most an even share of the budget that is left.
    bool findCandidates(Vertex query, std::size_t budget, Scratch& own) const {
        own.terms.assign(queries_[query].begin(), queries_[query].end());
        std::ranges::sort(own.terms, {}, [&](Entry term) {
            return std::pair(postings_[term.column].size(), term.column);
        });
        bool isWhole = true;
        std::size_t metCount = 0;
        for (std::size_t left = own.terms.size(); const Entry term : own.terms) {
            const std::span<const Entry> postings = postings_[term.column];
            const std::size_t taken =
                std::min(postings.size(), budget / std::min<std::size_t>(left--, 8));
            isWhole = isWhole && taken == postings.size();
            budget -= taken;
            for (const auto [row, value] : postings.first(taken)) {
                own.met[metCount] = row;
                metCount += own.products[row] == 0 ? 1 : 0;
                // Never 0 again, or the row would be listed twice.
                const float sum = own.products[row] + term.value * value;
                own.products[row] = sum == 0 ? std::numeric_limits<float>::min() : sum;
            }
        }
        for (const Vertex row : std::span(own.met).first(metCount))
            keepIfNearer(own.candidates,
                         {squaredLengths_[row] - 2 * std::exchange(own.products[row], 0), row});
        return isWhole;
    }

    const SparseRows& queries_;
    const SparseRows& rows_;
    SparseRows postings_;
    std::vector<float> squaredLengths_;
    std::vector<Neighbour>
        shortest_;  ///< The nearest to a query with which no row has a column in common.
    std::size_t candidateCount_;
    PerThread<Scratch> scratch_;
};

}  // namespace

Vectors toDense(const SparseRows& sparse) {
    requireMemory(4.0 * static_cast<double>(sparse.rows()) * static_cast<double>(sparse.columns()),
                  "this sparse matrix, with its zeros filled in,");
    Vectors dense(sparse.rows(), sparse.columns());
    parallelFor(sparse.rows(), [&](std::size_t row) {
        for (const Entry entry : sparse[row]) dense[row][entry.column] = entry.value;
    });
    return dense;
}

NearestRows nearestRowsTo(const SparseRows& queries, const SparseRows& rows, std::size_t count,
                          bool needsCommonColumn, const Progress& progress) {
    const auto queryCount = static_cast<Vertex>(queries.rows());
    count = std::min(count, rows.rows() - (&queries == &rows && queryCount > 0 ? 1 : 0));
    if (count == 0 || queryCount == 0) return {{queryCount, count}};
    requireMemory(static_cast<double>(8 * rows.entries.size() + 40 * count * queryCount +
                                      (16 + 4 * threadCount()) * rows.columns()),
                  "the search among " + counted(rows.rows(), "vector"), "ask for fewer neighbours");
    NearestRows found{{queryCount, count}};
    SparseSearch search(queries, rows, count, needsCommonColumn);
    const std::size_t budget = std::max<std::size_t>(5000, 300'000'000 / queryCount);
    constexpr Vertex batch = 8192;
    std::size_t cutShort = 0;
    for (Vertex first = 0; first < queryCount; first += batch) {
        progress.report("Finding neighbours", static_cast<double>(first) / queryCount);
        const auto searchFor = [&](Vertex i) -> std::size_t {
            progress.checkpoint();
            return search.search(first + i, budget, found.lists[first + i]) ? 0 : 1;
        };
        cutShort += parallelSum(std::min(batch, queryCount - first), searchFor, 64);
    }
    if (cutShort == 0) return found;
    const std::vector<Vertex> sample = sampleVertices(queryCount, 64);
    Matrix<Neighbour> truth(sample.size(), count);
    runTasks(sample.size(), [&](std::size_t i) {
        progress.checkpoint();
        search.search(sample[i], std::numeric_limits<std::size_t>::max(), truth[i]);
    });
    found.recall = recallOf(selectedRows(found.lists, sample), truth);
    return found;
}

}  // namespace strata
