#pragma once

#include <memory>

#include <cairo.h>

#include "core/picture/marks.h"
#include "core/platform/fork_guard.h"

namespace strata {

/// Draws marks on a Cairo surface, in logical pixels.
class CairoPainter {
public:
    /// Takes the surface over. A logical point p lands at scale * p + offset.
    CairoPainter(cairo_surface_t* surface, double scale, Vec2 offset = {});
    /// On the columns of an image from `left` on, as far as Cairo reaches.
    CairoPainter(Image& image, int left, double scale, Vec2 offset);

    /// Cairo's coordinates end at 32,767.
    static constexpr int widestImage = 16'384;

    /// Ends the surface. Throws Error if anything failed.
    void finish();

    void clipTo(const std::optional<Rect>& clip);
    void draw(const Image& image, Size picture);
    void draw(const Polygon& polygon);
    void draw(const Line& line);
    void draw(const Curve& curve);
    void draw(const Disc& disc);
    void draw(const Box& box);
    void draw(const Text& text);

private:
    void use(Colour colour);
    void fillAndStroke(Colour fill, Colour stroke, double width);
    /// Calls `action` for each run of glyphs, with the font and the transform set for it.
    void forRuns(const Text& text, void (*action)(cairo_t*, const cairo_glyph_t*, int));

    platform::ForkGuard guard_;
    std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface_;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context_;
    cairo_t* cairo_ = context_.get();
};

}  // namespace strata
