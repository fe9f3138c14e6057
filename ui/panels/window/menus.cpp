#include "ui/panels/window/menus.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QToolBar>

#include "core/layout/method.h"
#include "core/scene/navigation.h"
#include "ui/panels/dialogs/manual_window.h"
#include "ui/panels/dialogs/place_by_columns_dialog.h"
#include "ui/panels/dialogs/renaming.h"
#include "ui/panels/editing/duplicates_dialog.h"
#include "ui/panels/editing/graph_commands.h"
#include "ui/panels/editing/selecting.h"
#include "ui/panels/groups/group_commands.h"
#include "ui/panels/groups/groups_panel.h"
#include "ui/panels/layout_panel.h"
#include "ui/panels/tables/table_panel.h"
#include "ui/panels/window/recent_files.h"
#include "ui/plots/convergence_panel.h"
#include "ui/plots/matrix_panel.h"
#include "ui/plots/mixing_panel.h"
#include "ui/plots/quality_panel.h"
#include "ui/plots/summary_panel.h"
#include "ui/plots/sweep_panel.h"
#include "ui/widgets/drawer.h"
#include "ui/workspace/as_command.h"

namespace strata {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

QAction* add(QMenu& menu, const char* name, const QString& text, const QKeySequence& keys,
             const std::function<void()>& command) {
    QAction* action = menu.addAction(text, keys, &menu, command);
    action->setObjectName(name);
    return action;
}

/// Calls `refresh` now, and whenever `sender` emits `signal`.
template <class Sender, class Signal>
void follow(QObject* receiver, const Sender& sender, Signal signal,
            const std::function<void()>& refresh) {
    QObject::connect(&sender, signal, receiver, refresh);
    refresh();
}

/// A checkable action that sets one field of the style to one of two values.
template <class Value>
QAction* addStyleSwitch(QMenu& menu, DocumentModel& document, const char* name, const QString& text,
                        Value Style::*field, Value on, Value off) {
    QAction* action = add(menu, name, text, {}, [&document, field, on, off] {
        Style style = document.state().style;
        style.*field = style.*field == on ? off : on;
        document.setStyle(style);
    });
    action->setCheckable(true);
    follow(action, document, &DocumentModel::styleChanged, [&document, action, field, on] {
        action->setChecked(document.state().style.*field == on);
    });
    return action;
}

QAction* addMoveMenu(QMenu& menu, Workspace& workspace) {
    QMenu& submenu = *menu.addMenu(tr("&Move selection"));
    const auto addMove = [&](const char* name, const QString& text, Qt::Key key, Vec2 direction) {
        add(submenu, name, text, Qt::ALT | key,
            [&workspace, direction] { workspace.nudge(12 * direction); });
    };
    addMove("moveLeft", tr("&Left"), Qt::Key_Left, {-1, 0});
    addMove("moveRight", tr("&Right"), Qt::Key_Right, {1, 0});
    addMove("moveUp", tr("&Up"), Qt::Key_Up, {0, -1});
    addMove("moveDown", tr("&Down"), Qt::Key_Down, {0, 1});
    return submenu.menuAction();
}

void addNaming(QMenu& menu, Workspace& workspace) {
    const auto selected = [&workspace]() -> std::optional<Node> {
        const Selection& selection = workspace.document.selection();
        if (selection.nodes.size() != 1 || !workspace.isSceneCurrent()) return std::nullopt;
        return Node{selection.level, selection.nodes.front()};
    };
    QAction* rename =
        add(menu, "rename", tr("R&ename…"), Qt::Key_F2, [&workspace, &menu, selected] {
            const std::optional<Node> node = selected();
            if (node && node->level == 0) askToRenameVertex(workspace, *menu.parentWidget());
            if (node && node->level > 0) askForName(workspace, *node, menu.parentWidget());
        });
    rename->setIconText(tr("Rename"));
    QAction* copy = add(menu, "copyName", tr("Cop&y name"), {}, [&workspace, selected] {
        if (const std::optional<Node> node = selected())
            QApplication::clipboard()->setText(
                toQt(workspace.viewpoint.scene()->look().nameOf(*node)));
    });
    follow(rename, workspace.document, &DocumentModel::selectionChanged,
           [&workspace, rename, copy] {
               const Selection& selection = workspace.document.selection();
               copy->setEnabled(selection.nodes.size() == 1);
               rename->setEnabled(selection.nodes.size() == 1);
           });
}

/// For actions that mean nothing until a graph is open.
void enableWithGraph(const DocumentModel& document, const QList<QAction*>& actions) {
    follow(actions.front(), document, &DocumentModel::replaced, [&document, actions] {
        for (QAction* action : actions) action->setEnabled(document.isOpen());
    });
}

void addSelecting(QMenu& menu, Workspace& workspace) {
    const DocumentModel& document = workspace.document;
    enableWithGraph(
        document, {add(menu, "selectWhere", tr("Select by an e&xpression…"), tr("Ctrl+Shift+F"),
                       [&workspace, &menu] { askToSelectWhere(workspace, *menu.parentWidget()); }),
                   add(menu, "selectCycles", tr("&Select the cycles"), {},
                       [&workspace] { selectCycles(workspace); })});
    QAction* down =
        add(menu, "selectDownstream", tr("Select everything &downstream"), Qt::Key_BracketRight,
            [&workspace] { selectReached(workspace, Follow::Out); });
    QAction* up = add(menu, "selectUpstream", tr("Select everyth&ing upstream"),
                      Qt::Key_BracketLeft, [&workspace] { selectReached(workspace, Follow::In); });
    follow(down, document, &DocumentModel::selectionChanged, [&document, down, up] {
        for (QAction* action : {down, up}) action->setEnabled(!document.selection().empty());
    });
}

void addMethodChoice(QMenu& menu, QToolBar& tools, Workspace& workspace) {
    auto* choice = new QComboBox;
    choice->setObjectName("method");
    choice->setAccessibleName(tr("Method"));
    choice->setToolTip(tr("The layout method"));
    choice->setMaxVisibleItems(20);
    tools.addWidget(choice);
    QMenu& submenu = *menu.addMenu(tr("&Method"));
    auto* group = new QActionGroup(&submenu);
    for (const Method& method : methods()) {
        choice->addItem(method.label.c_str());
        choice->setItemData(choice->count() - 1, method.summary.c_str(), Qt::ToolTipRole);
        QAction* action =
            add(submenu, ("method-" + method.name).c_str(), method.label.c_str(), {},
                [&workspace, &method] {
                    const LayoutRequest& request = workspace.document.state().request;
                    workspace.layouts.choose(method.name, request.dimension, request.seed);
                });
        group->addAction(action)->setCheckable(true);
    }
    QObject::connect(choice, &QComboBox::activated, group,
                     [group](int index) { group->actions()[index]->trigger(); });
    follow(choice, workspace.document, &DocumentModel::requestChanged, [&workspace, choice, group] {
        choice->setCurrentIndex(static_cast<int>(
            &findMethod(workspace.document.state().request.method) - methods().data()));
        group->actions()[choice->currentIndex()]->setChecked(true);
    });
}

void addPreferences(QMenu& menu, Preferences& preferences) {
    QAction* motion = add(menu, "showMotion", tr("Show &motion"), {}, [&preferences] {
        preferences.setShowsMotion(!preferences.showsMotion());
    });
    motion->setCheckable(true);
    motion->setChecked(preferences.showsMotion());
    QMenu& submenu = *menu.addMenu(tr("&Paint with"));
    auto* group = new QActionGroup(&submenu);
    const auto addPainter = [&](const char* name, const QString& text,
                                std::optional<Painter> painter) {
        QAction* action = add(submenu, name, text, {},
                              [&preferences, painter] { preferences.setPainter(painter); });
        group->addAction(action)->setCheckable(true);
        action->setChecked(preferences.painter() == painter);
    };
    addPainter("paintWithFaster", tr("The &faster one"), std::nullopt);
    addPainter("paintWithOpenGl", tr("&OpenGL"), Painter::OpenGl);
    addPainter("paintWithCpu", tr("The &CPU"), Painter::Cpu);
}

}  // namespace

