#pragma once

#include <QObject>
#include <string>

#include "ui/workspace/jobs/worker.h"
#include "ui/workspace/workspace.h"

class QMenu;
class QWidget;

namespace strata {

/// The commands that keep named views, and go to them.
class ViewCommands : public QObject {
    Q_OBJECT

public:
    /// The window owns it. `canvas` is the widget that a presentation shows alone.
    ViewCommands(Workspace& workspace, QWidget& window, QWidget& canvas);

    void fill(QMenu& menu);

private:
    void askToSave();
    void remove(const std::string& name);
    void show(const NamedView& view);
    void present();

    Workspace& workspace_;
    QWidget& window_;
    QWidget& canvas_;
    Worker finder_;
};

}  // namespace strata
