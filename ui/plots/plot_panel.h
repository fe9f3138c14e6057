#pragma once

#include <string>

#include "ui/document/workspace.h"
#include "ui/plots/lazy_panel.h"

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
    QPushButton* addButton(const char* name, const QString& text, const QString& toolTip);

    /// The colour of curve number `index`.
    static QColor curveColour(std::size_t index);
    QColor ink() const;
    void applyTheme();

private:
    void askAndExport();

    Workspace& workspace_;
    QCustomPlot* plot_;
    QVBoxLayout* controls_;
};

}  // namespace strata
