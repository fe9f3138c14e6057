#pragma once

#include <QFrame>

class QLabel;

namespace strata {

/// A message across the top of the window. It blocks nothing, and stays until it is closed.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent = nullptr);

    void showError(const QString& message);
    void showNote(const QString& message);
    QString message() const;

private:
    void showTinted(const QString& message, const QColor& tint);

    QLabel* label_;
};

}  // namespace strata
