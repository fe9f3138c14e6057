#include "core/picture/colour.h"

#include <array>
#include <cmath>
#include <numbers>

#include <pango/pango.h>

#include "core/support/text.h"
#include "core/support/words.h"

// The formulas and constants are those of CSS Color Module Level 4.

namespace strata {
namespace {

using Channels = std::array<double, 3>;
using ChannelMatrix = std::array<Channels, 3>;

// From the linear channels of each space to those of sRGB.
constexpr ChannelMatrix fromXyzD50{{{3.1341360, -1.6173863, -0.4906619},
                                    {-0.9787955, 1.9162546, 0.0334427},
                                    {0.0719554, -0.2289768, 1.4053861}}};
constexpr ChannelMatrix fromXyzD65{{{3.2409699, -1.5373832, -0.4986108},
                                    {-0.9692436, 1.8759675, 0.0415551},
                                    {0.0556301, -0.2039770, 1.0569715}}};
constexpr ChannelMatrix fromP3{
    {{1.2249402, -0.2249402, 0}, {-0.0420570, 1.0420570, 0}, {-0.0196376, -0.0786360, 1.0982736}}};
constexpr ChannelMatrix fromA98{
    {{1.3983557, -0.3983557, 0}, {0, 1, 0}, {0, -0.0429290, 1.0429290}}};
constexpr ChannelMatrix fromRec2020{{{1.6604910, -0.5876411, -0.0728499},
                                     {-0.1245505, 1.1328999, -0.0083494},
                                     {-0.0181508, -0.1005789, 1.1187297}}};
constexpr ChannelMatrix fromProPhoto{{{2.0343809, -0.7276360, -0.3067448},
                                      {-0.2288257, 1.2317427, -0.0029170},
                                      {-0.0085588, -0.1532667, 1.1618256}}};

Channels transformed(const ChannelMatrix& matrix, const Channels& channels) {
    Channels result{};
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t column = 0; column < 3; ++column)
            result[row] += matrix[row][column] * channels[column];
    }
    return result;
}

Channels srgbOfLinear(Channels channels) {
    for (double& value : channels)
        value = value <= 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
    return channels;
}

double linearOfSrgb(double value) {
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

double linearOfA98(double value) {
    return std::pow(value, 563.0 / 256);
}

double linearOfRec2020(double value) {
    return value < 0.0812429 ? value / 4.5 : std::pow((value + 0.0992968) / 1.0992968, 1 / 0.45);
}

double linearOfProPhoto(double value) {
    return value <= 1.0 / 32 ? value / 16 : std::pow(value, 1.8);
}

Channels srgbOfHsl(double hue, double saturation, double lightness) {
    const double reach = std::clamp(saturation, 0.0, 1.0) * std::min(lightness, 1 - lightness);
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + hue / 30, 12);
        return lightness - reach * std::clamp(std::min(sector - 3, 9 - sector), -1.0, 1.0);
    };
    return {channel(0), channel(8), channel(4)};
}

Channels srgbOfHwb(double hue, double white, double black) {
    const double total = std::max(1.0, white + black);
    Channels channels = srgbOfHsl(hue, 1, 0.5);
    for (double& value : channels) value = value * (1 - (white + black) / total) + white / total;
    return channels;
}

Channels srgbOfLab(double lightness, double a, double b) {
    constexpr Channels whiteD50{0.96430, 1, 0.82510};
    const double y = (lightness + 16) / 116;
    Channels xyz{y + a / 500, y, y - b / 200};
    for (std::size_t i = 0; i < 3; ++i) {
        xyz[i] = whiteD50[i] *
                 (xyz[i] > 6.0 / 29 ? std::pow(xyz[i], 3) : (116 * xyz[i] - 16) * 27 / 24389);
    }
    return srgbOfLinear(transformed(fromXyzD50, xyz));
}

Channels srgbOfOklab(double lightness, double a, double b) {
    constexpr ChannelMatrix toCones{
        {{1, 0.3963378, 0.2158038}, {1, -0.1055613, -0.0638542}, {1, -0.0894842, -1.2914855}}};
    constexpr ChannelMatrix fromCones{{{4.0767417, -3.3077116, 0.2309699},
                                       {-1.2684380, 2.6097574, -0.3413194},
                                       {-0.0041961, -0.7034186, 1.7076147}}};
    Channels cones = transformed(toCones, {lightness, a, b});
    for (double& value : cones) value = std::pow(value, 3);
    return srgbOfLinear(transformed(fromCones, cones));
}

/// For the spaces of color(). Absent for any other.
std::optional<Channels> srgbOfSpace(std::string_view space, Channels channels) {
    const auto converted = [&](const ChannelMatrix& matrix, double (*linearOf)(double)) {
        for (double& value : channels) value = std::copysign(linearOf(std::abs(value)), value);
        return srgbOfLinear(transformed(matrix, channels));
    };
    if (space == "srgb") return channels;
    if (space == "srgb-linear") return srgbOfLinear(channels);
    if (space == "display-p3") return converted(fromP3, linearOfSrgb);
    if (space == "a98-rgb") return converted(fromA98, linearOfA98);
    if (space == "rec2020") return converted(fromRec2020, linearOfRec2020);
    if (space == "prophoto-rgb") return converted(fromProPhoto, linearOfProPhoto);
    if (space != "xyz" && space != "xyz-d65" && space != "xyz-d50") return std::nullopt;
    return srgbOfLinear(transformed(space == "xyz-d50" ? fromXyzD50 : fromXyzD65, channels));
}

