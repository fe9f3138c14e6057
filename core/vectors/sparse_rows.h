#pragma once

#include <vector>

#include "core/vectors/nearest_rows.h"

namespace strata {

/// Vectors that are mostly 0, as compressed sparse rows.
struct SparseRows {
    struct Entry {
        std::uint32_t column = 0;
        float value = 0;
    };

    std::size_t columnCount = 0;
    std::vector<std::size_t> offsets{0};
    std::vector<Entry> entries{};  ///< No row has two of one column.

    std::size_t rows() const { return offsets.size() - 1; }
    std::size_t columns() const { return columnCount; }
    std::span<Entry> operator[](std::size_t row) {
        return std::span(entries).subspan(offsets[row], offsets[row + 1] - offsets[row]);
    }
    std::span<const Entry> operator[](std::size_t row) const {
        return std::span(entries).subspan(offsets[row], offsets[row + 1] - offsets[row]);
    }
};

/// Throws MemoryError.
Vectors toDense(const SparseRows& sparse);

/// As for dense rows, through an inverted index. `queries` may be `rows` itself, and a row is then
/// not its own neighbour. If `needsCommonColumn`, rows without one are never neighbours.
NearestRows nearestRowsTo(const SparseRows& queries, const SparseRows& rows, std::size_t count,
                          bool needsCommonColumn, const Progress& progress = {});

}  // namespace strata
