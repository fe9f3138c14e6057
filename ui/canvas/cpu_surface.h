#pragma once

#include <QWidget>

#include "ui/canvas/composition.h"

namespace strata {

/// Shows frames that the CPU painted. It needs no OpenGL.
class CpuSurface : public QWidget {
    Q_OBJECT

public:
    explicit CpuSurface(Composer compose);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Composer compose_;
};

}  // namespace strata
