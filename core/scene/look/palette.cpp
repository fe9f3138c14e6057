#include "core/scene/look/palette.h"

#include <array>
#include <bitset>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/support/space/geometry.h"

namespace strata {
namespace {

template <class... Hex>
constexpr std::array<Colour, sizeof...(Hex)> colours(Hex... hex) {
    return {Colour::rgb(static_cast<std::uint32_t>(hex))...};
}

// Middling in lightness, so that they show on both themes.
constexpr auto vivid = colours(0x3b7dd8, 0xf08a24, 0x2fa566, 0xdd4550, 0x9362d0, 0x1fb0c4, 0xd9b310,
                               0xe267b0, 0x86b837, 0x9a6a45, 0x5559c0, 0x3f6b8c, 0xb0306e, 0x16827c,
                               0xf29584, 0x7fb0ee, 0x87851f, 0xc39be6);
// Okabe and Ito's seven, and two of Paul Tol's.
constexpr auto colourBlind = colours(0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7,
                                     0xf0e442, 0x882255, 0x332288);
// Stops of van der Walt and Smith's viridis.
constexpr auto amounts = colours(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725);
// After Brewer's red and blue, with a middle that shows on white.
constexpr auto signs = colours(0x1d5a9e, 0x68a5d1, 0xe6dfd2, 0xe8875f, 0xb2182b);
// Through yellow and cyan, as in the papers. A straight mix of red and green would be brown.
constexpr auto stretches = colours(0xe0302c, 0xe8b416, 0x2cb34a, 0x18b5cf, 0x2a5fe6);

Colour along(std::span<const Colour> stops, double share) {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return stops[stop].towards(stops[stop + 1], place - static_cast<double>(stop));
}

double hueOf(Colour colour) {
    return std::atan2(std::numbers::sqrt3 * (colour.green - colour.blue),
                      2.0 * colour.red - colour.green - colour.blue) *
           180 / std::numbers::pi;
}

std::array<double, 3> inOklab(Colour colour) {
    const auto linear = [](std::uint8_t channel) {
        const double share = channel / 255.0;
        return share < 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
    };
    const auto cone = [&](double red, double green, double blue) {
        return std::cbrt(red * linear(colour.red) + green * linear(colour.green) +
                         blue * linear(colour.blue));
    };
    const double l = cone(0.4122, 0.5363, 0.0514);
    const double m = cone(0.2119, 0.6807, 0.1074);
    const double s = cone(0.0883, 0.2817, 0.6300);
    return {0.2105 * l + 0.7936 * m - 0.0041 * s, 1.9780 * l - 2.4286 * m + 0.4506 * s,
            0.0259 * l + 0.7828 * m - 0.8087 * s};
}

}  // namespace

bool Theme::isPale(Colour colour) const {
    const auto lightnessOf = [](Colour of) {
        return Rules::lumaOfRed * of.red + Rules::lumaOfGreen * of.green +
               Rules::lumaOfBlue * of.blue;
    };
    return std::abs(lightnessOf(colour) - lightnessOf(background)) < Rules::leastContrast;
}

std::span<const Colour> coloursOf(Palette palette) {
    return palette == Palette::Vivid ? std::span<const Colour>(vivid) : colourBlind;
}

std::span<const Colour> huesOf(Palette palette) {
    return coloursOf(palette).first(9);
}

Colour shadeOf(Colour colour, std::size_t number) {
    // Steps by the golden ratio keep any run of shades far apart.
    const double step = std::fmod(static_cast<double>(number) * std::numbers::phi, 1.0) - 0.5;
    return colour.towards(Colour::rgb(step > 0 ? 0xffffff : 0), 0.07 + 0.42 * std::abs(step));
}

bool hasHue(Colour colour) {
    const auto [least, most] = std::minmax({colour.red, colour.green, colour.blue});
    return most - least > 50;
}

double degreesBetweenHues(Colour a, Colour b) {
    return std::abs(std::remainder(hueOf(a) - hueOf(b), 360));
}

double differenceBetween(Colour a, Colour b) {
    return distance(inOklab(a), inOklab(b));
}

Colour signedColour(double share) {
    return along(signs, share);
}

Colour tieColour(double share) {
    constexpr auto negative = colours(0xc4121f, 0xf0705a);
    constexpr auto positive = colours(0x93b4d2, 0x1d5a9e);
    return share < 0.5 ? along(negative, 2 * share) : along(positive, 2 * share - 1);
}

Colour amountColour(double share) {
    return along(amounts, share);
}

std::vector<Colour> colourApart(const GraphView& graph, std::span<const Vertex> sizes,
                                Palette palette) {
    const std::span<const Colour> distinct = coloursOf(palette);
    std::vector<Vertex> order(graph.vertexCount());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex v) { return sizes[v]; });

    std::vector<std::size_t> chosen(order.size(), distinct.size());
    std::vector<Colour> result(order.size());
    for (std::size_t next = 0; const Vertex v : order) {
        std::bitset<vivid.size() + 1> taken;
        for (const Vertex neighbour : graph.neighbours(v)) taken.set(chosen[neighbour]);
        for (std::size_t tries = 0; tries < distinct.size() && taken[next]; ++tries) {
            next = (next + 1) % distinct.size();
        }
        chosen[v] = next;
        result[v] = distinct[next];
        next = (next + 1) % distinct.size();
    }
    return result;
}

Colour stretchColour(double ratio) {
    return along(stretches, (1 + std::log2(std::clamp(ratio, 0.5, 2.0))) / 2);
}

}  // namespace strata
