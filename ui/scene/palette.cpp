#include "ui/scene/palette.h"

#include <array>
#include <bitset>
#include <cmath>
#include <numeric>

namespace strata {
namespace {

// Middling in lightness, so that they show on both themes.
constexpr std::array<std::uint32_t, 18> distinct{
    0x3b7dd8, 0xf08a24, 0x2fa566, 0xdd4550, 0x9362d0, 0x1fb0c4, 0xd9b310, 0xe267b0, 0x9a6a45,
    0x86b837, 0x5559c0, 0x74889b, 0xb0306e, 0x16827c, 0xf29584, 0x7fb0ee, 0x87851f, 0xc39be6};

}  // namespace

std::vector<Colour> colourApart(const GraphView& graph, std::span<const Vertex> sizes) {
    std::vector<Vertex> order(graph.vertexCount());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex v) { return sizes[v]; });

    std::vector<std::size_t> chosen(order.size(), distinct.size());
    std::vector<Colour> colours(order.size());
    for (std::size_t next = 0; const Vertex v : order) {
        std::bitset<distinct.size() + 1> taken;
        for (const Vertex neighbour : graph.neighbours(v)) taken.set(chosen[neighbour]);
        for (std::size_t tries = 0; tries < distinct.size() && taken[next]; ++tries) {
            next = (next + 1) % distinct.size();
        }
        chosen[v] = next;
        colours[v] = Colour::rgb(distinct[next]);
        next = (next + 1) % distinct.size();
    }
    return colours;
}

Colour stretchColour(double ratio) {
    constexpr Colour compressed = Colour::rgb(0xe0302c);
    constexpr Colour ideal = Colour::rgb(0x2cb34a);
    constexpr Colour stretched = Colour::rgb(0x2a5fe6);
    const double octaves = std::log2(std::clamp(ratio, 0.5, 2.0));
    return ideal.towards(octaves < 0 ? compressed : stretched, std::abs(octaves));
}

}  // namespace strata
