#include "ui/workspace/document_model.h"

#include <algorithm>
#include <utility>

namespace strata {

void DocumentModel::replace(State state) {
    state_ = std::move(state);
    state_.lineage = ++lastLineage_;
    state_.request.keepsTables = true;
    selection_ = {};
    history_.clear();
    savedRevision_ = ++revision_;
    emit replaced();
    for (const auto signal : {&DocumentModel::graphChanged, &DocumentModel::datasetChanged,
                              &DocumentModel::requestChanged, &DocumentModel::styleChanged,
                              &DocumentModel::selectionChanged, &DocumentModel::historyChanged})
        emit(this->*signal)();
    emit snapshotChanged(Arrival::AtOnce);
}

void DocumentModel::beginEdit(const QString& name, bool merges) {
    if (!isOpen()) return;
    history_.record(name, state_, merges);
    ++revision_;
    emit historyChanged();
}

void DocumentModel::undo() {
    if (!history_.undoName().isEmpty()) travel(&History::undo);
}

void DocumentModel::redo() {
    if (!history_.redoName().isEmpty()) travel(&History::redo);
}

void DocumentModel::travel(void (History::*step)(State&)) {
    emit aboutToTravel();
    const State earlier = state_;
    (history_.*step)(state_);
    ++revision_;
    const bool isOtherGraph = state_.dataset->graph != earlier.dataset->graph;
    if (isOtherGraph) announceOtherGraph();
    dropStaleSelection(earlier.snapshot);
    if (state_.dataset != earlier.dataset) emit datasetChanged();
    for (const auto signal : {&DocumentModel::requestChanged, &DocumentModel::styleChanged,
                              &DocumentModel::historyChanged})
        emit(this->*signal)();
    if (state_.snapshot.levels == earlier.snapshot.levels) return;
    emit snapshotChanged(state_.lineage == earlier.lineage && !isOtherGraph ? Arrival::Morphing
                                                                            : Arrival::AtOnce);
    emit layoutFinished();
}

void DocumentModel::announceOtherGraph() {
    selection_ = {};
    emit graphChanged();
    emit selectionChanged();
}

void DocumentModel::show(Shown shown) {
    const bool isOtherGraph = shown.dataset.graph != dataset().graph;
    if (isOtherGraph) {
        // A part that was laid out afresh has a scale of its own.
        if (state_.filtering && !state_.inheritsLevels()) setOrigin("", true);
        state_.snapshot = std::move(shown.snapshot);
        state_.request.pins = std::move(shown.pins);
        state_.isAsRequested = false;
    }
    state_.filtering = std::move(shown.filtering);
    state_.dataset = std::make_shared<const Dataset>(std::move(shown.dataset));
    if (isOtherGraph) announceOtherGraph();
    emit datasetChanged();
    if (!isOtherGraph) return;
    emit requestChanged();
    emit snapshotChanged(Arrival::AtOnce);
    emit layoutFinished();
}

void DocumentModel::finishLayout(bool isAsRequested) {
    state_.isAsRequested = isAsRequested;
    emit layoutFinished();
}

void DocumentModel::markSaved(int revision) {
    savedRevision_ = revision;
    emit historyChanged();
}

void DocumentModel::dropStaleSelection(const Snapshot& earlier) {
    if (!state_.snapshot.hierarchy ||
        (earlier.hierarchy != state_.snapshot.hierarchy && selection_.level > 0))
        select({});
}

void DocumentModel::setSnapshot(Snapshot snapshot, Arrival arrival) {
    state_.isAsRequested = false;
    dropStaleSelection(std::exchange(state_.snapshot, std::move(snapshot)));
    emit snapshotChanged(arrival);
}

void DocumentModel::setOrigin(const std::string& scaleOwner, bool isNewLineage) {
    state_.scaleOwner = scaleOwner;
    if (isNewLineage) state_.lineage = ++lastLineage_;
}

void DocumentModel::setRequest(LayoutRequest request) {
    state_.request = std::move(request);
    state_.isAsRequested = false;
    emit requestChanged();
}

void DocumentModel::setStyle(const Style& style) {
    if (style == state_.style) return;
    beginEdit(tr("Appearance"), true);
    state_.style = style;
    emit styleChanged();
}

void DocumentModel::setDataset(Dataset dataset) {
    state_.dataset = std::make_shared<const Dataset>(std::move(dataset));
    emit datasetChanged();
}

void DocumentModel::select(Selection selection) {
    if (selection.empty()) selection = {};
    if (selection == selection_) return;
    selection_ = std::move(selection);
    emit selectionChanged();
}

void DocumentModel::togglePins() {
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

void DocumentModel::clearPins() {
    if (!state_.request.pins) return;
    LayoutRequest request = state_.request;
    request.pins = nullptr;
    beginEdit(tr("Unpin"));
    setRequest(std::move(request));
}

Selection toggled(Selection selection, Node node) {
    if (selection.level != node.level || !selection.edges.empty()) selection = {node.level};
    selection.isReversed =
        node.level == 0 && selection.nodes.size() == 1 && node.index < selection.nodes.front();
    if (std::erase(selection.nodes, node.index) == 0)
        selection.nodes.insert(std::ranges::lower_bound(selection.nodes, node.index), node.index);
    return selection;
}

}  // namespace strata
