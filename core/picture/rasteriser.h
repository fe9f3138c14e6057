#pragma once

#include <span>

#include "core/picture/ink_buffer.h"
#include "core/support/progress.h"
#include "core/support/threads/parallel.h"

namespace strata {

/// Turns layers into pixels, a strip at a time. The pixels are the same on any number of threads.
class Rasteriser {
public:
    /// `size` is the logical size of the layers' picture. The layers and `progress` must outlive
    /// the rasteriser.
    Rasteriser(std::span<const Layer> layers, Size size, Colour background, PixelSize pixels,
               const Progress& progress);

    std::size_t stripCount() const;
    /// Safe in a parallel loop.
    Image strip(std::size_t index);
    /// All the strips together.
    Image image();

private:
    /// For each strip, the numbers of the marks that touch it. Blocks of marks are sorted apart.
    using Bins = std::vector<std::vector<std::vector<std::uint32_t>>>;

    struct SortedLayer {
        const Layer* layer = nullptr;
        std::vector<Line> flattened{};  ///< The curves of a layer of ink.
        Bins polygons{};
        Bins lines{};
        Bins flattenedLines{};
        Bins discs{};
        float leastChroma = 0;
    };

    template <class Mark, class SpanOf>
    Bins sortIntoStrips(const std::vector<Mark>& marks, const SpanOf& spanOf) const;
    SortedLayer sort(const Layer& layer) const;
    void paint(const SortedLayer& sorted, std::size_t index, Image& strip);

    Size size_;
    Colour background_;
    PixelSize pixels_;
    double scale_;
    const Progress& progress_;
    std::vector<SortedLayer> layers_;
    PerThread<InkBuffer> inkBuffers_;
};

/// A whole picture, enlarged to `pixels`.
Image render(const Picture& picture, PixelSize pixels, const Progress& progress = {});

}  // namespace strata
