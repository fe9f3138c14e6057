#include "core/vectors/principal_axes.h"

#include <numeric>

#include "core/graph/sample.h"
#include "core/kernels/products.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

Vectors transposed(const Vectors& vectors) {
    Vectors result(vectors.columns(), vectors.rows());
    parallelBlocks(vectors.rows(), 64, [&](std::size_t begin, std::size_t end) {
        for (std::size_t column = 0; column < vectors.columns(); ++column) {
            for (std::size_t row = begin; row < end; ++row)
                result[column][row] = vectors[row][column];
        }
    });
    return result;
}

/// Gram and Schmidt's method. A row that depends on those before it becomes 0.
void orthonormalise(Vectors& rows) {
    Points exact = toDoubles(rows);
    std::vector<double> lengths(rows.rows());
    for (std::size_t i = 0; i < rows.rows(); ++i) lengths[i] = norm(exact[i]);
    for (std::size_t i = 0; i < rows.rows(); ++i) {
        const double left = norm(exact[i]);
        scale(exact[i], left > 1e-6 * lengths[i] ? 1 / left : 0);
        parallelFor(
            rows.rows() - i - 1,
            [&](std::size_t later) {
                const Point other = exact[i + 1 + later];
                addScaled(other,
                          -std::transform_reduce(other.begin(), other.end(), exact[i].begin(), 0.0),
                          exact[i]);
            },
            1 + 16'384 / rows.columns());
    }
    rows = toFloats(exact);
}

/// Orthonormal rows that span about the `count` widest directions of the centred `sample`.
Vectors widestSubspace(const Vectors& sample, std::size_t count, const Progress& progress) {
    Vectors basis(count, sample.columns());
    if (count == sample.columns()) {
        for (std::size_t i = 0; i < count; ++i) basis[i][i] = 1;
        return basis;
    }
    Random random(defaultSeed);
    for (float& value : basis.values()) value = static_cast<float>(random.uniform(-1, 1));
    const Vectors columns = transposed(sample);
    for (int round = 0; round < 3; ++round) {
        progress.checkpoint();
        basis = dotProducts(dotProducts(basis, sample), columns);
        orthonormalise(basis);
    }
    return basis;
}

double sumOfSquares(std::span<const float> values) {
    return parallelSum(values.size(), [&](std::size_t i) { return square<double>(values[i]); });
}

}  // namespace

PrincipalAxes::PrincipalAxes(const Vectors& vectors, std::size_t count, const Progress& progress)
    : mean_(vectors.columns()) {
    constexpr std::size_t mostSampled = 4096;
    const auto rows = static_cast<Vertex>(vectors.rows());
    count = std::min(count, vectors.columns());
    Vectors sample = selectedRows(vectors, sampleVertices(rows, mostSampled));
    std::vector<double> sums(mean_.size());
    for (std::size_t row = 0; row < sample.rows(); ++row) {
        for (std::size_t column = 0; column < sums.size(); ++column)
            sums[column] += sample[row][column];
    }
    for (std::size_t column = 0; column < sums.size(); ++column)
        mean_[column] = static_cast<float>(sums[column] / static_cast<double>(sample.rows()));
    sample = centred(std::move(sample));

    const Vectors basis = widestSubspace(sample, count, progress);
    const Vectors scores = dotProducts(basis, sample);
    const Eigenpairs pairs = symmetricEigenpairs(toDoubles(dotProducts(scores, scores)));
    Vectors turn(count, count);
    for (std::size_t axis = 0; axis < count; ++axis) {
        for (std::size_t i = 0; i < count; ++i)
            turn[axis][i] = static_cast<float>(pairs.vectors[i][count - 1 - axis]);
    }
    axes_ = dotProducts(turn, transposed(basis));

    // Axes fit the noise in their own sample too, and so overstate their share of it.
    const Vectors others = centred(selectedRows(vectors, sampleVertices(rows, 512, 2)));
    const Vectors along = dotProducts(axes_, others);
    const double total = std::max(sumOfSquares(others.values()), 1e-300);
    for (std::size_t axis = 0; axis < count; ++axis)
        shares_.push_back(sumOfSquares(along[axis]) / total);
}

double PrincipalAxes::shareOfVariance(std::size_t count) const {
    const auto first = std::span(shares_).first(std::min(count, shares_.size()));
    return std::reduce(first.begin(), first.end());
}

Vectors PrincipalAxes::centred(Vectors rows) const {
    parallelFor(
        rows.rows(),
        [&](std::size_t row) {
            for (std::size_t column = 0; column < mean_.size(); ++column)
                rows[row][column] -= mean_[column];
        },
        128);
    return rows;
}

Vectors PrincipalAxes::project(const Vectors& vectors, std::size_t count,
                               const Progress& progress) const {
    Vectors axes(count, axes_.columns());
    std::copy_n(axes_.values().begin(), std::min(axes.values().size(), axes_.values().size()),
                axes.values().begin());
    Vectors mean(1, mean_.size());
    std::ranges::copy(mean_, mean[0].begin());
    const Vectors origin = dotProducts(mean, axes);
    progress.checkpoint();
    Vectors coordinates = dotProducts(vectors, axes);
    parallelFor(coordinates.rows(), [&](std::size_t row) {
        for (std::size_t axis = 0; axis < count; ++axis) coordinates[row][axis] -= origin[0][axis];
    });
    return coordinates;
}

}  // namespace strata
