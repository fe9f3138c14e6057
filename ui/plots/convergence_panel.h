#pragma once

#include <QTimer>
#include <deque>

#include "core/layout/preconditioning.h"
#include "ui/plots/plot_panel.h"

namespace strata {

/// The convergence values of the running layout and the last few, on a logarithmic scale.
class ConvergencePanel : public PlotPanel {
    Q_OBJECT

public:
    explicit ConvergencePanel(Workspace& workspace);

private:
    void refresh() override;
    std::string csv() const override;

    void startRun(const QString& name);
    void addPoints(const std::vector<TracePoint>& points);
    void markPhases(const std::vector<TracePoint>& points);
    void compareStarts();
    void clear();

    std::deque<NamedTrace> runs_;
    NamedTrace live_;
    std::size_t runsStarted_ = 0;
    Stopwatch sinceStart_;
    QTimer throttle_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
