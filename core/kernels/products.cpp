#include "core/kernels/products.h"

#include <algorithm>
#include <array>
#include <bit>

#include "core/support/prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/products.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

constexpr std::size_t rowsInPanel = Panels::rowsInPanel;
/// The most rows whose sums fit in registers.
constexpr std::size_t tileHeight = lanes == 16 ? 8 : 6;

using TileRows = std::array<const float*, tileHeight>;
/// For each of those rows, its products with 2 * lanes rows of a panel.
using Tile = std::array<std::array<Floats, 2>, tileHeight>;

HWY_INLINE Tile multiply(const TileRows& rows, const float* panel, std::size_t columns, Floats low,
                         Floats high) {
    Tile sums;
    for (auto& sum : sums) sum = {low, high};
    for (std::size_t column = 0; column < columns; ++column, panel += rowsInPanel) {
        low = load(panel);
        high = load(panel + lanes);
        for (std::size_t i = 0; i < tileHeight; ++i) {
            const Floats own = all(rows[i][column]);
            sums[i][0] = hn::MulAdd(own, low, sums[i][0]);
            sums[i][1] = hn::MulAdd(own, high, sums[i][1]);
        }
    }
    return sums;
}

/// Writes `values` minus `origin` to `offset`, and returns its squared length.
HWY_INLINE float subtract(std::span<const float> values, const float* origin, float* offset) {
    Floats squares = all(0);
    std::size_t at = 0;
    for (; at + lanes <= values.size(); at += lanes) {
        const Floats part = load(&values[at]) - load(origin + at);
        store(part, offset + at);
        squares = hn::MulAdd(part, part, squares);
    }
    float sum = sumOf(squares);
    for (; at < values.size(); ++at) {
        offset[at] = values[at] - origin[at];
        sum += offset[at] * offset[at];
    }
    return sum;
}

/// As keepIfNearer(), without a branch: each place takes the candidate clamped between its own
/// entry and the one before. With its distance in the high half, an entry sorts as a double does.
HWY_INLINE void insertSorted(std::span<Neighbour> list, Neighbour candidate) {
    std::size_t end = list.size();
#if HWY_TARGET != HWY_SCALAR
    constexpr hn::CappedTag<double, 4> keys;
    constexpr hn::Repartition<float, decltype(keys)> halves;
    constexpr std::size_t width = hn::MaxLanes(keys);
    const auto loadKeys = [&](std::size_t at) HWY_ATTR {
        return hn::BitCast(keys, hn::Shuffle2301(hn::LoadU(halves, &list[at].squaredDistance)));
    };
    const auto key = hn::Set(
        keys, std::bit_cast<double>(
                  std::uint64_t{std::bit_cast<std::uint32_t>(candidate.squaredDistance)} << 32U |
                  candidate.row));
    for (; end > width; end -= width) {
        const auto kept = hn::Max(loadKeys(end - width - 1), hn::Min(loadKeys(end - width), key));
        hn::StoreU(hn::Shuffle2301(hn::BitCast(halves, kept)), halves,
                   &list[end - width].squaredDistance);
    }
#endif
    keepIfNearer(list.first(end), candidate);
}

/// The queries of one tile. A row's score is q.r - r.r / 2, and so its squared distance is
/// q.q - 2 score.
struct Queries {
    TileRows rows{};
    std::array<float, tileHeight> squaredLengths{};
    std::array<std::span<Neighbour>, tileHeight> lists{};
    /// The score that a row needs to enter a list. It is infinite for a spare place in the tile.
    std::array<float, tileHeight> leastScores{};
    alignas(64) std::array<float, 32 * tileHeight> scores{};  ///< Of the last tile.

    void updateLeastScore(std::size_t i) {
        leastScores[i] = (squaredLengths[i] - lists[i].back().squaredDistance) / 2;
    }

    HWY_INLINE void offer(std::size_t i, float score, std::uint32_t row) {
        insertSorted(lists[i], {std::max(0.0F, squaredLengths[i] - 2 * score), row});
        updateLeastScore(i);
    }
};

/// Few scores pass, and at random. So they are noted in masks, which one loop then goes through.
HWY_INLINE void offerPanel(const Panels& panels, std::size_t index, Queries& queries) {
    constexpr std::size_t width = 2 * lanes;
    const std::size_t columns = panels.columns();
    for (std::size_t at = 0; at < rowsInPanel; at += width) {
        const float* panel = panels[index] + at;
        const float* starts = panel + columns * rowsInPanel;
        const Tile scores =
            multiply(queries.rows, panel, columns, load(starts), load(starts + lanes));
        std::array<std::uint64_t, tileHeight / 2> passed{};  // 32 bits for each query
#pragma GCC unroll 16
        for (std::size_t j = 0; j < 2 * tileHeight; ++j) {
            const std::size_t place = j / 2 * 32 + j % 2 * lanes;
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(floats, scores[j / 2][j % 2] > all(queries.leastScores[j / 2]),
                              bits.data());
            passed[j / 4] |= std::bit_cast<std::uint64_t>(bits) << place % 64;
            store(scores[j / 2][j % 2], &queries.scores[place]);
        }
        for (std::size_t word = 0; word < passed.size(); ++word) {
            for (std::uint64_t left = passed[word]; left != 0; left &= left - 1) {
                const std::size_t place =
                    64 * word + static_cast<std::size_t>(std::countr_zero(left));
                queries.offer(place / 32, queries.scores[place],
                              panels.rowAt(index * rowsInPanel + at + place % 32));
            }
        }
    }
}

}  // namespace

