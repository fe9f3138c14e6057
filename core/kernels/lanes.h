#pragma once

#include <cstddef>
#include <cstdint>

#include "core/support/matrix.h"

namespace strata {

/// The most floats that a kernel handles at once, on any processor.
inline constexpr std::size_t laneCount = 16;

/// Room for `count` floats, such that a whole vector can be read or written at any of them.
constexpr std::size_t paddedForLanes(std::size_t count) {
    return (count / laneCount + 2) * laneCount;
}

/// A run of consecutive entries.
struct Run {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// Points or forces in the kernels' layout: each axis is one padded array of floats.
class Axes {
public:
    /// All zeros. It keeps its memory for reuse.
    void reset(std::size_t count, std::size_t dimension) {
        setShape(count, dimension);
        values_.assign(stride_ * dimension, 0);
    }

    /// Like reset(), for a caller that will overwrite every value.
    void reshape(std::size_t count, std::size_t dimension) {
        setShape(count, dimension);
        if (values_.size() >= stride_ * dimension) return;
        values_.assign((stride_ + stride_ / 16) * dimension, 0);
    }

    void assign(const Points& points) {
        reset(points.rows(), points.columns());
        for (std::size_t i = 0; i < count_; ++i) {
            for (std::size_t axis = 0; axis < dimension_; ++axis) {
                (*this)[axis][i] = static_cast<float>(points[i][axis]);
            }
        }
    }

    void copyTo(Points& points) const {
        points.reset(count_, dimension_);
        parallelFor(count_, [&](std::size_t i) {
            for (std::size_t axis = 0; axis < dimension_; ++axis)
                points[i][axis] = (*this)[axis][i];
        });
    }

    std::size_t count() const { return count_; }
    std::size_t dimension() const { return dimension_; }
    /// The floats from the start of one axis to the start of the next.
    std::size_t stride() const { return stride_; }

    float* operator[](std::size_t axis) { return values_.data() + axis * stride_; }
    const float* operator[](std::size_t axis) const { return values_.data() + axis * stride_; }

private:
    void setShape(std::size_t count, std::size_t dimension) {
        count_ = count;
        dimension_ = dimension;
        stride_ = paddedForLanes(count);
    }

    std::size_t count_ = 0;
    std::size_t dimension_ = 0;
    std::size_t stride_ = 0;
    AlignedVector<float> values_;
};

}  // namespace strata
