#include "ui/panels/window/search_box.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QStandardItemModel>

#include "core/scene/navigation.h"
#include "ui/workspace/search.h"

namespace strata {

SearchBox::SearchBox(Workspace& workspace)
    : workspace_(workspace),
      suggestions_(new QStandardItemModel(this)),
      completer_(new QCompleter(suggestions_, this)) {
    workspace.activity.watch(searcher_, Activity::Kind::Upkeep);
    setObjectName("search");
    setAccessibleName(tr("Search"));
    setPlaceholderText(tr("Find a vertex or a group"));
    setToolTip(tr("Enter flies to the best match, and again to the next"));
    setMaximumWidth(300);
    completer_->setWidget(this);
    completer_->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    completer_->setMaxVisibleItems(12);
    completer_->popup()->setIconSize({10, 10});
    connect(completer_, qOverload<const QModelIndex&>(&QCompleter::activated), this,
            [this](const QModelIndex& row) {
                nextHit_ = static_cast<std::size_t>(row.row());
                if (nextHit_ < hits_.size()) goToNextHit();
            });
    connect(this, &QLineEdit::textChanged, this, [this] {
        forget();
        search();
    });
    connect(&workspace.document, &DocumentModel::datasetChanged, this, &SearchBox::forget);
    connect(this, &QLineEdit::returnPressed, this, [this] {
        completer_->popup()->hide();
        if (searched_ != workspace_.document.snapshot().hierarchy && !searcher_.isBusy()) forget();
        if (!hits_.empty()) return goToNextHit();
        isEntered_ = true;
        if (!searcher_.isBusy()) search();
    });
}

void SearchBox::keyPressEvent(QKeyEvent* event) {
    // The completer offers each key here first, and takes those that are left.
    const QAbstractItemView& popup = *completer_->popup();
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && popup.isVisible() && popup.selectionModel()->hasSelection())
        return event->ignore();
    QLineEdit::keyPressEvent(event);
}

void SearchBox::forget() {
    searcher_.cancel();
    hits_.clear();
    searched_.reset();
    isEntered_ = false;
}

void SearchBox::search() {
    if (!workspace_.isSceneCurrent() || text().trimmed().isEmpty())
        return completer_->popup()->hide();
    searcher_.replace(
        [this, scene = workspace_.viewpoint.scene(), wanted = text().trimmed()](JobContext& job) {
            job.post([this, scene, wanted, hits = findNodes(*scene, wanted, job.progress())] {
                hits_ = hits;
                searched_ = scene->snapshot().hierarchy;
                nextHit_ = 0;
                if (!std::exchange(isEntered_, false)) return suggest(*scene);
                if (!hits_.empty()) return goToNextHit();
                emit workspace_.activity.reported(tr("No id or label contains “%1”").arg(wanted));
            });
        });
}

void SearchBox::suggest(const Scene& scene) {
    suggestions_->clear();
    const auto count =
        std::min(hits_.size(), static_cast<std::size_t>(completer_->maxVisibleItems()));
    for (const Node node : std::span(hits_).first(count)) {
        const std::vector<Node> path = pathTo(scene, node);
        QString line = toQt(oneLine(scene.look().nameOf(node)));
        if (node.level > 0) line = tr("%1 (group)").arg(line);
        if (!path.empty() && path.front() != node && !scene.look().names().isNumbered(path.front()))
            line = tr("%1  —  %2").arg(line, toQt(scene.look().nameOf(path.front())));
        auto* item = new QStandardItem(line);
        item->setData(toQt(scene.look().colourOf(node)), Qt::DecorationRole);
        suggestions_->appendRow(item);
    }
    if (count == 0 || !hasFocus()) return completer_->popup()->hide();
    completer_->complete(QRect(0, 0, std::max(width(), 380), height()));
}

void SearchBox::goToNextHit() {
    if (!workspace_.isSceneCurrent() || searched_ != workspace_.document.snapshot().hierarchy)
        return;
    const Node hit = hits_[nextHit_];
    emit workspace_.activity.reported(
        tr("%1: match %2 of %3")
            .arg(toQt(oneLine(workspace_.viewpoint.scene()->look().nameOf(hit))),
                 QString::number(nextHit_ + 1), QString::number(hits_.size())));
    nextHit_ = (nextHit_ + 1) % hits_.size();
    workspace_.goTo(hit);
}

}  // namespace strata