void fillEditMenu(QMenu& menu, Workspace& workspace, QWidget& searchBox,
                  const std::function<void()>& openSelection) {
    DocumentModel& document = workspace.document;
    QAction* undo = add(menu, "undo", {}, QKeySequence::Undo, [&workspace] {
        if (workspace.editor.isBusy()) return workspace.editor.cancel();
        workspace.document.undo();
    });
    QAction* redo = add(menu, "redo", {}, QKeySequence::Redo, [&document] { document.redo(); });
    follow(undo, document, &DocumentModel::historyChanged, [&document, undo, redo] {
        undo->setText(tr("&Undo %1").arg(document.history().undoName().toLower()).trimmed());
        undo->setEnabled(!document.history().undoName().isEmpty());
        redo->setText(tr("&Redo %1").arg(document.history().redoName().toLower()).trimmed());
        redo->setEnabled(!document.history().redoName().isEmpty());
    });
    menu.addSeparator();
    add(menu, "find", tr("&Find"), QKeySequence::Find,
        [&searchBox] { searchBox.setFocus(Qt::ShortcutFocusReason); });
    add(menu, "selectInView", tr("Select all in &view"), QKeySequence::SelectAll,
        [&workspace, &document] {
            const View& view = workspace.viewpoint.view();
            if (workspace.isSceneCurrent())
                document.select(
                    marksIn(*workspace.viewpoint.scene(), view, Rect::at({}, view.size)));
        });
    addSelecting(menu, workspace);
    QAction* none = add(menu, "selectNone", tr("Select &none"), tr("Ctrl+Shift+A"),
                        [&document] { document.select({}); });
    QAction* holder =
        add(menu, "selectAggregate", tr("Select its &group"), tr("Ctrl+Up"), [&document] {
            const Selection& selection = document.selection();
            const Hierarchy& hierarchy = *document.snapshot().hierarchy;
            if (selection.level < hierarchy.topLevel())
                document.select(
                    {selection.level + 1,
                     {hierarchy.partition(selection.level).partOf(selection.nodes.front())}});
        });
    QAction* fly =
        add(menu, "flyToSelection", tr("Fly &to selection"), tr("Ctrl+G"), [&workspace, &document] {
            if (workspace.isSceneCurrent())
                workspace.viewpoint.flyInto(
                    {document.selection().level, document.selection().nodes.front()});
        });
    addNaming(menu, workspace);
    QAction* move = addMoveMenu(menu, workspace);
    QAction* pin = add(menu, "pin", tr("&Pin or unpin"), Qt::Key_P, [&workspace] {
        workspace.document.togglePins();
        workspace.layouts.letForcesAct();
    });
    add(menu, "unpinAll", tr("Unpin a&ll"), {}, [&workspace] {
        if (!workspace.document.state().request.pins) return;
        workspace.document.clearPins();
        workspace.layouts.letForcesAct();
    });
    QAction* open = add(menu, "openSelection", tr("&Open selection as a graph"), {}, openSelection);
    fly->setIconText(tr("Fly to"));
    pin->setIconText(tr("Pin"));
    open->setIconText(tr("Open as graph"));
    follow(none, document, &DocumentModel::selectionChanged,
           [&document, actions = QList{none, holder, fly, move, pin, open}] {
               for (QAction* action : actions) action->setEnabled(!document.selection().empty());
           });
    menu.addSeparator();
    add(menu, "copyCommand", tr("&Copy as command"), tr("Ctrl+Shift+C"), [&workspace] {
        const QString command = asCommand(workspace);
        QApplication::clipboard()->setText(command);
        emit workspace.activity.reported(tr("Copied: %1").arg(command));
    });
}

