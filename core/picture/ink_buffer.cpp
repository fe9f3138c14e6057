#include "core/picture/ink_buffer.h"

namespace strata {
namespace {

const std::array<float, 256> densityOfAlpha = [] {
    std::array<float, 256> densities{};
    for (std::size_t alpha = 0; alpha < densities.size(); ++alpha)
        densities[alpha] = static_cast<float>(-std::log(1 - static_cast<double>(alpha) / 256));
    return densities;
}();

/// Tones are looked up by the square root of the density, which spreads the faint ones.
const std::array<std::uint16_t, 2048> opacityOfRoot = [] {
    std::array<std::uint16_t, 2048> opacities{};
    for (std::size_t step = 0; step < opacities.size(); ++step) {
        const double density = std::pow((static_cast<double>(step) + 0.5) / Rules::tonesPerRoot, 2);
        const double toned =
            density < Rules::toneKnee
                ? density
                : Rules::toneKnee + Rules::toneEasing *
                                        std::log1p((density - Rules::toneKnee) / Rules::toneEasing);
        opacities[step] = static_cast<std::uint16_t>(256.5 * (1 - std::exp(-toned)));
    }
    return opacities;
}();

float chromaOf(float a, float b, float c) {
    return std::max({a, b, c}) - std::min({a, b, c});
}

/// A faster std::floor, valid above -8.
int floorOf(float number) {
    return static_cast<int>(number + 8) - 8;
}

}  // namespace

void InkBuffer::reset(int top, PixelSize size) {
    top_ = top;
    size_ = size;
    stride_ = size.width + 2 * margin;
    sums_.assign(static_cast<std::size_t>(stride_ * (size.height + 2 * margin)), Sum{});
}

void InkBuffer::add(const Line& line, float scale) {
    const Colour colour = line.colour;
    const Sum ink = densityOfAlpha[colour.alpha] * Sum{static_cast<float>(colour.blue),
                                                       static_cast<float>(colour.green),
                                                       static_cast<float>(colour.red), 1};
    const float x1 = scale * line.x1;
    const float x2 = scale * line.x2;
    const float y1 = scale * line.y1 - static_cast<float>(top_);
    const float y2 = scale * line.y2 - static_cast<float>(top_);
    if (std::abs(y2 - y1) > std::abs(x2 - x1)) {
        sweep<true>(y1, x1, y2, x2, scale * line.width, ink);
    } else {
        sweep<false>(x1, y1, x2, y2, scale * line.width, ink);
    }
}

/// Steps a pixel at a time along the line's longer axis, and shares the ink among the pixels
/// across.
template <bool isSteep>
void InkBuffer::sweep(float along, float across, float alongEnd, float acrossEnd, float width,
                      Sum ink) {
    if (alongEnd < along) {
        std::swap(along, alongEnd);
        std::swap(across, acrossEnd);
    }
    if (!(alongEnd - along > 1e-4F)) return;
    const float slope = (acrossEnd - across) / (alongEnd - along);
    const float thickness = width * std::sqrt(1 + slope * slope);
    const bool isThin = thickness < Rules::thinLine;
    const float half = isThin ? 0.5F : thickness / 2;
    const int breadth = isSteep ? size_.width : size_.height;

    // The span over which the line touches the strip.
    const float toNearSide = -half - across;
    const float toFarSide = static_cast<float>(breadth) + half - across;
    float begin = std::max(along, 0.0F);
    float end = std::min(alongEnd, static_cast<float>(isSteep ? size_.height : size_.width));
    if (std::abs(slope) > 1e-9F) {
        begin = std::max(begin, along + std::min(toNearSide / slope, toFarSide / slope) - 0.5F);
        end = std::min(end, along + std::max(toNearSide / slope, toFarSide / slope) + 0.5F);
    } else if (toNearSide > 0 || toFarSide < 0) {
        return;
    }
    if (!(begin < end)) return;

    const std::ptrdiff_t forward = isSteep ? stride_ : 1;
    const std::ptrdiff_t sideways = isSteep ? 1 : stride_;
    Sum* const origin = sums_.data() + margin * (stride_ + 1);
    const auto put = [&](int step, Sum amount) {
        const float low = across - half + slope * (static_cast<float>(step) + 0.5F - along);
        Sum* const cells = origin + step * forward;
        if (isThin) {  // Wu's two pixels
            const int first = std::clamp(floorOf(low), -margin, breadth);
            const Sum second = amount * (low - static_cast<float>(first));
            cells[first * sideways] += amount - second;
            cells[(first + 1) * sideways] += second;
            return;
        }
        const float high = std::min(low + thickness, static_cast<float>(breadth));
        for (int cell = static_cast<int>(std::max(low, 0.0F)); static_cast<float>(cell) < high;
             ++cell) {
            const auto side = static_cast<float>(cell);
            cells[cell * sideways] += amount * (std::min(side + 1, high) - std::max(side, low));
        }
    };
    if (isThin) ink *= thickness;
    // The two ends get ink for as much of their pixels as the line spans, so that lines join
    // evenly.
    const auto first = static_cast<int>(begin);
    const auto last = static_cast<int>(end);
    put(first, ink * (std::min(end, static_cast<float>(first + 1)) - begin));
    for (int step = first + 1; step < last; ++step) put(step, ink);
    if (last > first) put(last, ink * (end - static_cast<float>(last)));
}

void InkBuffer::printOn(Image& strip, const Rect& window, float leastChroma) const {
    using Channels = std::int32_t __attribute__((vector_size(16)));
    constexpr Sum slate{Rules::blueOfSlate, 1, Rules::redOfSlate, 0};
    const float perChroma = 1 / (Rules::greyingShare * 255 * leastChroma + 1e-3F);
    for (auto row = static_cast<int>(window.low.y); row < window.high.y; ++row) {
        const Sum* sums = sums_.data() + (row + margin) * stride_ + margin;
        Pixel* pixels = strip[static_cast<std::size_t>(row)].data();
        for (auto column = static_cast<int>(window.low.x); column < window.high.x; ++column) {
            const float density = sums[column][3];
            if (density < Rules::leastToned) continue;
            Sum mean = sums[column] / density;
            const float chroma = chromaOf(mean[0], mean[1], mean[2]);
            if (chroma < 255 * leastChroma) {
                const float grey = Rules::greyOfBlue * mean[0] + Rules::greyOfGreen * mean[1] +
                                   Rules::greyOfRed * mean[2];
                mean += (grey * slate - mean) *
                        std::min(1.0F, (255 * leastChroma - chroma) * perChroma);
            }
            const Channels whole = __builtin_convertvector(mean + 0.4F, Channels);
            const auto step = static_cast<std::size_t>(std::min(
                Rules::tonesPerRoot * std::sqrt(density), float{opacityOfRoot.size() - 1}));
            pixels[column] =
                blended(pixels[column],
                        0xff000000U | static_cast<Pixel>(whole[2] << 16 | whole[1] << 8 | whole[0]),
                        opacityOfRoot[step]);
        }
    }
}

std::span<const std::uint16_t> InkBuffer::toneCurve() {
    return opacityOfRoot;
}

float InkBuffer::leastChromaOf(const Layer& layer) {
    constexpr std::size_t mostSampled = 2000;
    std::vector<float> chromas;
    const auto sample = [&](const auto& marks) {
        for (std::size_t i = 0; i < marks.size(); i += marks.size() / mostSampled + 1) {
            const Colour colour = marks[i].colour;
            const float chroma = chromaOf(colour.red, colour.green, colour.blue) / 255;
            if (chroma > Rules::mostChromaOfGrey) chromas.push_back(chroma);
        }
    };
    if (layer.lines.size() > layer.curves.size()) {
        sample(layer.lines);
    } else {
        sample(layer.curves);
    }
    if (chromas.empty()) return 0;
    const auto low = chromas.begin() + std::ssize(chromas) / 50;
    std::ranges::nth_element(chromas, low);
    return Rules::chromaMargin * *low;
}

}  // namespace strata
