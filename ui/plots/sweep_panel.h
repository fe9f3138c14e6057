#pragma once

#include <vector>

#include "core/metrics/quality.h"
#include "ui/plots/plot_panel.h"

class QListWidget;

namespace strata {

/// LGS for a series of k, from local to global: a row of thumbnails, and the metrics over k.
class SweepPanel : public PlotPanel {
    Q_OBJECT

public:
    explicit SweepPanel(Workspace& workspace);

private:
    struct Result {
        int k = 0;
        LayoutRequest request;
        Snapshot snapshot;
        Quality quality;
    };

    void refresh() override;
    std::string csv() const override;
    void clear();
    void sweep();
    void work(JobContext& job, const Document& state);

    std::vector<Result> results_;
    QListWidget* thumbnails_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