void fillDataMenu(QMenu& menu, QToolBar& tools, Workspace& workspace) {
    DocumentModel& document = workspace.document;
    const auto addAsking = [&](const char* name, const QString& text, const QKeySequence& keys,
                               void (*ask)(Workspace&, QWidget&)) {
        return add(menu, name, text, keys,
                   [&workspace, &menu, ask] { ask(workspace, *menu.parentWidget()); });
    };
    QAction* vertex = addAsking("addVertex", tr("Add a &vertex…"), Qt::Key_Insert, askToAddVertex);
    QAction* edge = add(menu, "addEdge", tr("Add an &edge between the two"), tr("Ctrl+J"),
                        [&workspace] { joinSelected(workspace); });
    QAction* value =
        addAsking("setValue", tr("&Set a value on the selection…"), tr("Ctrl+T"), askToSetValue);
    QAction* merge =
        addAsking("merge", tr("&Merge the selection…"), tr("Ctrl+M"), askToMergeSelected);
    QAction* remove = add(menu, "deleteSelection", tr("&Delete the selection"),
                          QKeySequence::Delete, [&workspace] { deleteSelected(workspace); });
    remove->setShortcutContext(Qt::WidgetWithChildrenShortcut);  // of the map, and not of a list
    follow(edge, document, &DocumentModel::selectionChanged, [=, &document] {
        const Selection& selection = document.selection();
        edge->setEnabled(isPair(selection));
        merge->setEnabled(selection.level == 0 && selection.nodes.size() > 1);
        for (QAction* action : {value, remove}) action->setEnabled(!selection.empty());
    });
    menu.addSeparator();
    QAction* duplicates =
        addAsking("findDuplicates", tr("&Find duplicates…"), {},
                  [](Workspace& own, QWidget& parent) { new DuplicatesDialog(own, parent); });
    QAction* table = addAsking(
        "mergeByTable", tr("Merge by a &table…"), {}, [](Workspace& own, QWidget& parent) {
            const QString path = QFileDialog::getOpenFileName(
                &parent, tr("A table of vertices, and those that they are merged into"),
                recentFolder());
            if (!path.isEmpty())
                own.editor.submit(stepEdit(stepOf("merge", {{fileKey, path.toStdString()}})));
        });
    menu.addSeparator();
    auto* group = new QActionGroup(&menu);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    const auto addTool = [&](const char* name, const QString& text, Qt::Key key, Tool tool,
                             const QString& toolTip) {
        QAction* action = add(menu, name, text, key, [&workspace, tool] {
            workspace.tool = workspace.tool == tool ? Tool::Point : tool;
        });
        group->addAction(action)->setCheckable(true);
        action->setToolTip(toolTip);
        tools.addAction(action);
        return action;
    };
    enableWithGraph(
        document,
        {vertex, duplicates, table,
         addTool("lassoTool", tr("&Lasso"), Qt::Key_L, Tool::Lasso,
                 tr("Drag around vertices to select them. Shift adds to the selection")),
         addTool("drawTool", tr("Dra&w"), Qt::Key_D, Tool::Draw,
                 tr("Click to add a vertex, and drag from one to another to add an edge"))});
}

