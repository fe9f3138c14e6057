#pragma once

#include <QObject>
#include <functional>

#include "core/document/open_input.h"
#include "core/document/reload.h"
#include "core/export/export_picture.h"
#include "core/workflow/job.h"
#include "core/workflow/job_options.h"
#include "ui/workspace/jobs/editor.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Opens, saves and exports, in the background.
class FileJobs : public QObject {
    Q_OBJECT

public:
    FileJobs(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts, Editor& editor,
             Activity& activity);

    /// A graph file, a project or an example. If it cannot be read, nothing changes.
    void open(const QString& input, const ReadOptions& options = {});
    /// A graph with no vertices.
    void openEmpty();
    /// Reads the sources again, and runs the steps on them. The picture stays, unless there are
    /// other settings for reading and nobody has touched it.
    void reload(Reload choices = {});
    /// Goes on from a layout table or a project, which may be of an earlier version of the graph.
    void startFrom(const QString& path);
    /// Opens a project that a crash left behind, as unsaved work.
    void recover(const QString& path);
    /// Opens the part of another document's graph that is selected there.
    void openSelectionOf(const DocumentModel& other);
    /// Adds a file's columns to the open graph, matched by id.
    void addVertexTable(const QString& path);

    /// What was opened, or an empty string if it cannot be named.
    const QString& input() const { return input_; }
    /// Null until the document is a project file.
    const SavedProject* savedProject() const { return saved_ ? &*saved_ : nullptr; }
    /// Empty until the document is a project file.
    const QString& projectPath() const { return projectPath_; }

    /// With the view that is on the screen.
    Document project() const;
    void save(const QString& path);
    /// The graph with its positions and attributes, in the format of the extension.
    void exportData(const QString& path);
    /// A picture of each named view, whose name is added to the path's.
    void exportViews(const QString& path, Job::Framing framing);
    using Writer = std::function<void(const std::string& path, const Progress&)>;
    /// Runs any other write in its turn, unless the path is an input's. `whenDone` may replace the
    /// usual news, with %1 for the path.
    void write(const QString& path, Writer writer, const QString& whenDone = {});

    bool isWriting() const { return writer_.isBusy(); }

signals:
    void opened();
    /// What a person should know about a project that was opened.
    void remarked(const QString& remarks);
    /// A reload lacks a file, and can be tried again with other `choices`.
    void needsSource(const std::string& path, const strata::Reload& choices);
    void saved();
    void writingChanged();
    /// Reading failed for want of a choice that a person can make.
    void needsChoices(const QString& input);

private:
    void adopt(Document document, const QString& input, bool isProjectFile);
    std::vector<InputFile> inputs() const;
    void runJob(const QString& path, Job job, const QString& whenDone = {});
    void enqueue(const QString& path, Writer writer, const QString& whenDone = {});

    DocumentModel& document_;
    Viewpoint& viewpoint_;
    LayoutControl& layouts_;
    Editor& editor_;
    Activity& activity_;
    QString input_;
    QString start_;  ///< The file of the last startFrom().
    QString projectPath_;
    std::optional<SavedProject> saved_;
    int openings_ = 0;
    Worker reader_{Worker::Weight::Heavy};
    Worker writer_{Worker::Weight::Heavy};
};

}  // namespace strata
