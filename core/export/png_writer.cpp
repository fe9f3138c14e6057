#include <QPainter>
#include <algorithm>
#include <exception>

#include <png.h>

#include "core/export/painter.h"
#include "core/export/paper.h"
#include "core/export/picture_writers.h"
#include "core/io/output_file.h"
#include "core/support/parallel.h"

namespace strata {
namespace {

/// Streams rows into a PNG file. Qt's own writer needs the whole image in memory.
class PngStream {
public:
    PngStream(OutputFile& file, QSize size, bool hasAlpha, bool isForPrint)
        // libpng asks only that its error handler does not return, so that one throws.
        : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr)),
          info_(png_create_info_struct(png_)) {
        if (info_ == nullptr) throw std::bad_alloc();
        png_set_write_fn(png_, &file, write, [](png_structp) {});
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(size.width()),
                     static_cast<png_uint_32>(size.height()), 8,
                     hasAlpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_set_filter(png_, 0, PNG_FILTER_SUB);  // trying them all is slow and gains little
        png_set_compression_level(png_, 4);
        const auto perMetre =
            static_cast<png_uint_32>(1000 * printedPixelsPerInch / millimetresPerInch);
        if (isForPrint) png_set_pHYs(png_, info_, perMetre, perMetre, PNG_RESOLUTION_METER);
        png_write_info(png_, info_);
    }
    PngStream(const PngStream&) = delete;
    PngStream& operator=(const PngStream&) = delete;
    ~PngStream() { png_destroy_write_struct(&png_, &info_); }

    void writeRow(const uchar* row) { png_write_row(png_, row); }
    void finish() { png_write_end(png_, nullptr); }

private:
    [[noreturn]] static void fail(png_structp /*png*/, png_const_charp cause) {
        throw Error(std::string("the PNG could not be made: ") + cause);
    }
    static void write(png_structp png, png_bytep bytes, std::size_t count) {
        static_cast<OutputFile*>(png_get_io_ptr(png))
            ->write({reinterpret_cast<const char*>(bytes), count});
    }

    png_structp png_;
    png_infop info_;
};

}  // namespace

QImage renderImage(const Picture& picture, QSize pixels, const QRect& area,
                   const Progress& progress) {
    QImage image(area.size(), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull()) throw std::bad_alloc();
    image.fill(toQColor(picture.background));
    constexpr int widestTile = 8192;  // QPainter's coordinates end at 32767
    for (int left = 0; left < area.width(); left += widestTile) {
        const int width = std::min(widestTile, area.width() - left);
        QImage tile(image.bits() + std::ptrdiff_t{4} * left, width, area.height(),
                    image.bytesPerLine(), image.format());
        QPainter painter(&tile);
        painter.translate(-area.left() - left, -area.top());
        painter.scale(pixels.width() / picture.size.width(),
                      pixels.height() / picture.size.height());
        paintShapes(painter, picture, painter.transform().inverted().mapRect(QRectF(tile.rect())),
                    progress);
        paintOverlay(painter, picture);
    }
    return image;
}

void writePng(const std::string& path, const Picture& picture, QSize pixels,
              const Progress& progress) {
    const bool hasAlpha = picture.background.alpha < 255;
    OutputFile file(path);
    PngStream stream(file, pixels, hasAlpha, picture.millimetres.has_value());
    constexpr int bandHeight = 160;
    std::vector<QImage> bands(2 * threadCount());
    for (int top = 0; top < pixels.height(); top += bandHeight * static_cast<int>(bands.size())) {
        progress.report("Exporting", static_cast<double>(top) / pixels.height());
        runTasks(bands.size(), [&](std::size_t i) {
            const QRect area =
                QRect(0, top + static_cast<int>(i) * bandHeight, pixels.width(), bandHeight) &
                QRect({}, pixels);
            bands[i] = area.isEmpty() ? QImage()
                                      : renderImage(picture, pixels, area, progress)
                                            .convertToFormat(hasAlpha ? QImage::Format_RGBA8888
                                                                      : QImage::Format_RGB888);
        });
        for (const QImage& band : bands) {
            for (int row = 0; row < band.height(); ++row) stream.writeRow(band.constScanLine(row));
        }
    }
    stream.finish();
    file.commit();
}

}  // namespace strata
