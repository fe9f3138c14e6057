#pragma once

#include <QTimer>
#include <deque>

#include "ui/plots/plot_panel.h"

class QCPAxisRect;

namespace strata {

/// The convergence values of the running layout and the last few, on logarithmic scales. Each
/// kind of value has a plot of its own, and they stand side by side.
class ConvergencePanel : public PlotPanel {
    Q_OBJECT

public:
    explicit ConvergencePanel(Workspace& workspace);

private:
    struct Run {
        RunDescription description;
        std::vector<TracePoint> points{};
        std::size_t colour = 0;
    };

    void refresh() override;
    std::string csv() const override;

    void startRun(const RunDescription& description);
    void addPoints(const std::vector<TracePoint>& points);
    /// The runs that have points, with their names.
    std::vector<std::pair<const Run*, std::string>> namedRuns() const;
    /// Makes a plot for each, in this order.
    void showAxesFor(const std::vector<std::string>& values);
    void addCurve(const Run& run, const std::string& name, QCPAxisRect& axes);
    void markPhases(const Run& run, QCPAxisRect& axes, bool isLabelled);
    void compareStarts();
    void clear();

    std::deque<Run> runs_;  ///< The last is the one that may be running.
    bool isListening_ = false;
    Stopwatch sinceStart_;
    QTimer throttle_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
