#pragma once

#include <span>

#include "core/picture/image.h"
#include "core/picture/marks.h"
#include "core/support/space/plane.h"

namespace strata {

/// A strip of pixels on which lines add up in floating point, and are toned at the end.
///
/// A line of opacity a adds the optical density -log(1 - a). A density d then has the opacity 1 -
/// exp(-d) while it is small, just as if each line covered the last. Beyond that the opacity rises
/// ever more slowly, so a million lines keep their shading. The colour is the lines' mean, and
/// where unlike hues mix it turns grey, not brown.
class InkBuffer {
public:
    /// The opacity, from 0 to 256, at each step of the square root of the density.
    static std::span<const std::uint16_t> toneCurve();

    /// Clears the buffer, which is to cover these rows of an image.
    void reset(int top, PixelSize size);

    /// `scale` is the pixels of the image to a logical pixel.
    void add(const Line& line, float scale);

    /// Lays the toned ink over `window` of the strip. Any mean colour with less chroma than
    /// `leastChroma` is taken for a mixture.
    void printOn(Image& strip, const Rect& window, float leastChroma) const;

    /// The chroma, from 0 to 1, that nearly all of its lines or curves have, greys apart.
    static float leastChromaOf(const Layer& layer);

private:
    /// Blue, green and red, each times the density, and the density: one SIMD register.
    using Sum = float __attribute__((vector_size(16)));

    template <bool isSteep>
    void sweep(float along, float across, float alongEnd, float acrossEnd, float width, Sum ink);

    /// Cells around the strip that take what spills over, which spares the loops all tests.
    static constexpr int margin = 2;

    int top_ = 0;
    PixelSize size_;
    std::ptrdiff_t stride_ = 0;
    AlignedVector<Sum> sums_;
};

}  // namespace strata
