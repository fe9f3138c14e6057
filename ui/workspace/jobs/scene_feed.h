#pragma once

#include <QObject>
#include <QTimer>

#include "ui/workspace/document_model.h"
#include "ui/workspace/jobs/activity.h"
#include "ui/workspace/jobs/layout_control.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Turns the document into scenes for the viewpoint, in the background. It morphs from one snapshot
/// to the next.
class SceneFeed : public QObject {
    Q_OBJECT

public:
    SceneFeed(DocumentModel& document, Viewpoint& viewpoint, const LayoutControl& layouts,
              const Preferences& preferences, Activity& activity);

    bool isMorphing() const { return isMorphing_; }
    /// Highlights `nodes` in place of the selection, unless empty. Cleared when the hierarchy
    /// changes.
    void preview(Selection nodes);

private:
    /// The parts of the last scene, which the next one reuses if their inputs are unchanged.
    struct Parts {
        Snapshot shown;
        std::shared_ptr<const Look> look;
        std::shared_ptr<const Highlight> highlight;
    };

    void renameRegionsLater();
    void findNames();
    void startOver();
    void onSnapshot(DocumentModel::Arrival arrival);
    void requestScene();
    double nextMorphShare();
    void build();
    /// Once the layout is at rest, traces its regions and chooses hues for where they lie.
    void traceRegions();

    DocumentModel& document_;
    Viewpoint& viewpoint_;
    const LayoutControl& layouts_;
    const Preferences& preferences_;
    Parts parts_;
    std::shared_ptr<const RegionShapes> regionShapes_;
    std::shared_ptr<const Balls> traced_;
    std::shared_ptr<const Pins> highlightedPins_;
    Selection previewed_;
    int shownLineage_ = 0;
    bool isStale_ = false;
    bool isLookStale_ = true;
    bool isHighlightStale_ = true;
    bool isMorphing_ = false;
    bool keepsShape_ = false;  ///< Whether the snapshots since the last scene all went on from it.
    Stopwatch sinceTarget_;
    Stopwatch sinceFrame_;
    QTimer frameTimer_;
    Worker builder_;
    Worker tracer_{Worker::Weight::Heavy};
    std::shared_ptr<const Names> standIn_;
    Worker namer_{Worker::Weight::Heavy};
};

}  // namespace strata
