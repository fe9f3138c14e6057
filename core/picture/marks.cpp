#include "core/picture/marks.h"

#include <QList>
#include <cmath>

namespace strata {

QFont pictureFont(int size) {
    QFont font(QStringLiteral("DejaVu Sans"));
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(size);
    font.setHintingPreference(QFont::PreferNoHinting);  // so that widths scale with the picture
    return font;
}

QString oneLine(const std::string& text) {
    constexpr qsizetype longest = 36;
    const QList<uint> letters = QString::fromStdString(text.substr(0, 400)).simplified().toUcs4();
    std::u32string kept;
    for (const uint letter : letters.mid(0, longest))
        kept += QChar::category(letter) == QChar::Other_Control ? U'\uFFFD' : letter;
    return QString::fromStdU32String(letters.size() > longest ? kept + U'…' : kept);
}

QString shortNumber(double number) {
    return std::abs(number) >= 100 && std::abs(number) < 1e9 ? QString::number(number, 'f', 0)
                                                             : QString::number(number, 'g', 3);
}

// The constants are those of a software rasteriser, where cost matters most.
double drawingCost(const Line& line) {
    return 1 + (std::abs(line.x2 - line.x1) + std::abs(line.y2 - line.y1)) / 30;
}

double drawingCost(const Disc& disc, QSizeF view) {
    return 1 + std::min(4 * disc.radius * disc.radius, view.width() * view.height()) / 300;
}

}  // namespace strata
