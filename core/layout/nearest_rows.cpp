#include "core/layout/nearest_rows.h"

#include <algorithm>

#include "core/graph/edge_list.h"
#include "core/kernels/rows.h"
#include "core/support/random.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// One thread's list of the rows that might be nearest to one row.
class Candidates {
public:
    void begin(Vertex v, std::size_t count) {
        listed_.resize(count);
        listed_[v] = true;
        rows_.clear();
        of_ = v;
    }

    void add(Vertex u) {
        if (!listed_[u]) rows_.push_back(u);
        listed_[u] = true;
    }

    /// Up to `most` of them, from a random place on.
    void addSome(std::span<const Vertex> rows, std::size_t most, Random& random) {
        const std::size_t first =
            rows.size() > most ? random.below(static_cast<Vertex>(rows.size() - most + 1)) : 0;
        for (const Vertex u : rows.subspan(first, std::min(most, rows.size()))) add(u);
    }

    std::span<const Vertex> rows() const { return rows_; }

    void keepNearest(const Vectors& padded, std::span<Vertex> nearest) {
        distances_.resize(rows_.size());
        squaredDistancesTo(padded[of_], padded, rows_, distances_.data());
        ranked_.clear();
        for (const Vertex u : rows_) {
            ranked_.emplace_back(distances_[ranked_.size()], u);
            listed_[u] = false;
        }
        listed_[of_] = false;
        std::ranges::partial_sort(ranked_, ranked_.begin() + std::ssize(nearest));
        for (std::size_t i = 0; i < nearest.size(); ++i) nearest[i] = ranked_[i].second;
    }

private:
    Vertex of_ = 0;
    std::vector<bool> listed_;
    std::vector<Vertex> rows_;
    std::vector<float> distances_;
    std::vector<std::pair<float, Vertex>> ranked_;
};

}  // namespace

Matrix<Vertex> approximateNearestRows(const Vectors& vectors, std::size_t k, const GraphView& hints,
                                      const Progress& progress) {
    const auto count = static_cast<Vertex>(vectors.rows());
    if (count == 0) return {};
    const Vectors padded = withColumns(vectors, rowWidthFor(vectors.columns()));
    Matrix<Vertex> nearest(count, std::min<std::size_t>(k, count - 1));
    PerThread<Candidates> scratch;
    Graph known;
    constexpr std::uint64_t rounds = 7;
    for (std::uint64_t round = 0; round < rounds; ++round) {
        progress.report("Projecting", 0.5 * static_cast<double>(round) / rounds);
        const GraphView links = round == 0 ? hints : known;
        const auto improve = [&](Vertex v) {
            progress.checkpoint();
            Candidates& candidates = scratch.local();
            Random random(defaultSeed, round, v);
            candidates.begin(v, count);
            if (round > 0) candidates.addSome(nearest[v], k, random);
            if (v < links.vertexCount()) candidates.addSome(links.neighbours(v), 2 * k, random);
            for (std::size_t i = 0, direct = candidates.rows().size(); i < direct; ++i)
                candidates.addSome(links.neighbours(candidates.rows()[i]), k + k / 2, random);
            while (candidates.rows().size() < std::min<std::size_t>(2 * k, count - 1))
                candidates.add(random.below(count));
            candidates.keepNearest(padded, nearest[v]);
        };
        parallelFor(count, improve, 128);
        EdgeList list{count};
        for (Vertex v = 0; v < count; ++v) {
            for (const Vertex u : nearest[v]) list.edges.push_back({v, u});
        }
        known = buildGraph(list);
    }
    return nearest;
}

}  // namespace strata
