#include "ui/workspace/jobs/filter_control.h"

namespace strata {

FilterControl::FilterControl(DocumentModel& document, LayoutControl& layouts, Activity& activity)
    : document_(document), layouts_(layouts) {
    activity.watch(worker_);
    for (const auto signal : {&DocumentModel::replaced, &DocumentModel::aboutToTravel}) {
        connect(&document, signal, this, [this] {
            refusal_.clear();
            notes_.clear();
            worker_.cancel();
        });
    }
    connect(&document, &DocumentModel::datasetChanged, this, &FilterControl::followDocument);
    connect(&worker_, &Worker::busyChanged, this, &FilterControl::followDocument,
            Qt::QueuedConnection);
}

void FilterControl::followDocument() {
    if (worker_.isBusy() || !refusal_.isEmpty()) return;
    filters_ = document_.state().filters();
    emit changed();
}

void FilterControl::setFilters(std::vector<Filter> filters) {
    if (!document_.isOpen() || filters == filters_) return;
    filters_ = std::move(filters);
    apply(document_.dataset().repeats);
}

void FilterControl::add(const Filter& filter) {
    std::vector<Filter> filters = filters_;
    filters.push_back(filter);
    setFilters(std::move(filters));
}

void FilterControl::keepSurroundings() {
    if (document_.selection().empty()) return;
    Filter filter{Filter::Kind::Surroundings};
    for (const Vertex v : verticesIn(*document_.snapshot().hierarchy, document_.selection()))
        filter.ids.push_back(document_.dataset().ids[v]);
    add(filter);
}

void FilterControl::setRepeats(Repeats repeats) {
    if (document_.isOpen() && repeats != document_.dataset().repeats) apply(repeats);
}

void FilterControl::apply(Repeats repeats) {
    refusal_.clear();
    notes_.clear();
    State state = document_.state();
    if (layouts_.isRunning()) state.snapshot = {};  // half a layout is not worth keeping
    worker_.replace([this, state, repeats, filters = filters_](JobContext& job) {
        try {
            Dataset source = state.source();
            if (repeats != source.repeats)
                source.setEdges(*source.edges(), repeats, job.progress());
            const Shown shown = refiltered(state.shown(), source, filters, job.progress());
            job.post([this, state, shown, notes = job.notes()] {
                notes_ = notes;
                receive(shown, state);
            });
        } catch (const UsageError& mistake) {
            job.post([this, message = QString(mistake.what())] {
                refusal_ = message;
                emit changed();
            });
        }
    });
    emit changed();
}

void FilterControl::receive(const Shown& shown, const State& before) {
    const bool isOtherGraph = shown.dataset.graph != document_.dataset().graph;
    // The steps of a drag along a histogram are one edit, but adding or switching a filter is its
    // own.
    const bool isAdjustment =
        std::ranges::equal(document_.state().filters(), filters_, {}, &Filter::isOn, &Filter::isOn);
    document_.beginEdit(tr("Filter"), isAdjustment);
    document_.show(shown);
    if (!isOtherGraph) return;
    if (!shown.snapshot.hierarchy) return layouts_.start();
    // Vertices that never had a place were only put near their neighbours.
    if (before.filtering && !before.filtering->wholeLayout.isComplete() &&
        shown.dataset.graph->vertexCount() > before.dataset->graph->vertexCount())
        layouts_.settleIn();
}

}  // namespace strata
