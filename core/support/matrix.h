#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>

#include "core/support/aligned_vector.h"

namespace strata {

/// A dense table of numbers, stored row by row.
template <class T>
class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns) { reset(rows, columns); }

    /// Takes a new shape, filled with zeros. It keeps its memory for reuse.
    void reset(std::size_t rows, std::size_t columns) {
        rows_ = rows;
        columns_ = columns;
        values_.assign(rows * columns, T{});
    }

    std::size_t rows() const { return rows_; }
    std::size_t columns() const { return columns_; }
    bool empty() const { return rows_ == 0; }

    std::span<T> operator[](std::size_t row) { return {values_.data() + row * columns_, columns_}; }
    std::span<const T> operator[](std::size_t row) const {
        return {values_.data() + row * columns_, columns_};
    }

    std::span<T> values() { return values_; }
    std::span<const T> values() const { return values_; }

    bool operator==(const Matrix&) const = default;

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    AlignedVector<T> values_;
};

/// Positions: a row for each vertex, a column for each axis. Nested levels need double's digits.
using Points = Matrix<double>;

/// An embedding in many dimensions, where memory matters more than digits.
using Vectors = Matrix<float>;

/// The same rows with another number of columns, cut off or filled up with zeros.
template <class T>
Matrix<T> withColumns(const Matrix<T>& matrix, std::size_t columns) {
    Matrix<T> result(matrix.rows(), columns);
    for (std::size_t row = 0; row < matrix.rows(); ++row)
        std::copy_n(matrix[row].begin(), std::min(columns, matrix.columns()), result[row].begin());
    return result;
}

/// The `chosen` rows, in that order.
template <class T, class Rows>
Matrix<T> selectedRows(const Matrix<T>& matrix, const Rows& chosen) {
    Matrix<T> result(chosen.size(), matrix.columns());
    parallelFor(chosen.size(),
                [&](std::size_t i) { std::ranges::copy(matrix[chosen[i]], result[i].begin()); });
    return result;
}

inline Vectors toFloats(const Points& points) {
    Vectors vectors(points.rows(), points.columns());
    for (std::size_t i = 0; i < points.values().size(); ++i)
        vectors.values()[i] = static_cast<float>(points.values()[i]);
    return vectors;
}

inline Points toDoubles(const Vectors& vectors) {
    Points points(vectors.rows(), vectors.columns());
    std::ranges::copy(vectors.values(), points.values().begin());
    return points;
}

/// Calls body(dimension), as a compile-time constant when it is 2 or 3. Loops over the axes are
/// then written once, and unrolled where it matters.
template <class Body>
decltype(auto) withDimension(std::size_t dimension, const Body& body) {
    if (dimension == 2) return body(std::integral_constant<std::size_t, 2>{});
    if (dimension == 3) return body(std::integral_constant<std::size_t, 3>{});
    return body(dimension);
}

}  // namespace strata
