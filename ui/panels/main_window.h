#pragma once

#include <QMainWindow>

#include "ui/document/document.h"
#include "ui/document/viewpoint.h"

class QStackedWidget;
class QToolBar;

namespace strata {

class Banner;

/// The program's one window. It only puts the parts together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    Viewpoint& viewpoint() { return viewpoint_; }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeGraphPage();
    void addFileMenu(QToolBar& tools);
    void addViewMenu(QToolBar& tools);
    void addLayoutMenu(QToolBar& tools);
    void browse();
    void exportPicture();
    void exportPositions();
    QString suggestedPath(const QString& extension) const;
    void announce(const QString& input);

    Document document_;
    Viewpoint viewpoint_;
    Banner* banner_;
    QStackedWidget* pages_;
};

}  // namespace strata
