#pragma once

#include <deque>

#include "ui/workspace/jobs/layout_control.h"

namespace strata {

/// A change of the document that takes work.
struct Edit {
    QString name;  ///< For Undo.
    /// Runs in the background, perhaps more than once.
    std::function<Document(Document, const Progress&)> apply;
    /// Edits with the same number other than 0 are the moves of one drag, so only the last counts.
    std::size_t gesture = 0;
    std::function<void(const Document& before)> whenDone{};
    /// In place of the usual message.
    std::function<void(const Error&)> whenRefused{};
    bool tellsNotes = true;
};

/// The one way by which background work changes the document's data. Edits run in their order, each
/// on the result of the one before. One whose document changes meanwhile runs again.
class Editor : public QObject {
    Q_OBJECT

public:
    Editor(DocumentModel& document, LayoutControl& layouts, Activity& activity);

    void submit(Edit edit);

    bool isBusy() const { return !waiting_.empty(); }
    /// Drops the edits that have not arrived.
    void cancel() { worker_.cancel(); }

signals:
    /// What a person should know about an edit that has arrived.
    void noted(const QString& notes);

private:
    void runFirst();
    void receive(const Document& base, Document result, const std::vector<std::string>& notes);
    void refuse(const std::exception_ptr& error);
    Edit takeFirst();

    DocumentModel& document_;
    LayoutControl& layouts_;
    Activity& activity_;
    std::deque<Edit> waiting_;  ///< The first is running.
    Worker worker_{Worker::Weight::Heavy};
};

/// The edit that appends a step, under the first word of its description.
Edit stepEdit(const Step& step);

}  // namespace strata
