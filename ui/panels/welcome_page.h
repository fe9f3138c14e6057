#pragma once

#include <QWidget>

namespace strata {

/// What the window shows while nothing is open: Open, the recent files and the examples.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    explicit WelcomePage(QWidget* parent = nullptr);

signals:
    void browseRequested();
    void chosen(const QString& input);

private:
    QWidget* makeLink(const QString& text, const QString& input, const QString& hint);
};

}  // namespace strata
