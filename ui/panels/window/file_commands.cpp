#include "ui/panels/window/file_commands.h"

#include <QApplication>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QToolBar>

#include "core/document/style_file.h"
#include "core/graph/generated/families.h"
#include "core/io/export_data.h"
#include "ui/panels/dialogs/import_dialog.h"
#include "ui/panels/window/recent_files.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/save_dialog.h"

namespace strata {

FileCommands::FileCommands(Workspace& workspace, QWidget& window,
                           std::function<FileCommands&()> openWindow)
    : QObject(&window), workspace_(workspace), window_(window), openWindow_(std::move(openWindow)) {
    connect(&workspace.files, &FileJobs::needsChoices, this,
            [this](const QString& input) { askHowToOpen(input); });
    connect(&workspace.files, &FileJobs::needsSource, this, &FileCommands::askForSource);
    connect(&workspace.files, &FileJobs::opened, this, [this] {
        rememberFile(workspace_.files.input());
        lastExport_.reset();
    });
    connect(&workspace.files, &FileJobs::saved, this, [this] {
        rememberFile(workspace_.files.projectPath());
        if (afterSave_) std::exchange(afterSave_, {})();
    });
    // A save that fails or is cancelled must not let a later one close the window.
    connect(&workspace.files, &FileJobs::writingChanged, this, [this] {
        if (!workspace_.files.isWriting()) afterSave_ = {};
    });
}

FileCommands& FileCommands::ofFreeWindow() {
    return workspace_.document.isOpen() ? openWindow_() : *this;
}

void FileCommands::addOpening(QMenu& menu, QToolBar& tools) {
    menu.addAction(tr("&New"), QKeySequence::New, this, &FileCommands::openEmpty)
        ->setObjectName("newGraph");
    menu.addAction(tr("New w&indow"), tr("Ctrl+Shift+N"), this, [this] { openWindow_(); })
        ->setObjectName("newWindow");
    QAction* browsing =
        menu.addAction(tr("&Open…"), QKeySequence::Open, this, &FileCommands::browse);
    browsing->setObjectName("open");
    browsing->setIconText(tr("Open"));
    tools.addAction(browsing);
    menu.addAction(tr("Open &with options…"), tr("Ctrl+Shift+O"), this, [this] {
        const QString path = askForGraph(tr("Open with options"));
        if (!path.isEmpty()) ofFreeWindow().askHowToOpen(path);
    });
    QMenu* recent = menu.addMenu(tr("Open &recent"));
    connect(&menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : recentFiles())
            recent->addAction(asButtonText(path), this, [this, path] { open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu& exampleMenu = *menu.addMenu(tr("Open e&xample"));
    for (const Example& example : examples()) {
        exampleMenu.addAction(example.title.c_str(), this,
                              [this, &example] { open(("example:" + example.name).c_str()); });
    }
}

void FileCommands::fill(QMenu& menu, QToolBar& tools) {
    addOpening(menu, tools);
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         const std::function<void()>& command) {
        QAction* action = menu.addAction(text, keys, this, command);
        action->setObjectName(name);
        action->setEnabled(false);
        connect(&workspace_.viewpoint, &Viewpoint::changed, action,
                [this, action] { action->setEnabled(workspace_.viewpoint.scene() != nullptr); });
        return action;
    };
    add("reload", tr("Re&load, keeping the picture"), tr("F5"),
        [this] { workspace_.files.reload(); });
    add("startFrom", tr("Start from a layout &file…"), {}, [this] {
        const QString path = askForGraph(tr("Start from a layout table or a project"));
        if (!path.isEmpty()) workspace_.files.startFrom(path);
    });
    add("readAgain", tr("Read a&gain with options…"), {}, [this] { readAgain(); });
    add("addVertexTable", tr("Add &vertex table…"), {}, [this] {
        const QString path = askForGraph(tr("Add a vertex table, or a file of classes"));
        if (!path.isEmpty()) workspace_.files.addVertexTable(path);
    });
    menu.addSeparator();
    tools.addAction(add("save", tr("&Save"), QKeySequence::Save, [this] { save(false); }));
    add("saveAs", tr("Save &as…"), tr("Ctrl+Shift+S"), [this] { save(true); });
    QAction* picture =
        add("exportPicture", tr("&Export picture…"), tr("Ctrl+E"), [this] { exportPicture(); });
    picture->setIconText(tr("Export"));
    tools.addAction(picture);
    add("exportPage", tr("Export we&b page…"), {}, [this] { exportPage(); });
    add("exportData", tr("Export &data…"), tr("Ctrl+Shift+E"), [this] { exportData(); });
    menu.addSeparator();
    menu.addAction(tr("&Close"), tr("Ctrl+W"), &window_, &QWidget::close)
        ->setObjectName("closeWindow");
    menu.addAction(tr("&Quit"), tr("Ctrl+Q"), qApp, &QApplication::closeAllWindows);
}

void FileCommands::addStyleCommands(QMenu& menu) {
    const QString filter = tr("Strata style (*.json)");
    QAction* save = menu.addAction(tr("Save the s&tyle…"), this, [this, filter] {
        const QString path =
            askWhereToSave(window_, tr("Save the style"), suggestedPath("-style.json"), {filter});
        if (path.isEmpty()) return;
        workspace_.files.write(
            path, [style = workspace_.document.state().style](
                      const std::string& to, const Progress&) { writeStyle(to, style); });
    });
    QAction* use = menu.addAction(tr("&Use a saved style…"), this, [this, filter] {
        const QString path =
            QFileDialog::getOpenFileName(&window_, tr("Use a saved style"), recentFolder(), filter);
        if (path.isEmpty()) return;
        workspace_.editor.submit(
            {tr("Style"), [file = path.toStdString()](Document document, const Progress& progress) {
                 document.style = styleFromFile(file, document, progress);
                 return document;
             }});
    });
    save->setObjectName("saveStyle");
    use->setObjectName("useStyle");
    for (QAction* action : {save, use}) {
        action->setEnabled(false);
        connect(&workspace_.document, &DocumentModel::replaced, action,
                [action] { action->setEnabled(true); });
    }
}

QString FileCommands::askForGraph(const QString& title) {
    return QFileDialog::getOpenFileName(&window_, title, recentFolder());
}

QString FileCommands::suggestedPath(const QString& ending) const {
    const QString name =
        QFileInfo(QString::fromStdString(workspace_.document.dataset().name)).completeBaseName();
    return QDir(recentFolder()).filePath(name + ending);
}

void FileCommands::exportPicture() {
    auto* dialog = new ExportDialog(workspace_, suggestedPath(".png"), &window_);
    if (lastExport_) dialog->restore(*lastExport_);
    connect(dialog, &QDialog::accepted, this, [this, dialog] { lastExport_ = dialog->choices(); });
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void FileCommands::exportPage() {
    auto* dialog = new ExportDialog(workspace_, suggestedPath(".html"), &window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void FileCommands::exportData() {
    QStringList filters;
    for (const DataFormat& format : dataFormats())
        filters << QString::fromStdString(format.label + " (*" + format.extension + ')');
    filters << tr("Regions as GeoJSON (*.geojson)");
    const QString path = askWhereToSave(window_, tr("Export the graph with its positions"),
                                        suggestedPath("-layout.csv"), filters);
    if (!path.isEmpty()) workspace_.files.exportData(path);
}

ImportDialog& FileCommands::askHowToRead(const QString& input, const ReadOptions& options) {
    auto* dialog = new ImportDialog(workspace_, input, options, &window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
    return *dialog;
}

void FileCommands::askHowToOpen(const QString& input) {
    connect(&askHowToRead(input, {}), &ImportDialog::chosen, this,
            [this, input](const ReadOptions& options) { workspace_.files.open(input, options); });
}

void FileCommands::readAgain() {
    const GraphSource& source = workspace_.document.state().source;
    if (source.file.path.empty()) return workspace_.files.reload();
    connect(&askHowToRead(toQt(source.file.path), readOptionsTable().read(source.settings)),
            &ImportDialog::chosen, this, [this](const ReadOptions& options) {
                workspace_.files.reload({.settings = readOptionsTable().write(options)});
            });
}

void FileCommands::askForSource(const std::string& path, const Reload& choices) {
    auto* question = new QMessageBox(
        QMessageBox::Question, tr("Reload"),
        path.empty() ? tr("This project does not say which file its graph came from.")
                     : tr("%1 is not there any more.").arg(toQt(path)),
        QMessageBox::Cancel, &window_);
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    const auto offer = [&](const char* name, const QString& text, bool asks) {
        QPushButton* button = question->addButton(text, QMessageBox::AcceptRole);
        button->setObjectName(name);
        connect(
            button, &QPushButton::clicked, this,
            [this, path, asks, answer = choices]() mutable {
                const QString found =
                    asks ? askForGraph(tr("Find %1").arg(QFileInfo(toQt(path)).fileName()))
                         : QString();
                if (asks && found.isEmpty()) return;
                answer.moved[path] = found.toStdString();
                workspace_.files.reload(answer);
            },
            Qt::QueuedConnection);
    };
    offer("findSource", tr("Find the file…"), true);
    offer("keepSource", tr("Keep the project's copy"), false);
    question->open();
}

void FileCommands::open(const QString& input) {
    ofFreeWindow().workspace_.files.open(input);
}

void FileCommands::openEmpty() {
    FileCommands& free = ofFreeWindow();
    free.workspace_.files.openEmpty();
    if (free.workspace_.tool != Tool::Draw) free.window_.findChild<QAction*>("drawTool")->trigger();
    emit free.workspace_.editor.noted(
        tr("click the map to add a vertex, and drag from one vertex to another to add an edge"));
}

void FileCommands::browse() {
    if (const QString path = askForGraph(tr("Open a graph")); !path.isEmpty()) open(path);
}

bool FileCommands::save(bool asksForName) {
    QString path = workspace_.files.projectPath();
    if (asksForName || path.isEmpty())
        path = askWhereToSave(window_, tr("Save project"), suggestedPath(".strata"),
                              {tr("Strata project (*.strata)")});
    if (!path.isEmpty()) workspace_.files.save(path);
    return !path.isEmpty();
}

void FileCommands::whenSafe(const std::function<void()>& action) {
    if (!workspace_.document.isModified()) return action();
    auto* question = new QMessageBox(
        QMessageBox::Warning, tr("Unsaved work"), tr("Save the changes to this graph?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(question, &QMessageBox::finished, this, [this, action](int answer) {
        if (answer == QMessageBox::Discard) action();
        if (answer == QMessageBox::Save && save(false)) afterSave_ = action;
    });
    question->open();
}

}  // namespace strata
