#pragma once

#include "ui/workspace/document_model.h"
#include "ui/workspace/jobs/activity.h"

namespace strata {

/// Computes, in the background, the measures that the style names or a person asked for. When the
/// graph or the span of time changes, it computes them again.
class Measurer : public QObject {
    Q_OBJECT

public:
    Measurer(DocumentModel& document, Activity& activity);

private:
    void provideNext();
    bool isWantedStill(const Document& base) const;

    DocumentModel& document_;
    Activity& activity_;
    Document running_;
    Worker worker_{Worker::Weight::Heavy};
};

}  // namespace strata
