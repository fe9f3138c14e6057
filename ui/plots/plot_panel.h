#pragma once

#include <string>

#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QCustomPlot;
class QPushButton;
class QVBoxLayout;

namespace strata {

/// A plot with a column of controls beside it. It follows the theme, and exports as PNG, SVG and
/// CSV.
class PlotPanel : public LazyPanel {
    Q_OBJECT

public:
    /// In the format of the extension.
    void exportTo(const QString& path);

protected:
    PlotPanel(Workspace& workspace, const QString& name);

    /// The plotted numbers.
    virtual std::string csv() const = 0;

    Workspace& workspace() const { return workspace_; }
    QCustomPlot& plot() const { return *plot_; }
    void addControl(QWidget* control);
    /// A button beside the plot, and an action of the panel for a menu.
    void addCommand(const char* name, const QString& text, const QString& toolTip,
                    const std::function<void()>& command);

    /// The colour of curve number `index`.
    static QColor curveColour(std::size_t index);
    QColor ink() const;
    void applyTheme();

private:
    QPushButton* makeButton(const QString& text, const QString& toolTip, QAction* action);
    void askAndExport();

    Workspace& workspace_;
    QCustomPlot* plot_;
    QVBoxLayout* controls_;
};

}  // namespace strata
