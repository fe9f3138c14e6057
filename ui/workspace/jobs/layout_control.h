#pragma once

#include <QObject>
#include <functional>
#include <vector>

#include "core/layout/running/rerun.h"
#include "ui/workspace/document_model.h"
#include "ui/workspace/jobs/activity.h"
#include "ui/workspace/jobs/gate.h"

namespace strata {

/// What tells one run from another.
struct RunDescription {
    std::string method{};
    Settings settings{};
    Seed seed = defaultSeed;
    std::size_t dimension = 2;
    std::string start{};          ///< How it began, in a word or two.
    bool isStartNotable = false;  ///< Whether the run's name should always tell its start.
};

/// Runs the document's layouts in the background.
class LayoutControl : public QObject {
    Q_OBJECT

public:
    LayoutControl(DocumentModel& document, Activity& activity);

    /// The first layout of a graph, which is no edit.
    void start();
    /// Lays out afresh, or from where things stand if anything is pinned.
    void run();
    /// Another method goes on from the picture, with the settings that it had last. Another
    /// dimension or seed lays out afresh, but going back to the last dimension brings its layout
    /// back.
    void choose(const std::string& method, std::size_t dimension, Seed seed);
    /// Between two and three dimensions. An embedding of more keeps them, and is projected anew.
    void toggleThirdDimension();
    /// Draws the graph as a tree from this vertex.
    void rootAt(Vertex root);
    /// Changes the settings. The layout goes on from where it stands.
    void retune(Settings settings);
    /// `base` replaces the document's method as the solver, unless it is empty.
    void iterate(Rerun rerun, const std::string& base);
    /// Takes over a layout that was made elsewhere.
    void adopt(const Snapshot& snapshot, const LayoutRequest& request);

    /// Goes on from the document's snapshot, with `held` vertices pinned besides the document's.
    void resume(std::span<const Vertex> held = {});

    /// While the layout is live, the surroundings of a drag give way, and a small graph's own
    /// method brings it to rest afterwards.
    bool isLive() const { return isLive_; }
    void setLive(bool isLive);
    /// Resumes if it is live, the graph is small, and the picture is of the document's method.
    void letForcesAct();

    bool isRunning() const { return solver_.isBusy(); }
    /// Whether what is running started from no picture.
    bool isRunningAfresh() const { return isRunning() && launched_.isAfresh; }
    bool isPaused() const { return isPaused_; }
    void setPaused(bool isPaused);
    /// One iteration. With no layout running, it starts one that is paused.
    void step();
    /// Like resume(), but the vertices move as little as they can.
    void settleIn();
    void stop() { solver_.cancel(); }

signals:
    void runningChanged();
    /// A new run of convergence values begins, and then they come a few at a time.
    void traceStarted(const strata::RunDescription& run);
    void traced(const std::vector<strata::TracePoint>& points);

private:
    struct Launch {
        std::function<Layout(const Progress&, const LayoutObserver&)> compute;
        std::string method;
        bool continues = false;  ///< Whether it starts from the picture on the screen.
        bool showsProgress = true;
        bool keepsScaleOwner = false;
        bool isAfresh = false;  ///< Whether the request alone reproduces the result.
    };

    LayoutRequest continuing(LayoutRequest request) const;
    bool canContinue() const;
    bool forcesCanAct() const;
    bool bringBack(const LayoutRequest& request);
    void layOut(const LayoutRequest& request);
    void launch(Launch task);
    bool isWorthShowing(const Snapshot& snapshot) const;
    void receive(const Snapshot& snapshot);
    void work(JobContext& job, const Launch& task);

    DocumentModel& document_;
    Activity& activity_;
    std::shared_ptr<const Pins> runningPins_;
    /// The layout that a change of the dimension left behind, for when it is changed back.
    Document leftBehind_;
    bool isLive_ = false;
    bool isPaused_ = false;
    Launch launched_;
    bool isFirstArrival_ = false;
    bool isRetuning_ = false;
    /// The settings changed before the run showed its first picture.
    bool hasNewerSettings_ = false;
    Stopwatch sinceLaunch_;
    Gate gate_;
    Worker solver_{Worker::Weight::Heavy};
};

}  // namespace strata
