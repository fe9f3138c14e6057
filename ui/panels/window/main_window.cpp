#include "ui/panels/window/main_window.h"

#include <QCloseEvent>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QToolBar>
#include <QVBoxLayout>

#include "ui/canvas/canvas_pane.h"
#include "ui/canvas/label_commands.h"
#include "ui/panels/appearance_panel.h"
#include "ui/panels/groups/grouping_form.h"
#include "ui/panels/icons.h"
#include "ui/panels/inspector.h"
#include "ui/panels/layout_panel.h"
#include "ui/panels/outline_panel.h"
#include "ui/panels/steps/steps_panel.h"
#include "ui/panels/theme.h"
#include "ui/panels/window/file_commands.h"
#include "ui/panels/window/level_bar.h"
#include "ui/panels/window/menus.h"
#include "ui/panels/window/reading_notes.h"
#include "ui/panels/window/search_box.h"
#include "ui/panels/window/status_bar.h"
#include "ui/panels/window/timeline.h"
#include "ui/panels/window/view_commands.h"
#include "ui/panels/window/welcome_page.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/drawer.h"
#include "ui/widgets/scrolling.h"
#include "ui/widgets/shortcut_guard.h"
#include "ui/workspace/qt_types.h"
#include "ui/workspace/window_terms.h"

namespace strata {
namespace {

constexpr const char* geometryKey = "windowGeometry";

QWidget* stacked(QWidget* strip, QWidget* body) {
    auto* widget = new QWidget;
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(strip);
    column->addWidget(body, 1);
    return widget;
}

void addKeysToToolTips(const QList<QAction*>& actions) {
    for (QAction* action : actions) {
        if (!action->shortcut().isEmpty())
            action->setToolTip(action->toolTip() + " (" +
                               action->shortcut().toString(QKeySequence::NativeText) + u')');
    }
}

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.isEmpty() ? QString() : urls.front().toLocalFile();
}

}  // namespace

MainWindow::MainWindow()
    : banner_(new Banner),
      pages_(new QStackedWidget),
      fileCommands_(new FileCommands(
          workspace_, *this, [this]() -> FileCommands& { return *openAnother().fileCommands_; })) {
    setAcceptDrops(true);
    new ShortcutGuard(this);
    restoreSize();
    DocumentModel& document = workspace_.document;
    document.setStyle({.themeKind = preferredTheme()});
    applyTheme(preferredTheme());

    connect(&workspace_.activity, &Activity::failed, banner_,
            [this](const QString& message) { banner_->showError(inWindowTerms(message)); });
    connect(&workspace_.activity, &Activity::remarked, banner_,
            [this](const QString& note) { banner_->showNote(note); });
    auto* welcome = new WelcomePage;
    auto* canvas = new CanvasPane(workspace_);
    QWidget* picture = stacked(new LevelBar(workspace_.viewpoint), canvas);
    picture->layout()->addWidget(new Timeline(workspace_));
    auto* drawer = new Drawer(picture);
    pages_->addWidget(welcome);
    pages_->addWidget(drawer);
    setCentralWidget(stacked(banner_, pages_));
    setStatusBar(new StatusBar(workspace_));
    addMenusAndPanels(*drawer, *canvas);
    canvas->addActions(actionsNamed({"flyToSelection",   "selectAggregate",
                                     "rename",           "copyName",
                                     "showLabel",        "hideLabel",
                                     "resetLabel",       "rewordLabel",
                                     "editNote",         "collapse",
                                     "openGroup",        "pin",
                                     "setValue",         "merge",
                                     "addEdge",          "deleteSelection",
                                     "addVertex",        "selectDownstream",
                                     "selectUpstream",   "filterSurroundings",
                                     "filterDownstream", "filterUpstream",
                                     "makeRoot",         "openSelection",
                                     "flyOut",           "fit",
                                     "exportPicture"}));
    refreshTitle();

    connect(welcome, &WelcomePage::browseRequested, fileCommands_, &FileCommands::browse);
    connect(welcome, &WelcomePage::newRequested, fileCommands_, &FileCommands::openEmpty);
    connect(welcome, &WelcomePage::chosen, fileCommands_, &FileCommands::open);
    connect(&workspace_.files, &FileJobs::opened, this, &MainWindow::announce);
    const auto showNotes = [this](QString notes) {
        notes[0] = notes[0].toUpper();
        banner_->showNote(inWindowTerms(notes) + u'.');
    };
    connect(&workspace_.files, &FileJobs::remarked, this, showNotes);
    connect(&workspace_.editor, &Editor::noted, this, showNotes);
    connect(&document, &DocumentModel::aboutToUndoOrRedo, banner_, &QWidget::hide);
    connect(&document, &DocumentModel::historyChanged, this, &MainWindow::refreshTitle);
    connect(&document, &DocumentModel::styleChanged, this,
            [this] { applyTheme(workspace_.document.state().style.themeKind); });
}

