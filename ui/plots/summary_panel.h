#pragma once

#include "core/metrics/graph_summary.h"
#include "ui/plots/plot_panel.h"

class QLabel;

namespace strata {

/// The figures of the graph that the steps leave, in the span of time, beside the distribution of
/// its degrees.
class SummaryPanel : public PlotPanel {
    Q_OBJECT

public:
    explicit SummaryPanel(Workspace& workspace);

private:
    void refresh() override;
    void present();
    std::string csv() const override;

    QLabel* figures_;
    TimeSpan span_;
    GraphSummary summary_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
