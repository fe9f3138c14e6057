#pragma once

#include "core/document/group_tables.h"
#include "ui/plots/plot_panel.h"

class QCPColorMap;
class QLabel;
class QMouseEvent;

namespace strata {

/// The ties between the largest groups as a heat map: red for more than chance, and blue for less.
class MixingPanel : public PlotPanel {
    Q_OBJECT

public:
    explicit MixingPanel(Workspace& workspace);

private:
    void refresh() override;
    std::string csv() const override;
    void present();
    void describeCellAt(const QMouseEvent* event);

    QCPColorMap* heatMap_;
    QLabel* figures_;
    std::shared_ptr<const MixingTable> table_;
    std::vector<Vertex> shown_;  ///< The groups of the rows and columns.
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
