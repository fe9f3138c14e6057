#include "ui/panels/window/view_commands.h"

#include <QMenu>

#include "ui/canvas/style_edits.h"
#include "ui/panels/window/presentation.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/qt_types.h"

namespace strata {

ViewCommands::ViewCommands(Workspace& workspace, QWidget& window, QWidget& canvas)
    : QObject(&window), workspace_(workspace), window_(window), canvas_(canvas) {
    workspace.activity.watch(finder_, Activity::Kind::Upkeep);
    connect(&workspace.document, &DocumentModel::graphChanged, this, [this] { finder_.cancel(); });
}

void ViewCommands::fill(QMenu& menu) {
    QAction* save =
        menu.addAction(tr("Save this &view…"), tr("Ctrl+B"), this, &ViewCommands::askToSave);
    QMenu* going = menu.addMenu(tr("&Go to a view"));
    QMenu* removing = menu.addMenu(tr("&Delete a view"));
    QAction* presenting =
        menu.addAction(tr("&Present the views"), Qt::Key_F11, this, &ViewCommands::present);
    save->setObjectName("saveView");
    going->setObjectName("goToView");
    removing->setObjectName("deleteView");
    presenting->setObjectName("presentViews");
    const auto refresh = [=, this] {
        const std::vector<NamedView>& views = workspace_.document.state().namedViews;
        save->setEnabled(workspace_.document.isOpen());
        presenting->setEnabled(!views.empty());
        for (QMenu* list : {going, removing}) {
            list->setEnabled(!views.empty());
            for (QAction* action : list->actions()) {
                list->removeAction(action);
                action->deleteLater();  // its own signal may have led here
            }
        }
        for (const NamedView& view : views) {
            const QString title = asButtonText(toQt(oneLine(view.name)));
            going->addAction(title, this, [this, view] { show(view); });
            removing->addAction(title, this, [this, name = view.name] { remove(name); });
        }
    };
    connect(&workspace_.document, &DocumentModel::viewsChanged, this, refresh);
    refresh();
}

void ViewCommands::askToSave() {
    const auto keep = [this](const std::string& name) {
        if (name.empty()) return;
        if (!workspace_.isSceneCurrent() || !workspace_.viewpoint.scene()->snapshot().isComplete())
            return emit workspace_.activity.failed(
                tr("The layout has not reached the vertices yet."));
        SavedView saved = workspace_.viewpoint.saved();
        saved.view = workspace_.viewpoint.destination();
        workspace_.editor.submit(
            {tr("Save view"),
             [name, saved, scene = workspace_.viewpoint.scene(),
              selection = workspace_.document.selection()](Document document, const Progress&) {
                 NamedView view = namedViewOf(name, *scene, saved, selection);
                 view.style = document.style;  // the scene may lag behind
                 keepView(document.namedViews, std::move(view));
                 return document;
             }});
    };
    const std::size_t number = workspace_.document.state().namedViews.size() + 1;
    askForText(workspace_.document, window_, tr("Save this view"),
               tr("Its name. A view that has this name already is replaced:"),
               "View " + std::to_string(number), keep);
}

void ViewCommands::remove(const std::string& name) {
    Document next = workspace_.document.state();
    std::erase_if(next.namedViews, [&](const NamedView& view) { return view.name == name; });
    workspace_.document.commit(tr("Delete view"), std::move(next), false);
}

void ViewCommands::show(const NamedView& view) {
    if (!workspace_.document.snapshot().isComplete()) return;
    workspace_.document.setStyle(view.style);
    finder_.replace([this, view, state = workspace_.document.state()](JobContext& job) {
        job.post([this, hierarchy = state.snapshot.hierarchy,
                  saved = viewIn(view, state.dataset, state.snapshot),
                  selection = selectionIn(view, state.dataset, *state.snapshot.hierarchy)] {
            if (hierarchy != workspace_.document.snapshot().hierarchy) return;
            workspace_.document.select(selection);
            workspace_.viewpoint.goTo(saved);
        });
    });
}

void ViewCommands::present() {
    const Document& state = workspace_.document.state();
    if (state.namedViews.empty() || window_.findChild<Presentation*>() != nullptr) return;
    QStringList names;
    for (const NamedView& view : state.namedViews) names << toQt(oneLine(view.name));
    auto* presentation = new Presentation(canvas_, names);
    connect(presentation, &Presentation::reached, this,
            [this, views = state.namedViews](qsizetype index) {
                show(views[static_cast<std::size_t>(index)]);
            });
    connect(presentation, &Presentation::ended, this, [this, style = state.style] {
        finder_.cancel();
        workspace_.document.setStyle(style);
    });
    presentation->goTo(0);
}

}  // namespace strata
