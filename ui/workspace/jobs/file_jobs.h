#pragma once

#include <QObject>
#include <functional>

#include "core/document/open_input.h"
#include "core/document/project.h"
#include "core/export/export_picture.h"
#include "ui/workspace/jobs/layout_control.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Opens, saves and exports, in the background.
class FileJobs : public QObject {
    Q_OBJECT

public:
    FileJobs(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts,
             Activity& activity);

    /// A graph file, a project or an example. If it cannot be read, nothing changes.
    void open(const QString& input, const ReadOptions& options = {});
    /// Reads the input again, after it has changed, and goes on from the picture as it is.
    void reload();
    /// Goes on from a layout table or a project, which may be of an earlier version of the graph.
    void startFrom(const QString& path);
    /// Opens a project that a crash left behind, as unsaved work.
    void recover(const QString& path);
    /// Opens the part of another document's graph that is selected there.
    void openSelectionOf(const DocumentModel& other);
    /// Adds a file's columns to the open graph, matched by id.
    void addVertexTable(const QString& path);

    /// Takes the positions from two attributes or measures.
    void placeByColumns(const std::string& x, const std::string& y);

    /// What a command starts from: the project as it was last opened or saved, or else the input.
    struct Origin {
        QString project{};
        Settings appearance{};
        std::shared_ptr<const Balls> vertices{};  ///< Null if it has no positions.
    };
    const Origin& origin() const { return origin_; }

    /// What was opened and how, or an empty string if it cannot be named.
    const QString& input() const { return input_; }
    const ReadOptions& readOptions() const { return readOptions_; }
    const QStringList& vertexTables() const { return vertexTables_; }
    /// Empty until the document is a project file.
    const QString& projectPath() const { return projectPath_; }

    Project project() const;
    void save(const QString& path);
    /// The graph with its positions and attributes, in the format of the extension.
    void exportData(const QString& path);
    using Writer = std::function<void(const std::string& path, const Progress&)>;
    /// Runs any other write in its turn, unless the path is an input's. `whenDone` may replace the
    /// usual news, with %1 for the path.
    void write(const QString& path, Writer writer, const QString& whenDone = {});

    bool isWriting() const { return writer_.isBusy(); }

signals:
    void opened();
    /// What was taken over did not quite fit: a layout of other vertices, or a newer project.
    void continued(const QString& changes);
    void saved();
    void writingChanged();
    /// Reading failed for want of a choice that a person can make.
    void needsChoices(const QString& input);

private:
    void adopt(Project project, const QString& input, bool isProjectFile);
    void takePlaces(const Snapshot& snapshot);
    void goOn(const std::string& changes);
    std::vector<InputFile> inputs() const;
    void enqueue(const QString& path, Writer writer, const QString& whenDone = {});

    DocumentModel& document_;
    Viewpoint& viewpoint_;
    LayoutControl& layouts_;
    Activity& activity_;
    QString input_;
    ReadOptions readOptions_;
    QStringList vertexTables_;
    QString start_;  ///< The layout file that was last gone on from.
    QString projectPath_;
    Origin origin_;
    Worker reader_{Worker::Weight::Heavy};
    Worker writer_{Worker::Weight::Heavy};
};

}  // namespace strata
