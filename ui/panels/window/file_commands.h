#pragma once

#include <QObject>
#include <functional>
#include <optional>

#include "ui/panels/dialogs/export_dialog.h"
#include "ui/workspace/workspace.h"

class QMenu;
class QToolBar;

namespace strata {

class ImportDialog;

/// The File menu, and the questions that guard unsaved work.
class FileCommands : public QObject {
    Q_OBJECT

public:
    /// The window owns it. `openWindow` shows a new window, and gives its commands.
    FileCommands(Workspace& workspace, QWidget& window, std::function<FileCommands&()> openWindow);

    void fill(QMenu& menu, QToolBar& tools);
    void addStyleCommands(QMenu& menu);

    /// The next three use a new window if this one has a graph.
    void open(const QString& input);
    void openEmpty();
    void browse();

    /// Runs `action` once no work would be lost by it, which may take a question and a save.
    void whenSafe(const std::function<void()>& action);

private:
    FileCommands& ofFreeWindow();
    void addOpening(QMenu& menu, QToolBar& tools);
    QString askForGraph(const QString& title);
    QString suggestedPath(const QString& ending) const;
    void exportPicture();
    void exportPage();
    void exportData();
    ImportDialog& askHowToRead(const QString& input, const ReadOptions& options);
    void askHowToOpen(const QString& input);
    void readAgain();
    void askForSource(const std::string& path, const Reload& choices);
    /// False if it was called off.
    bool save(bool asksForName);

    Workspace& workspace_;
    QWidget& window_;
    std::function<FileCommands&()> openWindow_;
    std::function<void()> afterSave_;
    std::optional<ExportDialog::Choices> lastExport_;
};

}  // namespace strata