void fillGroupsMenu(QMenu& menu, Workspace& workspace) {
    DocumentModel& document = workspace.document;
    const auto addCommand = [&](const char* name, const QString& text, const QKeySequence& keys,
                                void (*command)(Workspace&)) {
        return add(menu, name, text, keys, [&workspace, command] { command(workspace); });
    };
    QAction* choose = menu.addAction(tr("&Group by a column…"));
    choose->setObjectName("chooseGroups");
    menu.addSeparator();
    QAction* collapse =
        addCommand("collapse", tr("&Collapse the group"), Qt::Key_C, collapseSelected);
    QAction* open = addCommand("openGroup", tr("&Open the group"), Qt::Key_O, openSelected);
    QAction* all = addCommand("collapseAll", tr("Collapse &all groups"), {}, collapseAll);
    QAction* none = addCommand("openAllGroups", tr("O&pen all groups"), {}, openAll);
    collapse->setIconText(tr("Collapse"));
    enableWithGraph(document, {choose, all});
    for (const auto signal : {&DocumentModel::selectionChanged, &DocumentModel::stepsChanged}) {
        follow(collapse, document, signal, [=, &document] {
            const bool hasCollapsed = std::ranges::any_of(document.state().steps, isCollapse);
            collapse->setEnabled(!document.selection().empty());
            open->setEnabled(hasCollapsed && !document.selection().empty());
            none->setEnabled(hasCollapsed);
        });
    }
}