MainWindow::~MainWindow() {
    // The widgets refer to the workspace, which would otherwise go first.
    workspace_.activity.cancel();
    for (const auto& part : std::initializer_list<QObject*>{
             &workspace_.activity, &workspace_.document, &workspace_.viewpoint, &workspace_.layouts,
             &workspace_.files, &workspace_.editor})
        part->disconnect();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    qDeleteAll(findChildren<ViewCommands*>());
    qDeleteAll(findChildren<QDockWidget*>());
    delete takeCentralWidget();
}

MainWindow& MainWindow::openAnother() const {
    auto* other = new MainWindow;
    other->setAttribute(Qt::WA_DeleteOnClose);
    other->resize(size());
    other->move(pos() + QPoint(32, 32));
    other->show();
    return *other;
}

void MainWindow::restoreSize() {
    // Qt keeps a restored window on the screen, but not a new one.
    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray()))
        resize(QSize(1360, 840).boundedTo(0.92 * screen()->availableSize()));
}

QList<QAction*> MainWindow::actionsNamed(const QStringList& names) const {
    QList<QAction*> found;
    for (const QString& name : names) found << findChild<QAction*>(name);
    return found;
}

void MainWindow::addMenusAndPanels(Drawer& drawer, QWidget& canvas) {
    QToolBar& tools = *addToolBar(tr("Tools"));
    tools.setObjectName("tools");
    tools.setMovable(false);
    tools.setIconSize({18, 18});
    if (screen()->availableSize().width() > 1100)
        tools.setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* search = new SearchBox(workspace_);
    auto* layoutPanel = new LayoutPanel(workspace_);
    fileCommands_->fill(*menuBar()->addMenu(tr("&File")), tools);
    fillEditMenu(*menuBar()->addMenu(tr("&Edit")), workspace_, *search,
                 [this] { openAnother().workspace_.files.openSelectionOf(workspace_.document); });
    QMenu& dataMenu = *menuBar()->addMenu(tr("&Data"));
    fillGroupsMenu(*menuBar()->addMenu(tr("&Groups")), workspace_);
    QMenu& view = *menuBar()->addMenu(tr("&View"));
    tools.addSeparator();
    fillLayoutMenu(*menuBar()->addMenu(tr("&Layout")), tools, workspace_, *layoutPanel);
    tools.addSeparator();
    fillViewMenu(view, tools, workspace_);
    fillDataMenu(dataMenu, tools, workspace_);
    tools.addSeparator();
    search->addAction(iconNamed("find"), QLineEdit::LeadingPosition);
    tools.addWidget(search);
    auto* stepsPanel = new StepsPanel(workspace_);
    QMenu& analyse = *menuBar()->addMenu(tr("&Analyse"));
    analyse.addMenu(&stepsPanel->addingMenu());
    fillAnalyseMenu(analyse, drawer, workspace_,
                    actionsNamed({"flyToSelection", "rename", "collapse", "openGroup"}));
    QMenu& figure = *menuBar()->addMenu(tr("Fig&ure"));
    addLabelCommands(figure, workspace_);
    figure.addSeparator();
    (new ViewCommands(workspace_, *this, canvas))->fill(figure);
    figure.addSeparator();
    fileCommands_->addStyleCommands(figure);
    fillHelpMenu(*menuBar()->addMenu(tr("&Help")), *this);

    addDocks(view, layoutPanel, stepsPanel);
    for (QAction* action : tools.actions()) action->setIcon(iconNamed(action->objectName()));
    for (const QToolBar* bar : findChildren<QToolBar*>()) addKeysToToolTips(bar->actions());
}

