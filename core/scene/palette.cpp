#include "core/scene/palette.h"

#include <array>
#include <bitset>
#include <cmath>
#include <numbers>
#include <numeric>

namespace strata {
namespace {

template <class... Hex>
constexpr std::array<Colour, sizeof...(Hex)> colours(Hex... hex) {
    return {Colour::rgb(static_cast<std::uint32_t>(hex))...};
}

// Middling in lightness, so that they show on both themes.
constexpr auto vivid = colours(0x3b7dd8, 0xf08a24, 0x2fa566, 0xdd4550, 0x9362d0, 0x1fb0c4, 0xd9b310,
                               0xe267b0, 0x9a6a45, 0x86b837, 0x5559c0, 0x74889b, 0xb0306e, 0x16827c,
                               0xf29584, 0x7fb0ee, 0x87851f, 0xc39be6);
// Okabe and Ito's seven, and two of Paul Tol's.
constexpr auto colourBlind = colours(0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7,
                                     0xf0e442, 0x882255, 0x332288);
// Stops of van der Walt and Smith's viridis.
constexpr auto amounts = colours(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725);

}  // namespace

std::span<const Colour> coloursOf(Palette palette) {
    return palette == Palette::Vivid ? std::span<const Colour>(vivid) : colourBlind;
}

Colour numberedColour(std::size_t number, Palette palette) {
    const std::span<const Colour> hues = coloursOf(palette);
    const Colour hue = hues[number % hues.size()];
    const std::size_t round = number / hues.size();
    if (round == 0) return hue;
    // Steps by the golden ratio keep any run of shades far apart.
    const std::size_t step = (round + 1) / 2;
    const double shade =
        0.12 + 0.36 * std::fmod(static_cast<double>(step) * std::numbers::phi, 1.0);
    return round % 2 == 1 ? hue.towards(Colour::rgb(0xffffff), shade)
                          : hue.towards(Colour::rgb(0x000000), 0.7 * shade);
}

Colour amountColour(double share) {
    const double place = std::clamp(share, 0.0, 1.0) * (amounts.size() - 1);
    const std::size_t stop = std::min(static_cast<std::size_t>(place), amounts.size() - 2);
    return amounts[stop].towards(amounts[stop + 1], place - static_cast<double>(stop));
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
    constexpr Colour compressed = Colour::rgb(0xe0302c);
    constexpr Colour ideal = Colour::rgb(0x2cb34a);
    constexpr Colour stretched = Colour::rgb(0x2a5fe6);
    const double octaves = std::log2(std::clamp(ratio, 0.5, 2.0));
    return ideal.towards(octaves < 0 ? compressed : stretched, std::abs(octaves));
}

}  // namespace strata