/// A number, or a percentage of `full`. NaN if it is neither.
double componentIn(std::string_view word, double full) {
    if (word == "none") return 0;
    const bool isPercentage = word.ends_with('%');
    const double number =
        parseNumber<double>(word.substr(0, word.size() - (isPercentage ? 1 : 0))).value_or(NAN);
    return !std::isfinite(number) ? NAN : isPercentage ? number * full / 100 : number;
}

/// In degrees from 0 to 360. NaN if it is no angle.
double hueIn(std::string_view word) {
    double degrees = 1;
    for (const auto& [unit, size] : {std::pair<std::string_view, double>{"deg", 1},
                                     {"grad", 0.9},
                                     {"rad", 180 / std::numbers::pi},
                                     {"turn", 360}}) {
        if (!word.ends_with(unit)) continue;
        word.remove_suffix(unit.size());
        degrees = size;
    }
    return std::fmod(std::fmod(degrees * componentIn(word, NAN), 360) + 360, 360);
}

std::optional<Channels> srgbOfFunction(std::string_view name, std::string_view arguments) {
    Words words(arguments, ",/");
    const std::string_view space = name == "color" ? words.next() : "";
    const std::array parts{words.next(), words.next(), words.next()};
    const std::string_view opacity = words.next();
    if (!words.next().empty() || (!opacity.empty() && std::isnan(componentIn(opacity, 1))))
        return std::nullopt;
    const auto part = [&](std::size_t i, double full) { return componentIn(parts[i], full); };
    if (std::isnan(part(1, 1))) return std::nullopt;
    if (name == "rgb" || name == "rgba")
        return Channels{part(0, 255) / 255, part(1, 255) / 255, part(2, 255) / 255};
    if (name == "hsl" || name == "hsla")
        return srgbOfHsl(hueIn(parts[0]), part(1, 100) / 100, part(2, 100) / 100);
    if (name == "hwb") return srgbOfHwb(hueIn(parts[0]), part(1, 100) / 100, part(2, 100) / 100);
    if (name == "lab") return srgbOfLab(part(0, 100), part(1, 125), part(2, 125));
    if (name == "oklab") return srgbOfOklab(part(0, 1), part(1, 0.4), part(2, 0.4));
    if (name != "lch" && name != "oklch")
        return srgbOfSpace(space, {part(0, 1), part(1, 1), part(2, 1)});
    const double angle = hueIn(parts[2]) * std::numbers::pi / 180;
    const double chroma = part(1, name == "lch" ? 150 : 0.4);
    const double a = chroma * std::cos(angle);
    const double b = chroma * std::sin(angle);
    return name == "lch" ? srgbOfLab(part(0, 100), a, b) : srgbOfOklab(part(0, 1), a, b);
}

/// Colours outside sRGB are clipped to it.
std::optional<Colour> colourOfChannels(const std::optional<Channels>& channels) {
    if (!channels || std::isnan((*channels)[0] + (*channels)[1] + (*channels)[2]))
        return std::nullopt;
    const auto byte = [&](std::size_t i) {
        return static_cast<std::uint8_t>(std::lround(255 * std::clamp((*channels)[i], 0.0, 1.0)));
    };
    return Colour{byte(0), byte(1), byte(2), 255};
}

}  // namespace

std::optional<Colour> parseColour(const std::string& text) {
    constexpr std::size_t longest = 100;
    if (text.size() > longest) return std::nullopt;
    std::string spelling = lowerCase(trimmed(text));
    if (spelling == "transparent") return Colour::rgb(0xd3d3d3);
    if (const std::size_t open = spelling.find('('); open != std::string::npos) {
        if (!spelling.ends_with(')')) return std::nullopt;
        return colourOfChannels(
            srgbOfFunction(trimmed(spelling.substr(0, open)),
                           spelling.substr(open + 1, spelling.size() - open - 2)));
    }
    if (spelling.find(',') != std::string::npos)
        return colourOfChannels(srgbOfFunction("rgb", spelling));
    if (spelling.starts_with("0x")) spelling.replace(0, 2, "#");
    if (spelling.size() == 6 && parseHexadecimal(spelling)) spelling.insert(0, "#");
    if (spelling.starts_with('#') && (spelling.size() == 5 || spelling.size() == 9) &&
        parseHexadecimal(spelling.substr(1)))
        spelling.resize(spelling.size() == 5 ? 4 : 7);  // the rest is the opacity
    PangoColor colour;
    if (pango_color_parse(&colour, spelling.c_str()) == FALSE) return std::nullopt;
    const auto byte = [](guint16 channel) { return static_cast<std::uint8_t>(channel >> 8U); };
    return Colour{byte(colour.red), byte(colour.green), byte(colour.blue), 255};
}

}  // namespace strata
