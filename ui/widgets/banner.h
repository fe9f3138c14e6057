#pragma once

#include <QFrame>
#include <functional>
#include <vector>

class QLabel;

namespace strata {

/// A message across the top of the window. It blocks nothing, and stays until it is closed.
class Banner : public QFrame {
    Q_OBJECT

public:
    /// A button beside the message. Pressing it also closes the banner.
    struct Choice {
        QString text;
        QString toolTip;
        std::function<void()> action;
    };

    struct Note {
        QString sentence;
        QString details;  ///< Its tooltip.
        std::vector<Choice> choices;
    };

    Banner();

    void showError(const QString& message);
    void showNote(const QString& message, const std::vector<Choice>& choices = {});
    /// One at a time, with a button for the next.
    void showNotes(std::vector<Note> notes);
    QString message() const;

private:
    void showTinted(const QString& message, const QColor& tint);

    QLabel* label_;
    QList<QWidget*> buttons_;
};

}  // namespace strata
