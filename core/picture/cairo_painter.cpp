#include "core/picture/cairo_painter.h"

#include <numbers>

#include "core/picture/glyphs.h"
#include "core/support/error.h"

namespace strata {
namespace {

cairo_surface_t* surfaceOver(const Image& image, int left, int mostWidth) {
    // Cairo has one function for pixels that it reads and for those that it writes.
    auto* pixels = const_cast<Pixel*>(image.values().data()) + left;
    const PixelSize size = sizeOf(image);
    return cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(pixels), CAIRO_FORMAT_ARGB32,
        std::min(size.width - left, mostWidth), size.height, size.width * int{sizeof(Pixel)});
}

}  // namespace

CairoPainter::CairoPainter(cairo_surface_t* surface, double scale, Vec2 offset)
    : surface_(surface, cairo_surface_destroy), context_(cairo_create(surface), cairo_destroy) {
    cairo_translate(cairo_, offset.x, offset.y);
    cairo_scale(cairo_, scale, scale);
    cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_BEVEL);
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo_, options);
    cairo_font_options_destroy(options);
}

CairoPainter::CairoPainter(Image& image, int left, double scale, Vec2 offset)
    : CairoPainter(surfaceOver(image, left, widestImage), scale, offset - Vec2{1.0 * left, 0}) {}

void CairoPainter::finish() {
    cairo_surface_finish(surface_.get());
    for (const cairo_status_t status :
         {cairo_status(cairo_), cairo_surface_status(surface_.get())}) {
        if (status == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();
        if (status != CAIRO_STATUS_SUCCESS)
            throw Error(std::string("the picture could not be drawn: ") +
                        cairo_status_to_string(status));
    }
}

void CairoPainter::clipTo(const std::optional<Rect>& clip) {
    cairo_reset_clip(cairo_);
    if (!clip) return;
    cairo_rectangle(cairo_, clip->low.x, clip->low.y, clip->size().width, clip->size().height);
    cairo_clip(cairo_);
}

void CairoPainter::use(Colour colour) {
    cairo_set_source_rgba(cairo_, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                          colour.alpha / 255.0);
}

void CairoPainter::fillAndStroke(Colour fill, Colour stroke, double width) {
    if (fill.alpha > 0) {
        use(fill);
        cairo_fill_preserve(cairo_);
    }
    if (stroke.alpha > 0) {
        use(stroke);
        cairo_set_line_width(cairo_, width);
        cairo_stroke_preserve(cairo_);
    }
    cairo_new_path(cairo_);
}

void CairoPainter::draw(const Image& image, Size picture) {
    const PixelSize size = sizeOf(image);
    cairo_surface_t* source = surfaceOver(image, 0, size.width);
    cairo_save(cairo_);
    cairo_scale(cairo_, picture.width / size.width, picture.height / size.height);
    cairo_set_source_surface(cairo_, source, 0, 0);
    cairo_paint(cairo_);
    cairo_restore(cairo_);
    cairo_surface_destroy(source);
}

void CairoPainter::draw(const Polygon& polygon) {
    for (const Ring& ring : polygon.rings) {
        cairo_new_sub_path(cairo_);
        for (const Vec2 point : ring) cairo_line_to(cairo_, point.x, point.y);
        cairo_close_path(cairo_);
    }
    cairo_set_fill_rule(cairo_, CAIRO_FILL_RULE_EVEN_ODD);
    fillAndStroke(polygon.fill, polygon.border, polygon.borderWidth);
    cairo_set_fill_rule(cairo_, CAIRO_FILL_RULE_WINDING);
}

void CairoPainter::draw(const Line& line) {
    cairo_move_to(cairo_, line.x1, line.y1);
    cairo_line_to(cairo_, line.x2, line.y2);
    fillAndStroke({}, line.colour, line.width);
}

void CairoPainter::draw(const Curve& curve) {
    const auto& [from, first, second, to] = curve.points;
    cairo_move_to(cairo_, from.x, from.y);
    cairo_curve_to(cairo_, first.x, first.y, second.x, second.y, to.x, to.y);
    fillAndStroke({}, curve.colour, curve.width);
}

void CairoPainter::draw(const Disc& disc) {
    if (disc.shape != VertexShape::Circle) return draw(polygonOf(disc));
    const auto circle = [&] {
        cairo_arc(cairo_, disc.centre.x, disc.centre.y, disc.radius, 0, 2 * std::numbers::pi);
    };
    circle();
    fillAndStroke(disc.fill, disc.rim, Rules::rimWidth);
    if (!disc.isSphere) return;
    const Vec2 source =
        disc.centre - disc.radius * Vec2{Rules::sphereLightOffset, Rules::sphereLightOffset};
    cairo_pattern_t* light = cairo_pattern_create_radial(source.x, source.y, 0, source.x, source.y,
                                                         Rules::sphereLightReach * disc.radius);
    const double opacity = Rules::sphereLightOpacity * disc.fill.alpha / 255;
    for (const double stop : {0.0, 0.5, 1.0})
        cairo_pattern_add_color_stop_rgba(light, stop, 1 - stop, 1 - stop, 1 - stop,
                                          stop == 0.5 ? 0 : opacity);
    cairo_set_source(cairo_, light);
    circle();
    cairo_fill(cairo_);
    cairo_pattern_destroy(light);
}

void CairoPainter::draw(const Box& box) {
    cairo_rectangle(cairo_, box.rect.low.x, box.rect.low.y, box.rect.size().width,
                    box.rect.size().height);
    fillAndStroke(box.fill, {}, 0);
}

void CairoPainter::forRuns(const Text& text, void (*action)(cairo_t*, const cairo_glyph_t*, int)) {
    for (std::size_t line = 0; line < text.block->lines.size(); ++line) {
        cairo_save(cairo_);
        const Vec2 start = text.startOfLine(line) - text.corner;
        cairo_translate(cairo_, text.corner.x, text.corner.y);
        cairo_rotate(cairo_, text.angle);
        cairo_translate(cairo_, start.x, start.y);
        cairo_scale(cairo_, text.size / shapingSize, text.size / shapingSize);
        cairo_set_font_size(cairo_, shapingSize);
        for (const Glyphs::Run& run : text.block->lines[line].glyphs->runs) {
            cairo_set_font_face(cairo_, run.face.get());
            action(cairo_, run.glyphs.data(), static_cast<int>(run.glyphs.size()));
        }
        cairo_restore(cairo_);
    }
}

void CairoPainter::draw(const Text& text) {
    // On pixels Cairo would round each glyph's place, so there the outlines are filled.
    const bool isOnPixels = cairo_surface_get_type(surface_.get()) == CAIRO_SURFACE_TYPE_IMAGE;
    if (isOnPixels || text.halo.alpha > 0) forRuns(text, cairo_glyph_path);
    if (text.halo.alpha > 0) {
        use(text.halo);
        cairo_set_line_width(cairo_, 2 * Text::haloWidth * text.size);
        cairo_stroke_preserve(cairo_);
    }
    use(text.colour);
    if (isOnPixels) return cairo_fill(cairo_);
    cairo_new_path(cairo_);
    forRuns(text, cairo_show_glyphs);
}

}  // namespace strata
