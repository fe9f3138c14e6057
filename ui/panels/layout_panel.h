#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QSpinBox;

namespace strata {

class ParameterForm;

/// The method's parameters, and more iterations on the level in view.
class LayoutPanel : public QWidget {
    Q_OBJECT

public:
    explicit LayoutPanel(Workspace& workspace);

    void iterate(TracePoint::Phase phase);

private:
    QWidget* makeRerunBox();
    void refresh();

    Workspace& workspace_;
    QLabel* summary_;
    QComboBox* presets_;
    ParameterForm* form_;
    QSpinBox* seed_;
    QSpinBox* dimension_;
    QSpinBox* count_;
    QComboBox* base_;
    QCheckBox* onlySelected_;
};

}  // namespace strata
