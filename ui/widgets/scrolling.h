#pragma once

#include <QScrollArea>

namespace strata {

/// `content` in a frameless area that scrolls only up and down.
inline QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setMinimumWidth(252);
    return area;
}

}  // namespace strata
