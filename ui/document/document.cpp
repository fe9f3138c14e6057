#include "ui/document/document.h"

#include <algorithm>
#include <utility>

namespace strata {

void Document::replace(State state) {
    state_ = std::move(state);
    state_.lineage = ++lastLineage_;
    state_.request.keepsTables = true;
    selection_ = {};
    history_.clear();
    savedRevision_ = ++revision_;
    emit replaced();
    for (const auto signal :
         {&Document::datasetChanged, &Document::requestChanged, &Document::styleChanged,
          &Document::selectionChanged, &Document::historyChanged})
        emit(this->*signal)();
    emit snapshotChanged(Arrival::AtOnce);
}

void Document::beginEdit(const QString& name, bool merges) {
    if (!isOpen()) return;
    history_.record(name, state_, merges);
    ++revision_;
    emit historyChanged();
}

void Document::undo() {
    if (!history_.undoName().isEmpty()) travel(&History::undo);
}

void Document::redo() {
    if (!history_.redoName().isEmpty()) travel(&History::redo);
}

void Document::travel(void (History::*step)(State&)) {
    emit aboutToTravel();
    const State earlier = state_;
    (history_.*step)(state_);
    ++revision_;
    dropStaleSelection(earlier.snapshot);
    if (state_.dataset != earlier.dataset) emit datasetChanged();
    for (const auto signal :
         {&Document::requestChanged, &Document::styleChanged, &Document::historyChanged})
        emit(this->*signal)();
    if (state_.snapshot.levels == earlier.snapshot.levels) return;
    emit snapshotChanged(state_.lineage == earlier.lineage ? Arrival::Morphing : Arrival::AtOnce);
    emit layoutFinished();
}

void Document::markSaved(int revision) {
    savedRevision_ = revision;
    emit historyChanged();
}

void Document::dropStaleSelection(const Snapshot& earlier) {
    if (!state_.snapshot.hierarchy ||
        (earlier.hierarchy != state_.snapshot.hierarchy && selection_.level > 0))
        select({});
}

void Document::setSnapshot(Snapshot snapshot, Arrival arrival) {
    dropStaleSelection(std::exchange(state_.snapshot, std::move(snapshot)));
    emit snapshotChanged(arrival);
}

void Document::setOrigin(const std::string& scaleOwner, bool isNewLineage) {
    state_.scaleOwner = scaleOwner;
    if (isNewLineage) state_.lineage = ++lastLineage_;
}

void Document::setRequest(LayoutRequest request) {
    state_.request = std::move(request);
    emit requestChanged();
}

void Document::setStyle(const Style& style) {
    if (style == state_.style) return;
    beginEdit(tr("Appearance"), true);
    state_.style = style;
    emit styleChanged();
}

void Document::setDataset(Dataset dataset) {
    state_.dataset = std::make_shared<const Dataset>(std::move(dataset));
    emit datasetChanged();
}

void Document::select(Selection selection) {
    if (selection.empty()) selection = {};
    if (selection == selection_) return;
    selection_ = std::move(selection);
    emit selectionChanged();
}

void Document::togglePins() {
    if (selection_.empty() || !snapshot().isComplete()) return;
    LayoutRequest request = state_.request;
    Pins pins = request.pins ? *request.pins : Pins(dataset().graph->vertexCount());
    const std::vector<Vertex> vertices = verticesIn(*snapshot().hierarchy, selection_);
    const bool frees = std::ranges::all_of(vertices, [&](Vertex v) { return pins[v] != 0; });
    for (const Vertex v : vertices) pins[v] = frees ? 0 : 1;
    request.pins =
        std::ranges::count(pins, 1) > 0 ? std::make_shared<const Pins>(std::move(pins)) : nullptr;
    beginEdit(frees ? tr("Unpin") : tr("Pin"));
    setRequest(std::move(request));
}

void Document::clearPins() {
    if (!state_.request.pins) return;
    LayoutRequest request = state_.request;
    request.pins = nullptr;
    beginEdit(tr("Unpin"));
    setRequest(std::move(request));
}

}  // namespace strata
