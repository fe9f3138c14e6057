#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

namespace strata {

class Canvas;

/// The canvas with its controls. It chooses the painter, and makes another canvas when that
/// changes, fails, or loses its context, as on a reset of the graphics card.
class CanvasPane : public QWidget {
    Q_OBJECT

public:
    explicit CanvasPane(Workspace& workspace);

private:
    void choosePainter();
    void fallBack(const QString& reason);
    void replaceCanvas(Painter painter);

    Workspace& workspace_;
    Canvas* canvas_ = nullptr;
};

}  // namespace strata