void fillViewMenu(QMenu& menu, QToolBar& tools, Workspace& workspace) {
    Viewpoint& viewpoint = workspace.viewpoint;
    DocumentModel& document = workspace.document;
    QAction* in3D = add(menu, "threeDimensions", tr("&3D"), tr("Ctrl+D"),
                        [&workspace] { workspace.layouts.toggleThirdDimension(); });
    in3D->setCheckable(true);
    in3D->setToolTip(tr("Lay out in three dimensions. Drag to orbit"));
    follow(in3D, viewpoint, &Viewpoint::changed, [&viewpoint, in3D] {
        in3D->setChecked(viewpoint.scene() && viewpoint.scene()->is3D());
    });
    tools.addAction(in3D);
    QAction* fit = add(menu, "fit", tr("&Fit"), tr("Ctrl+0"), [&viewpoint] { viewpoint.fit(); });
    fit->setToolTip(tr("Show the whole graph"));
    tools.addAction(fit);
    enableWithGraph(document, {in3D, fit});
    add(menu, "zoomIn", tr("Zoom &in"), {}, [&viewpoint] {
        viewpoint.zoom(1.5);
    })->setShortcuts({tr("Ctrl++"), tr("Ctrl+=")});
    add(menu, "zoomOut", tr("Zoom &out"), QKeySequence::ZoomOut,
        [&viewpoint] { viewpoint.zoom(1 / 1.5); });
    add(menu, "flyOut", tr("Fly o&ut"), Qt::Key_Backspace, [&viewpoint] { viewpoint.flyOut(); });
    menu.addSeparator();
    add(menu, "coarser", tr("&Coarser level"), Qt::Key_PageUp,
        [&viewpoint] { viewpoint.setLevel(viewpoint.view().level + 1); });
    add(menu, "finer", tr("Fi&ner level"), Qt::Key_PageDown,
        [&viewpoint] { viewpoint.setLevel(std::max<std::size_t>(viewpoint.view().level, 1) - 1); });
    QAction* follows = add(menu, "toggleFollowing", tr("Level follows &zoom"), {},
                           [&viewpoint] { viewpoint.setFollowsZoom(!viewpoint.followsZoom()); });
    follows->setCheckable(true);
    follow(follows, viewpoint, &Viewpoint::changed,
           [&viewpoint, follows] { follows->setChecked(viewpoint.followsZoom()); });
    menu.addSeparator();
    addStyleSwitch<std::string>(menu, document, "edgesByLength", tr("Edges by &length"),
                                &Style::edgeColour, "length", "ends");
    addStyleSwitch(menu, document, "darkTheme", tr("&Dark theme"), &Style::themeKind,
                   ThemeKind::Dark, ThemeKind::Light);
    addPreferences(menu, workspace.preferences);
    menu.addSeparator();
}

void fillLayoutMenu(QMenu& menu, QToolBar& tools, Workspace& workspace, LayoutPanel& panel) {
    LayoutControl& layouts = workspace.layouts;
    addMethodChoice(menu, tools, workspace);
    QAction* run = add(menu, "run", tr("&Run"), tr("Ctrl+R"), [&layouts] {
        if (layouts.isPaused()) return layouts.setPaused(false);
        layouts.run();
    });
    QAction* pause = add(menu, "pause", tr("&Pause"), tr("Ctrl+P"),
                         [&layouts] { layouts.setPaused(!layouts.isPaused()); });
    QAction* step = add(menu, "step", tr("&Step"), tr("Ctrl+."), [&layouts] { layouts.step(); });
    QAction* cancel = add(menu, "cancelWork", tr("&Cancel"), Qt::Key_Escape,
                          [&workspace] { workspace.activity.cancel(); });
    QAction* live = add(menu, "live", tr("L&ive"), Qt::Key_F,
                        [&layouts] { layouts.setLive(!layouts.isLive()); });
    live->setCheckable(true);
    live->setToolTip(tr("Keep the forces on, so that neighbours follow what you drag"));
    run->setToolTip(tr("Lay out afresh, or go on if paused"));
    step->setToolTip(tr("One iteration, and then pause"));
    pause->setCheckable(true);
    // Their icons are well known, and the search box needs the room.
    for (QAction* action : {pause, step}) action->setPriority(QAction::LowPriority);
    tools.addActions({run, live, pause, step, cancel});
    follow(pause, layouts, &LayoutControl::runningChanged, [&layouts, pause] {
        pause->setEnabled(layouts.isRunning());
        pause->setChecked(layouts.isPaused());
    });
    follow(cancel, workspace.activity, &Activity::busyChanged,
           [&workspace, cancel] { cancel->setEnabled(workspace.activity.hasTasks()); });
    menu.addSeparator();
    QAction* local = add(menu, "local", tr("&Local iterations"), tr("Ctrl+L"),
                         [&panel] { panel.iterate(TracePoint::Phase::Local); });
    QAction* global = add(menu, "global", tr("&Global iterations"), tr("Ctrl+Shift+L"),
                          [&panel] { panel.iterate(TracePoint::Phase::Global); });
    QAction* place = add(menu, "placeByColumns", tr("Place &by columns…"), {}, [&workspace, &menu] {
        askForPlaces(workspace, menu.parentWidget()->window());
    });
    QAction* root = add(
        menu, "makeRoot", tr("Draw as a &tree from the selection"), {},
        [&workspace] { workspace.layouts.rootAt(workspace.document.selection().nodes.front()); });
    follow(root, workspace.document, &DocumentModel::selectionChanged, [&workspace, root] {
        root->setEnabled(workspace.document.selection().level == 0 &&
                         workspace.document.selection().nodes.size() == 1);
    });
    enableWithGraph(workspace.document, {run, live, step, local, global, place});
}

