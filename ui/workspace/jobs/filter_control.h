#pragma once

#include "ui/workspace/jobs/layout_control.h"

namespace strata {

/// Changes the document's filters, in the background.
class FilterControl : public QObject {
    Q_OBJECT

public:
    FilterControl(DocumentModel& document, LayoutControl& layouts, Activity& activity);

    /// The document's, or those that are on their way to it, or that were refused.
    const std::vector<Filter>& filters() const { return filters_; }
    /// Why they were refused, or an empty string.
    const QString& refusal() const { return refusal_; }
    /// What a person should know about how the latest ones were understood.
    const std::vector<std::string>& notes() const { return notes_; }

    void setFilters(std::vector<Filter> filters);
    void add(const Filter& filter);
    /// Adds the filter that keeps the surroundings of the selection.
    void keepSurroundings();
    void setRepeats(Repeats repeats);

signals:
    void changed();

private:
    void apply(Repeats repeats);
    void receive(const Shown& shown, const State& before);
    void followDocument();

    DocumentModel& document_;
    LayoutControl& layouts_;
    std::vector<Filter> filters_;
    QString refusal_;
    std::vector<std::string> notes_;
    Worker worker_{Worker::Weight::Heavy};
};

}  // namespace strata
