#include "ui/workspace/jobs/editor.h"

#include <utility>

#include "core/document/replay.h"
#include "core/support/text.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

bool hasSameLayout(const Document& a, const Document& b) {
    return a.dataset.graph == b.dataset.graph && a.snapshot.levels == b.snapshot.levels &&
           a.request.pins == b.request.pins && a.dataset.groupRequest == b.dataset.groupRequest &&
           (a.dataset.groupRequest.columns.empty() || a.dataset.attributes == b.dataset.attributes);
}

/// The result of an edit of `base`, with what has changed since then in the parts that the edit
/// left alone. Absent if both changed one part.
std::optional<Document> rebased(Document result, const Document& base, const Document& now) {
    if (now.dataset != base.dataset || (result.style != base.style && now.style != base.style))
        return std::nullopt;
    if (result.style == base.style) result.style = now.style;
    if (result.namedViews == base.namedViews) result.namedViews = now.namedViews;
    if (result.measures == base.measures) result.measures = now.measures;
    LayoutRequest request = now.request;
    if (hasSameLayout(result, base)) {
        result.snapshot = now.snapshot;
        if (result.layoutOrigin == base.layoutOrigin) result.layoutOrigin = now.layoutOrigin;
        result.scaleOwner = now.scaleOwner;
        result.lineage = now.lineage;
    } else if (hasSameLayout(now, base)) {
        request.pins = result.request.pins;
        if (result.request.dimension != base.request.dimension)
            request.dimension = result.request.dimension;
    } else {
        return std::nullopt;
    }
    result.request = std::move(request);
    return result;
}

}  // namespace

Editor::Editor(DocumentModel& document, LayoutControl& layouts, Activity& activity)
    : document_(document), layouts_(layouts), activity_(activity) {
    activity.watch(worker_);
    for (const auto signal : {&DocumentModel::replaced, &DocumentModel::aboutToUndoOrRedo})
        connect(&document, signal, this, &Editor::cancel);
    connect(&worker_, &Worker::busyChanged, this, [this] {
        if (!worker_.isBusy()) waiting_.clear();
    });
}

void Editor::submit(Edit edit) {
    if (!document_.isOpen()) return;
    if (isBusy() && edit.gesture != 0 && waiting_.back().gesture == edit.gesture)
        waiting_.pop_back();
    waiting_.push_back(std::move(edit));
    if (waiting_.size() == 1) runFirst();
}

void Editor::runFirst() {
    Document base = document_.state();
    if (layouts_.isRunningAfresh()) base.snapshot = {};  // half a layout is not worth carrying over
    worker_.replace([this, base, apply = waiting_.front().apply](JobContext& job) {
        try {
            const Document result = apply(base, job.progress());
            job.post([this, base, result, notes = job.notes()] { receive(base, result, notes); });
        } catch (const Error&) {
            job.post([this, error = std::current_exception()] { refuse(error); });
        }
    });
}

Edit Editor::takeFirst() {
    Edit edit = std::move(waiting_.front());
    waiting_.pop_front();
    return edit;
}

void Editor::receive(const Document& base, Document result, const std::vector<std::string>& notes) {
    const Document before = document_.state();
    Document now = before;
    const bool changesLayout = !hasSameLayout(result, base);
    if (changesLayout && layouts_.isRunningAfresh()) now.snapshot = {};
    std::optional<Document> next = rebased(std::move(result), base, now);
    // A running layout would change the document again before the edit could arrive.
    if (changesLayout && (next || !layouts_.isRunningAfresh())) layouts_.stop();
    if (!next) return runFirst();
    const Edit edit = takeFirst();
    const bool isNoChange =
        !changesLayout && next->dataset == before.dataset && next->style == before.style &&
        next->namedViews == before.namedViews &&
        std::ranges::equal(next->steps, before.steps, [](const Step& a, const Step& b) {
            return a.isOn == b.isOn && a.asksTheSame(b);
        });
    const bool needsLayout = changesLayout && !next->snapshot.hierarchy;
    if (!isNoChange) document_.commit(edit.name, std::move(*next), edit.gesture != 0);
    if (needsLayout) layouts_.start();
    if (isBusy()) runFirst();
    if (edit.tellsNotes && !notes.empty()) emit noted(toQt(joined(notes, "; ")));
    if (edit.whenDone) edit.whenDone(before);
}

void Editor::refuse(const std::exception_ptr& error) {
    const Edit edit = takeFirst();
    if (isBusy()) runFirst();
    try {
        std::rethrow_exception(error);
    } catch (const Error& refusal) {
        if (edit.whenRefused) return edit.whenRefused(refusal);
        emit activity_.failed(toQt(refusal.what()));
    }
}

Edit stepEdit(const Step& step) {
    return {isFilter(step) ? QObject::tr("Filter") : toQt(describe(step)).section(u' ', 0, 0),
            [step](const Document& document, const Progress& progress) {
                return withStep(document, step, progress);
            }};
}

}  // namespace strata