void fillAnalyseMenu(QMenu& menu, Drawer& drawer, Workspace& workspace,
                     const QList<QAction*>& groupActions) {
    const auto addPanel = [&](const char* name, const QString& title, const QString& toolTip,
                              LazyPanel* panel) {
        menu.addSeparator();
        menu.addAction(drawer.addPanel(name, title, toolTip, panel));
        menu.addActions(panel->actions());
    };
    addPanel("showVertices", tr("&Vertices"), tr("A table of the vertices"),
             new TablePanel(workspace, TablePanel::Subject::Vertices));
    addPanel("showEdges", tr("&Edges"), tr("A table of the edges"),
             new TablePanel(workspace, TablePanel::Subject::Edges));
    addPanel("showGroups", tr("&Groups"), tr("A table of the groups"),
             new GroupsPanel(workspace, groupActions));
    addPanel("showSummary", tr("&Summary"), tr("The graph's figures and degrees"),
             new SummaryPanel(workspace));
    addPanel("showMixing", tr("Mi&xing"), tr("The ties between the groups, against chance"),
             new MixingPanel(workspace));
    addPanel("showMatrix", tr("&Matrix"), tr("The edges as a matrix"), new MatrixPanel(workspace));
    addPanel("showQuality", tr("&Quality"), tr("How true the layout is"),
             new QualityPanel(workspace));
    addPanel("showConvergence", tr("&Convergence"), tr("Watch the layout settle"),
             new ConvergencePanel(workspace));
    addPanel("showSweep", tr("&k sweep"), tr("LGS from local to global"),
             new SweepPanel(workspace));
}

void fillHelpMenu(QMenu& menu, QWidget& window) {
    const auto addPage = [&](const char* name, const QString& title, const QKeySequence& keys,
                             const QString& text) {
        add(menu, name, title, keys, [&window, title, text] {
            auto* box = new QMessageBox(QMessageBox::NoIcon, QString(title).remove(u'&'), text,
                                        QMessageBox::Close, &window);
            box->setAttribute(Qt::WA_DeleteOnClose);
            box->open();
        });
    };
    add(menu, "manual", tr("M&anual"), {}, [&window] { showManual(&window); });
    addPage(
        "help", tr("&Mouse and keys"), QKeySequence::HelpContents,
        tr("<table cellpadding=3><tr><td>Drag, arrow keys<td>Pan. In 3D, drag orbits and Ctrl+drag "
           "pans."
           "<tr><td>Shift+arrow keys<td>Orbit in "
           "3D<tr><td>Wheel<td>Zoom<tr><td>Double-click<td>Go down one level. Backspace goes up."
           "<tr><td>Right-click<td>Commands for what is there, or for an entry of the legend"
           "<tr><td>Click<td>Select. Shift adds to the selection, and two vertices show a "
           "path.<tr><td>Shift+drag<td>Select a box"
           "<tr><td>Drag a label<td>Move it. On a large map, click it first."
           "<tr><td>L, D<td>The lasso, and the tool that draws vertices and edges"
           "<tr><td>Drag a vertex or the selection<td>Move it, as Alt+arrow keys do. P pins "
           "it.<tr><td>Page Up, Page "
           "Down<td>Change the level</table>"));
    addPage("about", tr("A&bout Strata"), {},
            tr("<h3>Strata " STRATA_VERSION "</h3><p>See a large graph as a map.<p>Free software "
               "under the GNU GPL, version 3 or later."));
}

}  // namespace strata
