#include "ui/workspace/document_model.h"

#include <algorithm>
#include <utility>

namespace strata {

namespace {

/// The history holds on to old graphs, but does not count their caches.
void clearUnusedCaches(const Document& earlier, const Document& now) {
    std::vector<CachedGraph> graphs{earlier.dataset.graph, earlier.source.dataset.graph};
    for (const Checkpoint& checkpoint : earlier.checkpoints)
        graphs.push_back(checkpoint.dataset.graph);
    for (const CachedGraph& graph : graphs) {
        if (graph != now.dataset.graph) graph.cache().clear();
    }
}

}  // namespace

void DocumentModel::replace(Document state) {
    state_ = std::move(state);
    isOpen_ = true;
    state_.beginLineage(state_.scaleOwner);
    state_.request.keepsTables = true;
    selection_ = {};
    history_.clear();
    savedRevision_ = ++revision_;
    emit replaced();
    for (const auto signal : {&DocumentModel::graphChanged, &DocumentModel::datasetChanged,
                              &DocumentModel::stepsChanged, &DocumentModel::viewsChanged,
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
    if (!history_.undoName().isEmpty()) undoOrRedo(&History::undo);
}

void DocumentModel::redo() {
    if (!history_.redoName().isEmpty()) undoOrRedo(&History::redo);
}

void DocumentModel::commit(const QString& name, Document state, bool merges) {
    history_.record(name, state_, merges);
    announce(std::exchange(state_, std::move(state)));
}

void DocumentModel::undoOrRedo(void (History::*step)(Document&)) {
    emit aboutToUndoOrRedo();
    const Document earlier = state_;
    (history_.*step)(state_);
    announce(earlier);
}

void DocumentModel::announce(const Document& earlier) {
    ++revision_;
    const bool isOtherGraph = state_.dataset.graph != earlier.dataset.graph;
    if (isOtherGraph) {
        clearUnusedCaches(earlier, state_);
        selection_ = {};
        emit graphChanged();
        emit selectionChanged();
    }
    dropStaleSelection(earlier.snapshot);
    if (state_.dataset != earlier.dataset) emit datasetChanged();
    if (state_.style != earlier.style) emit styleChanged();
    if (state_.namedViews != earlier.namedViews) emit viewsChanged();
    for (const auto signal : {&DocumentModel::stepsChanged, &DocumentModel::requestChanged,
                              &DocumentModel::historyChanged})
        emit(this->*signal)();
    if (state_.snapshot.levels == earlier.snapshot.levels) return;
    emit snapshotChanged(isOtherGraph                        ? Arrival::AtOnce
                         : state_.lineage == earlier.lineage ? Arrival::Morphing
                                                             : Arrival::Afresh);
    emit layoutFinished();
}

void DocumentModel::finishLayout(LayoutOrigin origin) {
    state_.layoutOrigin = origin;
    emit layoutFinished();
}

void DocumentModel::adoptLevels() {
    if (state_.adoptLevels()) emit datasetChanged();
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
    state_.layoutOrigin = LayoutOrigin::Unknown;
    if (const Snapshot& last = state_.snapshot;
        last.hierarchy && snapshot.hierarchy && snapshot.dimension() != 2 &&
        &last.hierarchy->graph(0) == &snapshot.hierarchy->graph(0)) {
        snapshot.flatPositions =
            last.isComplete() && last.dimension() == 2
                ? std::shared_ptr<const Points>(last.levels[0], &last.positions())
                : last.flatPositions;
    }
    dropStaleSelection(std::exchange(state_.snapshot, std::move(snapshot)));
    emit snapshotChanged(arrival);
}

void DocumentModel::setOrigin(const std::string& scaleOwner, bool isNewLineage) {
    state_.scaleOwner = scaleOwner;
    if (isNewLineage) state_.beginLineage(scaleOwner);
}

void DocumentModel::setRequest(LayoutRequest request) {
    state_.switchMethod(request.method);
    state_.request = std::move(request);
    state_.layoutOrigin = LayoutOrigin::Unknown;
    emit requestChanged();
}

void DocumentModel::setStyle(const Style& style) {
    if (style == state_.style) return;
    beginEdit(tr("Appearance"), true);
    state_.style = style;
    emit styleChanged();
}

void DocumentModel::setDataset(Dataset dataset, const TimeSpan& measuredSpan) {
    state_.dataset = std::move(dataset);
    state_.measuredSpan = measuredSpan;
    state_.measuredNaming = state_.style.naming();
    emit datasetChanged();
}

void DocumentModel::askForMeasure(const std::string& name) {
    if (!isOpen() || std::ranges::count(state_.measures, name) > 0) return;
    Document next = state_;
    next.measures.push_back(name);
    commit(tr("Measure"), std::move(next), false);
}

void DocumentModel::select(Selection selection) {
    if (selection.empty()) selection = {};
    if (selection == selection_) return;
    selection_ = std::move(selection);
    emit selectionChanged();
}

std::vector<Vertex> DocumentModel::selectedVertices() const {
    if (selection_.level == 0) return selection_.nodes;
    return verticesIn(*snapshot().hierarchy, selection_);
}

std::vector<std::string> DocumentModel::selectedIds() const {
    std::vector<std::string> ids;
    for (const Vertex v : selectedVertices()) ids.push_back(dataset().ids[v]);
    return ids;
}

void DocumentModel::togglePins() {
    if (selection_.empty() || !snapshot().isComplete()) return;
    LayoutRequest request = state_.request;
    Pins pins = request.pins ? *request.pins : Pins(dataset().graph->vertexCount());
    const std::vector<Vertex> vertices = verticesIn(*snapshot().hierarchy, selection_);
    const bool frees = std::ranges::all_of(vertices, [&](Vertex v) { return pins[v] != 0; });
    for (const Vertex v : vertices) pins[v] = frees ? 0 : 1;
    request.pins = sharedIfAny(std::move(pins));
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
