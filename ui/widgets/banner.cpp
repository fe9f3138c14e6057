#include "ui/widgets/banner.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace strata {

Banner::Banner() : label_(new QLabel) {
    label_->setTextFormat(Qt::PlainText);  // messages quote people's files
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* close = new QToolButton;
    close->setText(tr("Close"));
    close->setToolTip(tr("Close this message"));
    close->setAutoRaise(true);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 4, 4, 4);
    row->addWidget(label_, 1);
    row->addWidget(close);
    setAutoFillBackground(true);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void Banner::showError(const QString& message) {
    showTinted(message, QColor(0xe0, 0x40, 0x40, 70));
}

void Banner::showNote(const QString& message, const std::vector<Choice>& choices) {
    showTinted(message, QColor(0x40, 0x90, 0xe0, 50));
    for (const Choice& choice : choices) {
        auto* button = new QToolButton;
        button->setText(choice.text);
        button->setObjectName(choice.text);
        button->setToolTip(choice.toolTip);
        connect(button, &QToolButton::clicked, this, &QWidget::hide);
        connect(button, &QToolButton::clicked, this, choice.action);
        buttons_.append(button);
        static_cast<QBoxLayout*>(layout())->insertWidget(static_cast<int>(buttons_.size()), button);
    }
}

void Banner::showNotes(std::vector<Note> notes) {
    if (notes.empty()) return hide();
    Note first = std::move(notes.front());
    notes.erase(notes.begin());
    if (!notes.empty())
        first.choices.push_back({tr("Next"), tr("Show the next of %1 more notes").arg(notes.size()),
                                 [this, notes] { showNotes(notes); }});
    showNote(first.sentence, first.choices);
    label_->setToolTip(first.details);
}

QString Banner::message() const {
    return isHidden() ? QString() : label_->text();
}

void Banner::showTinted(const QString& message, const QColor& tint) {
    for (QWidget* button : std::exchange(buttons_, {})) {
        button->hide();
        button->deleteLater();
    }
    QPalette tinted;
    tinted.setColor(QPalette::Window, tint);
    setPalette(tinted);
    label_->setText(message);
    label_->setToolTip({});
    show();
}

}  // namespace strata
