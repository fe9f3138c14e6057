#pragma once

#include <QImage>
#include <cstdlib>

#include "core/picture/colour.h"

namespace strata::test {

inline int difference(QRgb a, QRgb b) {
    return std::max({std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)),
                     std::abs(qBlue(a) - qBlue(b))});
}

template <class Counts>
double shareOfPixels(const QImage& image, const Counts& counts) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) count += counts(x, y) ? 1 : 0;
    }
    return static_cast<double>(count) / (image.width() * image.height());
}

inline double shareNear(const QImage& image, Colour colour, int tolerance = 24) {
    return shareOfPixels(image, [&](int x, int y) {
        return difference(image.pixel(x, y), colour.hex()) <= tolerance;
    });
}

/// The share of the pixels that clearly differ.
inline double shareDiffering(const QImage& a, const QImage& b) {
    if (a.size() != b.size()) return 1;
    return shareOfPixels(
        a, [&](int x, int y) { return difference(a.pixel(x, y), b.pixel(x, y)) > 48; });
}

}  // namespace strata::test