void MainWindow::addDocks(QMenu& menu, QWidget* layoutPanel, StepsPanel* stepsPanel) {
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    auto* outlinePanel =
        new OutlinePanel(workspace_, actionsNamed({"flyToSelection", "rename", "copyName",
                                                   "collapse", "openGroup", "openSelection"}));
    QDockWidget* outline =
        addDock(menu, tr("Groups"), stacked(new GroupingForm(workspace_), outlinePanel),
                Qt::LeftDockWidgetArea);
    connect(findChild<QAction*>("chooseGroups"), &QAction::triggered, outline, [outline] {
        outline->show();
        outline->raise();
        outline->findChild<QComboBox*>("group-by")->setFocus();
    });
    QDockWidget* layout = addDock(menu, tr("Layout"), layoutPanel, Qt::LeftDockWidgetArea);
    QDockWidget* steps = addDock(menu, tr("Steps"), scrolling(stepsPanel), Qt::LeftDockWidgetArea);
    QDockWidget* appearance =
        addDock(menu, tr("Appearance"), makeAppearancePanel(workspace_), Qt::RightDockWidgetArea);
    QDockWidget* inspector =
        addDock(menu, tr("Inspector"),
                new Inspector(workspace_,
                              actionsNamed({"flyToSelection", "rename", "pin", "openSelection"})),
                Qt::RightDockWidgetArea);
    tabifyDockWidget(outline, layout);
    tabifyDockWidget(layout, steps);
    connect(stepsPanel, &StepsPanel::wanted, steps, [this, steps] {
        if (!workspace_.document.isOpen()) return;
        steps->show();
        steps->raise();
    });
    splitDockWidget(appearance, inspector, Qt::Vertical);
    for (QDockWidget* dock : {appearance, inspector}) {
        auto* title = new QLabel(dock->windowTitle());
        title->setMargin(5);
        delete dock->titleBarWidget();
        dock->setTitleBarWidget(title);
    }
    connect(&workspace_.document, &DocumentModel::selectionChanged, inspector,
            [this, appearance, inspector] {
                const bool opens =
                    inspector->isHidden() && !workspace_.document.selection().empty();
                inspector->setVisible(!workspace_.document.selection().empty());
                if (opens)
                    resizeDocks({appearance, inspector}, {2 * height() / 5, height() / 2},
                                Qt::Vertical);
            });
    connect(&workspace_.files, &FileJobs::opened, this, [=, this] {
        if (pages_->currentIndex() != 0) return;
        for (QDockWidget* dock : {outline, layout, steps, appearance}) dock->show();
        outline->raise();
        resizeDocks({outline, appearance}, {252, 270}, Qt::Horizontal);
    });
}

QDockWidget* MainWindow::addDock(QMenu& menu, const QString& title, QWidget* panel,
                                 Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(title);
    dock->setWidget(panel);
    dock->setTitleBarWidget(new QWidget);  // its tab names it
    addDockWidget(area, dock);
    dock->hide();
    menu.addAction(dock->toggleViewAction());
    return dock;
}

void MainWindow::announce() {
    pages_->setCurrentIndex(1);
    banner_->hide();
    if (workspace_.files.input().isEmpty() || !workspace_.files.projectPath().isEmpty()) return;
    banner_->showNotes(
        notesOnReading(workspace_, [this] { findChild<QAction*>("readAgain")->trigger(); }));
}

void MainWindow::refreshTitle() {
    const DocumentModel& document = workspace_.document;
    if (!document.isOpen()) return setWindowTitle(QStringLiteral("Strata"));
    const QString& path = workspace_.files.projectPath();
    setWindowTitle(tr("%1[*] — Strata")
                       .arg(path.isEmpty() ? toQt(oneLine(document.dataset().name))
                                           : QFileInfo(path).fileName()));
    setWindowModified(document.isModified());
}

void MainWindow::offerRecovery() {
    const QString orphan = workspace_.recovery.claimOrphan();
    if (orphan.isEmpty()) return;
    auto* offer = new Banner;
    offer->setObjectName("recovery");
    static_cast<QBoxLayout*>(centralWidget()->layout())->insertWidget(0, offer);
    const QString when = QLocale().toString(QFileInfo(orphan).lastModified(), QLocale::ShortFormat);
    offer->showNote(
        tr("Strata did not close properly, and kept your unsaved work from %1.").arg(when),
        {{tr("Recover"), tr("Open that work"),
          [this] { fileCommands_->whenSafe([this] { workspace_.recovery.recoverOrphan(); }); }},
         {tr("Discard"), tr("Delete that work for good"),
          [this] { workspace_.recovery.discardOrphan(); }}});
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const bool isWriting = workspace_.files.isWriting();
    event->setAccepted(!isWriting && (mayClose_ || !workspace_.document.isModified()));
    if (event->isAccepted()) return QSettings().setValue(geometryKey, saveGeometry());
    if (isWriting) {  // the file should be finished first
        QTimer::singleShot(50, this, &QWidget::close);
        return;
    }
    fileCommands_->whenSafe([this] {
        mayClose_ = true;
        QTimer::singleShot(0, this, &QWidget::close);
    });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    fileCommands_->open(droppedFile(*event));
    event->acceptProposedAction();
}

}  // namespace strata
