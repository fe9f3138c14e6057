#include "core/picture/colour.h"

#include <pango/pango.h>

namespace strata {

std::optional<Colour> parseColour(const std::string& text) {
    constexpr std::size_t lengthOfHex = 7;
    PangoColor colour;
    if (pango_color_parse(
            &colour, text.substr(0, text.starts_with('#') ? lengthOfHex : 40).c_str()) == FALSE)
        return std::nullopt;
    const auto byte = [](guint16 channel) { return static_cast<std::uint8_t>(channel >> 8U); };
    return Colour{byte(colour.red), byte(colour.green), byte(colour.blue), 255};
}

}  // namespace strata
