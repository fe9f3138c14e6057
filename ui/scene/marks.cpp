#include "ui/scene/marks.h"

#include <cmath>

namespace strata {

QFont pictureFont() {
    QFont font(QStringLiteral("DejaVu Sans"));
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(12);
    font.setHintingPreference(QFont::PreferNoHinting);  // so that widths scale with the picture
    return font;
}

// The constants are those of a software rasteriser, where cost matters most.
double drawingCost(const Line& line) {
    return 1 + (std::abs(line.x2 - line.x1) + std::abs(line.y2 - line.y1)) / 30;
}

double drawingCost(const Disc& disc, QSizeF view) {
    return 1 + std::min(4 * disc.radius * disc.radius, view.width() * view.height()) / 300;
}

}  // namespace strata
