#include "ui/panels/window/presentation.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <algorithm>

namespace strata {

Presentation::Presentation(QWidget& shown, QStringList slides)
    : QLabel(&shown), slides_(std::move(slides)), earlierState_(window()->windowState()) {
    setTextFormat(Qt::PlainText);
    setAutoFillBackground(true);
    setMargin(8);
    fading_.setSingleShot(true);
    connect(&fading_, &QTimer::timeout, this, &QWidget::hide);
    if (const auto* main = qobject_cast<QMainWindow*>(window())) earlierDocks_ = main->saveState();
    for (const QWidget* kept = &shown; !kept->isWindow(); kept = kept->parentWidget()) {
        for (QWidget* other :
             kept->parentWidget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
            if (other == kept || other->isWindow()) continue;
            others_ << other;
            if (!other->isHidden()) othersShown_ << other;
        }
    }
    for (QWidget* other : std::as_const(others_)) other->hide();
    qApp->installEventFilter(this);
    window()->showFullScreen();
}

void Presentation::goTo(qsizetype slide) {
    slide_ = std::clamp<qsizetype>(slide, 0, slides_.size() - 1);
    setText(tr("%1 of %2: %3. The arrow keys go on, and Esc ends.")
                .arg(slide_ + 1)
                .arg(slides_.size())
                .arg(slides_[slide_]));
    adjustSize();
    move(parentWidget()->width() - width(), 0);
    show();
    raise();
    fading_.start(2500);
    emit reached(slide_);
}

bool Presentation::eventFilter(QObject* watched, QEvent* event) {
    auto* widget = qobject_cast<QWidget*>(watched);
    if (widget == nullptr || widget->window() != window()) return false;
    if (event->type() == QEvent::Resize && widget == parentWidget())
        move(widget->width() - width(), 0);
    // A selection or a new measure would bring a panel back.
    if (event->type() == QEvent::Show && others_.contains(widget))
        QTimer::singleShot(0, this, [this, widget] {
            if (others_.contains(widget)) widget->hide();
        });
    if (event->type() == QEvent::ShortcutOverride) {
        event->accept();
        return true;
    }
    if (event->type() != QEvent::KeyPress) return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Right || key == Qt::Key_Down || key == Qt::Key_Space ||
        key == Qt::Key_PageDown)
        goTo(slide_ + 1);
    if (key == Qt::Key_Left || key == Qt::Key_Up || key == Qt::Key_Backspace ||
        key == Qt::Key_PageUp)
        goTo(slide_ - 1);
    if (key == Qt::Key_Escape || key == Qt::Key_F11) end();
    return true;
}

void Presentation::end() {
    qApp->removeEventFilter(this);
    others_.clear();
    for (QWidget* other : std::as_const(othersShown_)) {
        if (other != nullptr) other->show();
    }
    window()->setWindowState(earlierState_);
    if (auto* main = qobject_cast<QMainWindow*>(window())) main->restoreState(earlierDocks_);
    emit ended();
    deleteLater();
}

}  // namespace strata
