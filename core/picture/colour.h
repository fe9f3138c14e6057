#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

namespace strata {

/// sRGB with straight alpha, laid out as OpenGL reads it.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 0;

    /// Opaque, from 0xRRGGBB.
    static constexpr Colour rgb(std::uint32_t hex) {
        return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U),
                static_cast<std::uint8_t>(hex), 255};
    }

    constexpr std::uint32_t hex() const { return red * 0x10000U + green * 0x100U + blue; }

    /// With its opacity multiplied by `factor`.
    constexpr Colour faded(double factor) const {
        return {red, green, blue, static_cast<std::uint8_t>(alpha * std::clamp(factor, 0.0, 1.0))};
    }

    /// `share` of the way to `other`.
    constexpr Colour towards(Colour other, double share) const {
        const auto mix = [share](std::uint8_t from, std::uint8_t to) {
            return static_cast<std::uint8_t>(from + share * (to - from));
        };
        return {mix(red, other.red), mix(green, other.green), mix(blue, other.blue),
                mix(alpha, other.alpha)};
    }

    bool operator==(const Colour&) const = default;
};

/// Any colour of CSS, a name from X11, or "255,0,0" or "ff0000" as other programs write them. Its
/// opacity is dropped, and `transparent` is a light grey.
std::optional<Colour> parseColour(const std::string& text);

}  // namespace strata
