#pragma once

#include <memory>
#include <vector>

#include <cairo.h>

namespace strata {

/// Glyphs are placed for type of this size, and scaled when they are painted.
inline constexpr double shapingSize = 64;

struct Glyphs {
    /// Glyphs of one face, from the start of the line's baseline.
    struct Run {
        std::shared_ptr<cairo_font_face_t> face;
        std::vector<cairo_glyph_t> glyphs;
    };

    std::vector<Run> runs;
};

}  // namespace strata
