#pragma once

#include <QSizeF>

namespace strata {

inline constexpr double millimetresPerInch = 25.4;
inline constexpr double pointsPerInch = 72;

/// On paper a logical pixel is half a point, so the usual labels have the 6 points of a journal's
/// figure.
inline constexpr double logicalPixelsPerInch = 144;
inline constexpr double printedPixelsPerInch = 600;

inline constexpr double mostMillimetres = 2500;

/// The pixels of a PNG that prints at that size.
inline QSize pixelsToPrint(QSizeF millimetres) {
    return (millimetres * printedPixelsPerInch / millimetresPerInch).toSize();
}

}  // namespace strata
