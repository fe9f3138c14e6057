#pragma once

#include <QMap>

#include "core/support/matrix.h"
#include "ui/plots/plot_panel.h"

class QComboBox;
class QCPColorMap;

namespace strata {

/// The matrix of edge weights, in input, spectral or hierarchy order, or by groups. In a large
/// graph a cell sums a block of entries.
class MatrixPanel : public PlotPanel {
    Q_OBJECT

public:
    explicit MatrixPanel(Workspace& workspace);

private:
    void refresh() override;
    std::string csv() const override;
    void showCells(Matrix<double> cells);
    /// With no names, the rows are numbered.
    void showTicks(const QMap<double, QString>& names);
    void keepSquare();

    QComboBox* order_;
    QCPColorMap* heatMap_;
    Matrix<double> cells_;
    std::weak_ptr<const Hierarchy> shownHierarchy_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
