#pragma once

#include <QObject>

#include "core/scene/highlight.h"
#include "ui/workspace/history.h"

namespace strata {

/// The window's document. It does no work: it keeps the document, the
/// selection and the history, and tells of changes.
class DocumentModel : public QObject {
    Q_OBJECT

public:
    /// How a new snapshot should come onto the screen.
    enum class Arrival {
        AtOnce,
        Morphing,
        Afresh,  ///< Morphing, to a layout that did not start from the last.
    };

    const Document& state() const { return state_; }
    const Snapshot& snapshot() const { return state_.snapshot; }
    bool isOpen() const { return isOpen_; }
    const Dataset& dataset() const { return state_.dataset; }

    /// Another graph, with no history.
    void replace(Document state);
    /// Takes the result of an edit, which can be undone.
    void commit(const QString& name, Document state, bool merges);

    /// Call it before the changes of an edit that can be undone.
    void beginEdit(const QString& name, bool merges = false);
    const History& history() const { return history_; }
    void undo();
    void redo();

    /// Counts edits, so that a save knows whether it caught the last one.
    int revision() const { return revision_; }
    bool isModified() const { return revision_ != savedRevision_; }
    void adoptLevels();
    void markSaved(int revision);

    void setSnapshot(Snapshot snapshot, Arrival arrival);
    /// The snapshots from now on are of a new layout, or continue this one, at `scaleOwner`'s
    /// scale.
    void setOrigin(const std::string& scaleOwner, bool isNewLineage);
    /// The snapshot is final, and worth measuring.
    void finishLayout(LayoutOrigin origin = LayoutOrigin::Unknown);
    /// If the method changes, the last one's settings are kept for when it is chosen again.
    void setRequest(LayoutRequest request);
    void setStyle(const Style& style);
    /// The same graph, with other measures or another hierarchy.
    void setDataset(Dataset dataset, const TimeSpan& measuredSpan);
    /// The measure is computed in the background, and again whenever the graph changes.
    void askForMeasure(const std::string& name);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    /// The vertices inside the selection, in rising order, and their ids.
    std::vector<Vertex> selectedVertices() const;
    std::vector<std::string> selectedIds() const;
    /// Pins the selected vertices, or frees them if all are pinned.
    void togglePins();
    void clearPins();

signals:
    void replaced();
    /// The vertices or edges have changed, by opening, a filter or an edit. Comes before the other
    /// signals of that change, except replaced().
    void graphChanged();
    void snapshotChanged(strata::DocumentModel::Arrival arrival);
    void layoutFinished();
    void requestChanged();
    void styleChanged();
    void datasetChanged();
    void stepsChanged();
    void viewsChanged();
    void selectionChanged();
    void historyChanged();
    /// Comes before undo or redo changes the state, so that running work can stop.
    void aboutToUndoOrRedo();

private:
    void undoOrRedo(void (History::*step)(Document&));
    void announce(const Document& earlier);
    void dropStaleSelection(const Snapshot& earlier);

    Document state_;
    bool isOpen_ = false;
    Selection selection_;
    History history_;
    int revision_ = 0;
    int savedRevision_ = 0;
};

/// With the node added, or taken out if it is in. Edges and nodes of other levels are let go.
Selection toggled(Selection selection, Node node);

}  // namespace strata
