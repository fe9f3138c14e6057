#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "core/export/painter.h"
#include "core/export/paper.h"
#include "core/export/picture_writers.h"
#include "core/io/output_file.h"

namespace strata {

void writePdf(const std::string& path, const Picture& picture, QSize pixels,
              const Progress& progress) {
    const QSizeF inches =
        picture.millimetres ? *picture.millimetres / millimetresPerInch : QSizeF(pixels) / 96;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter pdf(&buffer);
        pdf.setPdfVersion(QPdfWriter::PdfVersion_1_6);  // the first with pages of over 200 inches
        pdf.setCreator(QStringLiteral("Strata"));
        pdf.setPageSize(
            QPageSize(inches * pointsPerInch, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter painter(&pdf);
        const double scale =
            std::min(pdf.width() / picture.size.width(), pdf.height() / picture.size.height());
        if (picture.background.alpha > 0)
            painter.fillRect(0, 0, pdf.width(), pdf.height(), toQColor(picture.background));
        painter.scale(scale, scale);
        paintShapes(painter, picture, {{}, picture.size}, progress);
        paintOverlay(painter, picture);
    }
    writeFile(path, {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

}  // namespace strata
