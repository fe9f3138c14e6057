#pragma once

#include <QStatusBar>
#include <QTimer>

#include "ui/workspace/workspace.h"

class QLabel;
class QProgressBar;
class QToolButton;

namespace strata {

/// The graph's size, what is going on, and the way to stop it.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Workspace& workspace);

private:
    void refreshSummary();
    void refreshBusy();

    Workspace& workspace_;
    QLabel* summary_;
    QLabel* activity_;
    QProgressBar* bar_;
    QToolButton* cancel_;
    bool showsStage_ = false;
    QTimer delay_;  ///< Keeps the bar from flashing up for work that is over at once.
};

}  // namespace strata
