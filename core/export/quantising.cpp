#include "core/export/quantising.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

namespace strata {
namespace {

struct CountedColour {
    Pixel pixel = 0;
    double count = 0;
};

double channelOf(Pixel pixel, std::size_t channel) {
    return pixel >> (8 * channel) & 0xffU;
}

/// Some of the colours, which will become one.
struct ColourBox {
    std::span<CountedColour> colours;
    double count = 0;
    std::array<double, 3> mean{};
    std::array<double, 3> error{};

    explicit ColourBox(std::span<CountedColour> own) : colours(own) {
        for (const CountedColour& colour : colours) count += colour.count;
        for (std::size_t channel = 0; channel < 3; ++channel) {
            for (const CountedColour& colour : colours)
                mean[channel] += colour.count * channelOf(colour.pixel, channel) / count;
            for (const CountedColour& colour : colours) {
                const double miss = channelOf(colour.pixel, channel) - mean[channel];
                error[channel] += colours.size() > 1 ? colour.count * miss * miss : 0;
            }
        }
    }

    double worstError() const { return std::ranges::max(error); }

    Colour colour() const {
        const CountedColour commonest = std::ranges::max(colours, {}, &CountedColour::count);
        if (2 * commonest.count > count) return Colour::rgb(commonest.pixel);
        const auto rounded = [](double value) {
            return static_cast<std::uint8_t>(std::lround(value));
        };
        return {rounded(mean[2]), rounded(mean[1]), rounded(mean[0]), 255};
    }
};

}  // namespace

QuantisedPixels quantised(std::span<const Pixel> pixels, std::size_t mostColours) {
    if (pixels.empty()) return {};
    std::unordered_map<Pixel, std::size_t> places;
    std::vector<CountedColour> colours;
    for (const Pixel pixel : pixels) {
        const auto [entry, isNew] = places.try_emplace(pixel, colours.size());
        if (isNew) colours.push_back({pixel});
        ++colours[entry->second].count;
    }
    std::vector<ColourBox> boxes{ColourBox(colours)};
    while (boxes.size() < mostColours) {
        ColourBox& worst = *std::ranges::max_element(boxes, {}, &ColourBox::worstError);
        if (worst.worstError() == 0) break;
        const auto channel =
            static_cast<std::size_t>(std::ranges::max_element(worst.error) - worst.error.begin());
        const auto upper =
            std::ranges::stable_partition(worst.colours, [&](const CountedColour& colour) {
                return channelOf(colour.pixel, channel) < worst.mean[channel];
            });
        worst = ColourBox(worst.colours.first(worst.colours.size() - upper.size()));
        boxes.emplace_back(upper);
    }

    QuantisedPixels result;
    for (const ColourBox& box : boxes) {
        for (const CountedColour& colour : box.colours)
            places[colour.pixel] = result.palette.size();
        result.palette.push_back(box.colour());
    }
    result.indices.reserve(pixels.size());
    for (const Pixel pixel : pixels)
        result.indices.push_back(static_cast<std::uint8_t>(places[pixel]));
    return result;
}

}  // namespace strata
