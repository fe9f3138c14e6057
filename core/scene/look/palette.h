#pragma once

#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/picture/colour.h"
#include "core/picture/rules.h"

namespace strata {

/// The colours of what is not data.
struct Theme {
    Colour background;
    Colour ink;

    static constexpr Theme light() { return {Colour::rgb(0xffffff), Colour::rgb(0x22262c)}; }
    static constexpr Theme dark() { return {Colour::rgb(0x14171c), Colour::rgb(0xe4e7eb)}; }
    /// Whether a mark of that colour would be lost on the background.
    bool isPale(Colour colour) const;
    /// The colour, with some ink in it if it is pale.
    Colour legible(Colour colour) const {
        return isPale(colour) ? colour.towards(ink, Rules::paleDarkening) : colour;
    }

    bool operator==(const Theme&) const = default;
};

enum class Palette {
    Vivid,
    ColourBlind,  ///< Fewer colours, which people with any common colour blindness can tell apart.
};

std::span<const Colour> coloursOf(Palette palette);

/// The first of those, whose hues are all distinct.
std::span<const Colour> huesOf(Palette palette);

/// For tiny components, and for vertices that lack a value.
inline constexpr Colour quietGrey = Colour::rgb(0xb4b8be);
/// For the values that are too rare to have a colour.
inline constexpr Colour restColour = Colour::rgb(0x6f747c);

/// A little lighter or darker, in another way for each number.
Colour shadeOf(Colour colour, std::size_t number);

bool hasHue(Colour colour);
/// Around the colour wheel, so at most 180.
double degreesBetweenHues(Colour a, Colour b);
/// How unlike they look, as their distance in Ottosson's Oklab. Black and white are 1 apart.
double differenceBetween(Colour a, Colour b);

/// For a `share` from 0 to 1, from blue through a pale middle to red.
Colour signedColour(double share);

/// For a `share` from 0 to 1, from red for the most negative tie to blue for the most positive. A
/// thin line needs a firm colour even near the middle.
Colour tieColour(double share);

/// For a `share` from 0 to 1, from dark violet to yellow. Its lightness rises evenly.
Colour amountColour(double share);

/// A colour for each vertex of a small graph, unlike those of its neighbours as far as the palette
/// allows. The largest vertices get the most distinct colours.
std::vector<Colour> colourApart(const GraphView& graph, std::span<const Vertex> sizes,
                                Palette palette);

/// For an edge `ratio` times its ideal length: red at a half, green at 1, blue at 2.
Colour stretchColour(double ratio);

}  // namespace strata
