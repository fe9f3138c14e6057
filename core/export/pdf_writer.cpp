#include <cairo-pdf.h>

#include "core/export/paper.h"
#include "core/export/picture_writers.h"
#include "core/io/bytes/output_file.h"
#include "core/picture/cairo_painter.h"
#include "core/picture/clipping.h"

namespace strata {
namespace {

cairo_status_t appendTo(void* text, const unsigned char* bytes, unsigned count) noexcept try {
    static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(bytes), count);
    return CAIRO_STATUS_SUCCESS;
} catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
}

}  // namespace

void writePdf(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress) {
    constexpr double pixelsPerInch = 96;
    const Size page =
        picture.millimetres
            ? pointsPerInch / millimetresPerInch * *picture.millimetres
            : pointsPerInch / pixelsPerInch * Size{1.0 * pixels.width, 1.0 * pixels.height};
    std::string bytes;
    cairo_surface_t* surface =
        cairo_pdf_surface_create_for_stream(appendTo, &bytes, page.width, page.height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Strata");
    // Cairo would stamp the time, and the bytes would differ from run to run.
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "1970-01-01T00:00:00Z");
    CairoPainter painter(surface, page.longSide() / picture.size.longSide());
    const auto drawAll = [&](const auto& marks) {
        for (const auto& mark : marks) {
            progress.checkpoint();
            painter.draw(mark);
        }
    };
    painter.draw(Box{Rect::at({}, picture.size).grown(1), picture.background});
    for (const Layer& layer : picture.layers) {
        painter.clipTo(layer.clip);
        if (layer.raster) painter.draw(*layer.raster, picture.size);
        drawAll(layer.polygons);
        drawAll(layer.lines);
        drawAll(layer.curves);
        for (const Disc& disc : layer.discs) {
            progress.checkpoint();
            if (isHuge(disc, picture.size)) {
                painter.draw(outlineInView(disc, picture.size));
            } else {
                painter.draw(disc);
            }
        }
        drawAll(layer.boxes);
        drawAll(layer.texts);
    }
    painter.finish();
    writeFile(path, bytes);
}

}  // namespace strata
