#pragma once

#include <set>

#include "ui/workspace/document_model.h"
#include "ui/workspace/jobs/activity.h"

namespace strata {

/// Computes, in the background, the measures that the style names or a person asked for. When a
/// filter changes the graph, it computes them again.
class Measurer : public QObject {
    Q_OBJECT

public:
    Measurer(DocumentModel& document, Activity& activity);

    void add(const std::string& name);

private:
    void provideNext();

    DocumentModel& document_;
    Activity& activity_;
    std::set<std::string> asked_;
    std::string running_;
    Worker worker_{Worker::Weight::Heavy};
};

}  // namespace strata
