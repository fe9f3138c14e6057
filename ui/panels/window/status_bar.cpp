#include "ui/panels/window/status_bar.h"

#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

#include "core/support/text.h"
#include "ui/widgets/plain_text.h"

namespace strata {

StatusBar::StatusBar(Workspace& workspace)
    : workspace_(workspace),
      summary_(new QLabel),
      activity_(new QLabel),
      bar_(new QProgressBar),
      cancel_(new QToolButton) {
    summary_->setObjectName("summary");
    summary_->setContentsMargins(6, 0, 12, 0);
    activity_->setObjectName("activity");
    activity_->setTextFormat(Qt::PlainText);
    activity_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    activity_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    bar_->setAccessibleName(tr("Progress"));
    bar_->setTextVisible(false);
    bar_->setFixedSize(140, 12);
    cancel_->setObjectName("cancel");
    cancel_->setText(tr("Cancel"));
    cancel_->setToolTip(tr("Stop, and keep what has arrived"));
    activity_->setMinimumHeight(cancel_->sizeHint().height());  // or the canvas would jump
    addPermanentWidget(summary_);
    addPermanentWidget(activity_, 1);
    addPermanentWidget(bar_);
    addPermanentWidget(cancel_);

    delay_.setSingleShot(true);
    delay_.setInterval(150);
    connect(&delay_, &QTimer::timeout, bar_, &QWidget::show);
    connect(&delay_, &QTimer::timeout, cancel_, &QWidget::show);
    connect(cancel_, &QToolButton::clicked, &workspace.activity, &Activity::cancel);
    connect(&workspace.viewpoint, &Viewpoint::changed, this, &StatusBar::refreshSummary);
    connect(&workspace.activity, &Activity::busyChanged, this, &StatusBar::refreshBusy);
    connect(&workspace.activity, &Activity::reported, this, [this](const QString& news) {
        activity_->setText(news);
        activity_->setToolTip(asToolTip(QString(news).replace("; ", ";\n")));  // it may not fit
        showsStage_ = false;
    });
    connect(&workspace.activity, &Activity::failed, activity_, &QLabel::clear);
    connect(&workspace.activity, &Activity::progressed, this,
            [this](const QString& stage, double share) {
                activity_->setText(stage);
                activity_->setToolTip({});
                showsStage_ = true;
                bar_->setValue(qRound(share * bar_->maximum()));
            });
    refreshBusy();
}

void StatusBar::refreshSummary() {
    if (!workspace_.document.isOpen()) return;
    const Dataset& dataset = workspace_.document.dataset();
    std::string text = counted(dataset.graph->vertexCount(), "vertex", "vertices") + "    " +
                       counted(dataset.edgeCount(), "edge");
    if (dataset.edgeCount() != dataset.graph->edgeCount())
        text += " on " + counted(dataset.graph->edgeCount(), "pair");
    if (workspace_.viewpoint.scene())
        text += "    " + counted(workspace_.viewpoint.scene()->hierarchy().levelCount(), "level");
    summary_->setText(QString::fromStdString(text));
}

void StatusBar::refreshBusy() {
    if (workspace_.activity.hasTasks()) {
        if (bar_->isHidden() && !delay_.isActive()) delay_.start();
        return;
    }
    delay_.stop();
    if (std::exchange(showsStage_, false)) activity_->clear();
    bar_->hide();
    bar_->reset();
    cancel_->hide();
}

}  // namespace strata
