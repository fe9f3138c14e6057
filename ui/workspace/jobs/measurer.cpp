#include "ui/workspace/jobs/measurer.h"

#include "core/document/measuring.h"
#include "core/support/text.h"
#include "ui/workspace/qt_types.h"

namespace strata {

Measurer::Measurer(DocumentModel& document, Activity& activity)
    : document_(document), activity_(activity) {
    activity.watch(worker_);
    connect(&document, &DocumentModel::graphChanged, &worker_, &Worker::cancel);
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged,
                              &DocumentModel::stepsChanged})
        connect(&document, signal, this, &Measurer::provideNext);
}

void Measurer::provideNext() {
    const Document& state = document_.state();
    if (!hasStaleMeasures(state) && missingMeasures(state).empty()) return;
    if (worker_.isBusy() && isWantedStill(running_)) return;
    worker_.replace([this, state = running_ = state](JobContext& job) mutable {
        const Document base = state;
        renewMeasures(state, job.progress());
        if (const std::vector<std::string> missing = missingMeasures(state); !missing.empty())
            provideColumn(state, missing.front(), job.progress());
        job.post([this, base, state, notes = job.notes()] {
            running_ = {};
            if (!isWantedStill(base)) return provideNext();
            Dataset dataset = document_.dataset();
            dataset.forgetMeasures();
            for (const Attribute& measure : state.dataset.measures()) {
                if (dataset.attribute(measure.name) == nullptr)
                    dataset.attributes.push_back(measure);
            }
            if (!notes.empty()) emit activity_.reported(toQt(joined(notes, "; ")));
            document_.setDataset(std::move(dataset),
                                 state.measuredSpan);  // calls provideNext() again
        });
    });
}

bool Measurer::isWantedStill(const Document& base) const {
    const Document& now = document_.state();
    const bool namesGroups = base.dataset.attribute(groupNameMeasure) != nullptr ||
                             std::ranges::count(missingMeasures(base), groupNameMeasure) > 0;
    // Names, own groups and the edges that count within a span all depend on the columns.
    const bool followsColumns =
        namesGroups || !now.dataset.groupRequest.columns.empty() || now.style.span().isLimited();
    return now.dataset.graph == base.dataset.graph &&
           now.dataset.hierarchy == base.dataset.hierarchy &&
           now.dataset.groupRequest == base.dataset.groupRequest &&
           now.style.span() == base.style.span() &&
           (!namesGroups || now.style.naming() == base.style.naming()) &&
           (!followsColumns || now.dataset == base.dataset);
}

}  // namespace strata
