#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

class QComboBox;
class QLabel;
class QSpinBox;

namespace strata {

class IterationsBox;
class ParameterForm;

/// The method's parameters, and more iterations on the level in view.
class LayoutPanel : public QWidget {
    Q_OBJECT

public:
    explicit LayoutPanel(Workspace& workspace);

    void iterate(TracePoint::Phase phase);

private:
    void refresh();

    Workspace& workspace_;
    QLabel* summary_;
    QComboBox* presets_;
    ParameterForm* form_;
    QSpinBox* seed_;
    QSpinBox* dimension_;
    IterationsBox* iterations_;
};

}  // namespace strata