void multiplyRows(const Vectors& left, std::size_t begin, std::size_t end, const Panels& right,
                  Vectors& products) {
    for (std::size_t at = 0; at < products.columns(); at += 2 * lanes) {
        const float* panel = right[at / rowsInPanel] + at % rowsInPanel;
        for (std::size_t first = begin; first < end; first += tileHeight) {
            TileRows rows{};
            for (std::size_t i = 0; i < tileHeight; ++i)
                rows[i] = left[std::min(first + i, end - 1)].data();
            const Tile sums = multiply(rows, panel, left.columns(), all(0), all(0));
            std::array<std::array<float, 2 * lanes>, tileHeight> stored{};
            for (std::size_t i = 0; i < tileHeight; ++i) {
                store(sums[i][0], stored[i].data());
                store(sums[i][1], stored[i].data() + lanes);
            }
            for (std::size_t i = 0; i < std::min(tileHeight, end - first); ++i)
                std::copy_n(stored[i].begin(), std::min(2 * lanes, products.columns() - at),
                            &products[first + i][at]);
        }
    }
}

void offerRun(const Panels& panels, Run run, std::span<const float> origin, const Vectors& vectors,
              std::span<const std::uint32_t> chosen, Matrix<Neighbour>& nearest) {
    const std::size_t columns = vectors.columns();
    thread_local AlignedVector<float> offsets;
    offsets.resize(tileHeight * columns);
    for (std::size_t first = 0; first < chosen.size(); first += tileHeight) {
        Queries queries;
        queries.leastScores.fill(std::numeric_limits<float>::infinity());
        queries.rows.fill(offsets.data());
        for (std::size_t i = 0; i < std::min(tileHeight, chosen.size() - first); ++i) {
            const std::uint32_t row = chosen[first + i];
            queries.rows[i] = &offsets[i * columns];
            queries.squaredLengths[i] =
                subtract(vectors[row], origin.data(), &offsets[i * columns]);
            queries.lists[i] = nearest[row];
            queries.updateLeastScore(i);
            const std::uint32_t later = chosen[std::min(first + i + tileHeight, chosen.size() - 1)];
            for (std::size_t at = 0; at < std::min<std::size_t>(columns, 128); at += laneCount)
                prefetch(&vectors[later][at]);
            prefetch(&nearest[later].back());
        }
        for (std::size_t panel = run.first; panel < run.first + run.count; ++panel)
            offerPanel(panels, panel, queries);
    }
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

Panels::Panels(std::size_t rows, std::size_t columns)
    : values_(blockCount(rows, rowsInPanel), (columns + 1) * rowsInPanel),
      rows_(count() * rowsInPanel, Neighbour::noRow) {
    for (std::size_t panel = 0; panel < count(); ++panel)
        std::ranges::fill(values_[panel].last(rowsInPanel),
                          -std::numeric_limits<float>::infinity());
}

void Panels::set(std::size_t place, std::uint32_t row, std::span<const float> values,
                 std::span<const float> origin) {
    float* slot = &values_[place / rowsInPanel][place % rowsInPanel];
    float squares = 0;
    for (std::size_t column = 0; column < values.size(); ++column, slot += rowsInPanel) {
        *slot = values[column] - (origin.empty() ? 0 : origin[column]);
        squares += *slot * *slot;
    }
    *slot = -squares / 2;
    rows_[place] = row;
}

Vectors dotProducts(const Vectors& left, const Vectors& right) {
    Panels panels(right.rows(), right.columns());
    parallelFor(
        static_cast<std::uint32_t>(right.rows()),
        [&](std::uint32_t row) { panels.set(row, row, right[row]); }, Panels::rowsInPanel);
    Vectors products(left.rows(), right.rows());
    parallelBlocks(left.rows(), 48, [&](std::size_t begin, std::size_t end) {
        STRATA_KERNEL(multiplyRows)(left, begin, end, panels, products);
    });
    return products;
}

void offerPanels(const Panels& panels, Run run, std::span<const float> origin,
                 const Vectors& queries, std::span<const std::uint32_t> chosen,
                 Matrix<Neighbour>& nearest) {
    STRATA_KERNEL(offerRun)(panels, run, origin, queries, chosen, nearest);
}

}  // namespace strata
#endif
