#pragma once

#include <QWidget>

class QToolButton;

namespace strata {

/// What the window shows while nothing is open: Open, the recent files and pictures of the
/// examples.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    WelcomePage();

signals:
    void browseRequested();
    void newRequested();
    void chosen(const QString& input);

private:
    QToolButton* makeLink(const QString& text, const QString& input, const QString& hint);
};

}  // namespace strata
