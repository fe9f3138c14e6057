#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "core/kernels/lanes.h"

/// Blocked dot products between two sets of rows, for matrix products and for nearest rows.
namespace strata {

/// A row and its squared distance from another. Of two that are equally far, the lower row is the
/// nearer, so a list of the nearest does not depend on the order in which they were found.
struct Neighbour {
    static constexpr std::uint32_t noRow = std::numeric_limits<std::uint32_t>::max();

    float squaredDistance = std::numeric_limits<float>::infinity();
    std::uint32_t row = noRow;

    auto operator<=>(const Neighbour&) const = default;
};

/// Puts `candidate` into a sorted list of the nearest, if it is nearer than the last.
inline void keepIfNearer(std::span<Neighbour> nearest, Neighbour candidate) {
    if (!(candidate < nearest.back())) return;
    std::size_t place = nearest.size() - 1;
    for (; place > 0 && candidate < nearest[place - 1]; --place)
        nearest[place] = nearest[place - 1];
    nearest[place] = candidate;
}

/// Rows in panels, each of which holds its rows column by column, so that the rows lie along the
/// lanes. After its columns, a panel has minus half of each row's squared length.
class Panels {
public:
    static constexpr std::size_t rowsInPanel = 2 * laneCount;

    Panels() = default;
    /// Room for this many rows. One that is not set is 0 in a product, and never a neighbour.
    Panels(std::size_t rows, std::size_t columns);

    /// Stores `values` minus `origin`, which may be empty. Safe on many threads.
    void set(std::size_t place, std::uint32_t row, std::span<const float> values,
             std::span<const float> origin = {});

    std::size_t count() const { return values_.rows(); }
    std::size_t columns() const { return values_.columns() / rowsInPanel - 1; }
    const float* operator[](std::size_t panel) const { return values_[panel].data(); }
    std::uint32_t rowAt(std::size_t place) const { return rows_[place]; }

private:
    Matrix<float> values_;
    AlignedVector<std::uint32_t> rows_;
};

/// The dot product of each row of `left` with each row of `right`, on all threads.
Vectors dotProducts(const Vectors& left, const Vectors& right);

/// Offers each row in a run of panels to the lists in `nearest` of the `chosen` rows of `queries`.
/// `origin` is the one that those panels were set with. The nearer it is to the rows, the fewer
/// digits their distances lose.
void offerPanels(const Panels& panels, Run run, std::span<const float> origin,
                 const Vectors& queries, std::span<const std::uint32_t> chosen,
                 Matrix<Neighbour>& nearest);

}  // namespace strata
