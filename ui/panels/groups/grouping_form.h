#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

class QLabel;

namespace strata {

class ParameterForm;

/// The columns to group by and the resolution, over the count and the modularity that they give.
class GroupingForm : public QWidget {
    Q_OBJECT

public:
    explicit GroupingForm(Workspace& workspace);

private:
    void present();
    void showFigures();
    void submit(const Settings& settings);

    Workspace& workspace_;
    ParameterForm* form_;
    QLabel* figures_;
    std::weak_ptr<const Hierarchy> measured_;
};

}  // namespace strata
