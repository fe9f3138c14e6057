#pragma once

#include <string>
#include <vector>

#include "core/io/bytes/source.h"
#include "core/io/formats/binary_numbers.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

namespace strata {

inline bool isNpy(std::string_view bytes) {
    return bytes.starts_with("\x93NUMPY");
}

/// An array as NumPy saves it or holds it. Only plain numbers and bytes are read, and never a
/// pickle. The bytes must outlive it, and what is wrong with them is thrown as an Error.
class NumpyArray {
public:
    /// From the bytes of a .npy file.
    explicit NumpyArray(std::string_view file);
    /// From memory, row after row.
    NumpyArray(std::string_view data, BinaryNumber number, std::vector<std::size_t> shape)
        : data_(data), number_(number), shape_(std::move(shape)) {}

    std::size_t size() const;
    double operator[](std::size_t index) const;
    /// Of bytes or of Unicode, as far as it is ASCII.
    std::string text() const;

    /// A row for each entry along its first axis, such as each image of a stack. `origin` is
    /// subtracted from each, unless it is empty.
    Vectors rows(std::span<const double> origin = {}, const Progress& progress = {}) const;
    /// As originOf() gives it for each column. Empty if that is 0 for all, or floats lose nothing.
    std::vector<double> origin() const;

    /// Throws unless the values fill the shape.
    std::size_t countColumns() const;

private:
    double at(std::size_t row, std::size_t column, std::size_t columns) const {
        return (*this)[isByColumns_ ? column * shape_[0] + row : row * columns + column];
    }

    std::string_view data_;
    BinaryNumber number_;
    std::vector<std::size_t> shape_;
    bool isByColumns_ = false;
};

/// An array of one column, such as one of classes, becomes a number on each line. Any other source
/// stays as it is. Throws InputError.
Source asText(Source source);

}  // namespace strata
