#include "ui/panels/main_window.h"

#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QStackedWidget>
#include <QToolBar>
#include <QVBoxLayout>

#include "core/graph/families.h"
#include "core/layout/method.h"
#include "core/support/text.h"
#include "ui/canvas/canvas.h"
#include "ui/canvas/opengl_support.h"
#include "ui/canvas/view_controls.h"
#include "ui/panels/banner.h"
#include "ui/panels/export_dialog.h"
#include "ui/panels/level_bar.h"
#include "ui/panels/plain_text.h"
#include "ui/panels/recent_files.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/welcome_page.h"

namespace strata {
namespace {

QWidget* stacked(QWidget* strip, QWidget* body) {
    auto* widget = new QWidget;
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(strip);
    column->addWidget(body, 1);
    return widget;
}

QWidget* makeOpenGlAdvice(const QString& problem) {
    auto* label = new QLabel(
        MainWindow::tr(
            "Strata needs OpenGL 3.3 to show graphs. %1\n\n"
            "Update the graphics driver, or install Mesa (the package libgl1-mesa-dri) and start "
            "Strata with LIBGL_ALWAYS_SOFTWARE=1.\n\n"
            "Meanwhile, opening a graph and File > Export still work, and so does\n"
            "strata layout INPUT -o picture.png")
            .arg(problem));
    label->setObjectName("openGlAdvice");
    label->setAlignment(Qt::AlignCenter);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.isEmpty() ? QString() : urls.front().toLocalFile();
}

}  // namespace

MainWindow::MainWindow() : banner_(new Banner), pages_(new QStackedWidget) {
    setWindowTitle(QStringLiteral("Strata"));
    setAcceptDrops(true);
    resize(1280, 800);
    const bool isDark = palette().color(QPalette::Window).lightness() < 128;
    document_.setStyle({.theme = isDark ? Theme::dark() : Theme::light()});

    auto* welcome = new WelcomePage;
    pages_->addWidget(welcome);
    pages_->addWidget(makeGraphPage());
    setCentralWidget(stacked(banner_, pages_));
    setStatusBar(new StatusBar(document_));
    QToolBar& tools = *addToolBar(tr("Tools"));
    tools.setMovable(false);
    addFileMenu(tools);
    addViewMenu(tools);
    addLayoutMenu(tools);

    connect(welcome, &WelcomePage::browseRequested, this, &MainWindow::browse);
    connect(welcome, &WelcomePage::chosen, &document_, &Document::open);
    connect(&document_, &Document::opened, this, &MainWindow::announce);
    connect(&document_, &Document::failed, banner_, &Banner::showError);
    connect(&document_, &Document::sceneChanged, this,
            [this] { viewpoint_.setScene(document_.scene()); });
}

MainWindow::~MainWindow() {
    // They refer to the members, which would otherwise go first.
    delete takeCentralWidget();
    delete statusBar();
}

QWidget* MainWindow::makeGraphPage() {
    if (const QString problem = openGlProblem(); !problem.isEmpty()) {
        banner_->showError(tr("OpenGL 3.3 is missing, so graphs can be exported but not shown."));
        return stacked(new LevelBar(viewpoint_), makeOpenGlAdvice(problem));
    }
    auto* canvas = new Canvas(viewpoint_);
    new ViewControls(viewpoint_, *canvas);
    connect(canvas, &Canvas::failed, banner_, &Banner::showError);
    connect(&document_, &Document::opened, canvas, qOverload<>(&QWidget::setFocus),
            Qt::QueuedConnection);
    return stacked(new LevelBar(viewpoint_), canvas);
}

void MainWindow::addFileMenu(QToolBar& tools) {
    QMenu& menu = *menuBar()->addMenu(tr("&File"));
    tools.addAction(menu.addAction(tr("&Open…"), QKeySequence::Open, this, &MainWindow::browse));
    QMenu* recent = menu.addMenu(tr("Open &recent"));
    connect(&menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : recentFiles()) {
            recent->addAction(asButtonText(path), this, [this, path] { document_.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu& exampleMenu = *menu.addMenu(tr("Open e&xample"));
    for (const Example& example : examples()) {
        exampleMenu.addAction(example.title.c_str(), this, [this, &example] {
            document_.open(("example:" + example.name).c_str());
        });
    }
    menu.addSeparator();
    QAction* picture =
        menu.addAction(tr("&Export picture…"), tr("Ctrl+E"), this, &MainWindow::exportPicture);
    picture->setObjectName("exportPicture");
    picture->setIconText(tr("Export"));
    tools.addAction(picture);
    for (QAction* action :
         {picture, menu.addAction(tr("Export &positions…"), this, &MainWindow::exportPositions)}) {
        action->setEnabled(false);
        connect(&document_, &Document::sceneChanged, action,
                [this, action] { action->setEnabled(document_.scene() != nullptr); });
    }
    menu.addSeparator();
    menu.addAction(tr("&Quit"), tr("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addViewMenu(QToolBar& tools) {
    QMenu& menu = *menuBar()->addMenu(tr("&View"));
    tools.addSeparator();
    tools.addAction(menu.addAction(tr("&Fit"), tr("Ctrl+0"), &viewpoint_, &Viewpoint::fit));
    menu.addAction(tr("Zoom &in"), QKeySequence::ZoomIn, this, [this] { viewpoint_.zoom(1.5); });
    menu.addAction(tr("Zoom &out"), QKeySequence::ZoomOut, this,
                   [this] { viewpoint_.zoom(1 / 1.5); });
    menu.addAction(tr("Fly o&ut"), Qt::Key_Backspace, &viewpoint_, &Viewpoint::flyOut);
    menu.addAction(tr("&Coarser level"), Qt::Key_PageUp, this,
                   [this] { viewpoint_.setLevel(viewpoint_.view().level + 1); });
    menu.addAction(tr("Fi&ner level"), Qt::Key_PageDown, this, [this] {
        viewpoint_.setLevel(std::max<std::size_t>(viewpoint_.view().level, 1) - 1);
    });
    menu.addSeparator();
    const auto addSwitch = [&](const char* name, const QString& text, bool isOn, auto apply) {
        QAction* action = menu.addAction(text, this, [this, apply](bool on) {
            Style style = document_.style();
            apply(style, on);
            document_.setStyle(style);
        });
        action->setObjectName(name);
        action->setCheckable(true);
        action->setChecked(isOn);
        return action;
    };
    tools.addAction(
        addSwitch("edgesByLength", tr("Edges by &length"), false, [](Style& style, bool on) {
            style.edgeColouring = on ? EdgeColouring::Length : EdgeColouring::Aggregate;
        }));
    addSwitch("showsEdges", tr("&Edges"), true,
              [](Style& style, bool on) { style.showsEdges = on; });
    addSwitch("showsBalls", tr("&Balls"), true,
              [](Style& style, bool on) { style.showsBalls = on; });
    addSwitch("showsLegend", tr("Le&gend"), true,
              [](Style& style, bool on) { style.showsLegend = on; });
}

void MainWindow::addLayoutMenu(QToolBar& tools) {
    QMenu& menu = *menuBar()->addMenu(tr("&Layout"));
    auto* choice = new QComboBox;
    choice->setObjectName("method");
    choice->setToolTip(tr("The layout method"));
    for (const Method& method : methods())
        choice->addItem(method.label.c_str(), method.name.c_str());
    connect(choice, &QComboBox::activated, this, [this, choice] {
        document_.setRequest({.method = choice->currentData().toString().toStdString()});
        document_.layOut();
    });
    tools.addSeparator();
    tools.addWidget(choice);
    tools.addAction(menu.addAction(tr("&Run"), tr("Ctrl+R"), &document_, &Document::layOut));
    menu.addAction(tr("&Cancel"), Qt::Key_Escape, &document_, &Document::cancel);
}

void MainWindow::browse() {
    const QString path = QFileDialog::getOpenFileName(this, tr("Open a graph"), recentFolder());
    if (!path.isEmpty()) document_.open(path);
}

QString MainWindow::suggestedPath(const QString& extension) const {
    return QDir::current().filePath(
        QFileInfo(document_.dataset()->name.c_str()).completeBaseName() + extension);
}

void MainWindow::exportPicture() {
    auto* dialog = new ExportDialog(viewpoint_.view(), suggestedPath(".png"), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this,
            [this, dialog] { document_.exportPicture(dialog->path(), dialog->request()); });
    dialog->open();
}

void MainWindow::exportPositions() {
    const QString path = QFileDialog::getSaveFileName(
        this, tr("Export positions"), suggestedPath("-positions.csv"), tr("CSV (*.csv)"));
    if (!path.isEmpty()) document_.exportPositions(path);
}

void MainWindow::announce(const QString& input) {
    const Dataset& dataset = *document_.dataset();
    rememberFile(input);
    setWindowTitle(tr("%1 — Strata").arg(dataset.name.c_str()));
    pages_->setCurrentIndex(1);
    banner_->hide();
    if (!dataset.notes.empty())
        banner_->showNote(tr("While reading: %1.").arg(joined(dataset.notes, "; ").c_str()));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    document_.open(droppedFile(*event));
    event->acceptProposedAction();
}

}  // namespace strata
