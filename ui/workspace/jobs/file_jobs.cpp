#include "ui/workspace/jobs/file_jobs.h"

#include <QFileInfo>

#include "core/document/earlier_layout.h"
#include "core/document/given_places.h"
#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/graph/data/subgraph.h"
#include "core/steps/joining.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

/// Joins a table of vertices. Colours by its column if it brings just one, and uses its positions
/// if it has any.
Document withTableShown(const Document& before, const std::string& path, const Progress& progress) {
    std::vector<Step> steps = before.steps;
    // A vertex that an edit took out must not come back by its row in the table.
    const bool addsVertices = std::ranges::none_of(steps, [](const Step& step) {
        return isEdit(step) && (step.report.changesGraph || !step.report.renamed.empty());
    });
    const std::size_t index =
        insertBeforeFilters(steps, joinStep(path, before.source.settings, addsVertices));
    Document after = withSteps(before, std::move(steps), progress);
    progress.note(joined(after.steps[index].report.notes, "; "));
    std::vector<const Attribute*> brought;
    for (const Attribute& column : after.dataset.attributes) {
        if (before.dataset.attribute(column.name) == nullptr) brought.push_back(&column);
    }
    if (brought.size() == 1 && brought[0] != after.dataset.labels())
        after.style.colourBy = brought[0]->name;
    const bool bringsPlaces =
        after.dataset.positions &&
        (!before.dataset.positions || (after.dataset.graph == before.dataset.graph &&
                                       *after.dataset.positions != *before.dataset.positions));
    return bringsPlaces ? atGivenPlaces(std::move(after), progress) : after;
}

}  // namespace

FileJobs::FileJobs(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts,
                   Editor& editor, Activity& activity)
    : document_(document),
      viewpoint_(viewpoint),
      layouts_(layouts),
      editor_(editor),
      activity_(activity) {
    activity.watch(reader_);
    activity.watch(writer_);
    connect(&writer_, &Worker::busyChanged, this, &FileJobs::writingChanged);
}

void FileJobs::open(const QString& input, const ReadOptions& options) {
    reader_.replace([this, input, options](JobContext& job) {
        try {
            const Opened opened = openGraph(
                input.toStdString(), {readOptionsTable().write(options)}, true, job.progress());
            job.post([this, input, opened, shown = readyToShow(opened, job.progress())] {
                adopt(shown, input, opened.isProjectFile);
                if (!opened.remarks.empty()) emit remarked(toQt(joined(opened.remarks, "; ")));
            });
        } catch (const AmbiguousInput&) {
            job.post([this, input] { emit needsChoices(input); });
        }
    });
}

void FileJobs::openEmpty() {
    reader_.cancel();
    Dataset empty{.name = "New graph", .positions = std::make_shared<const Points>(0, 2)};
    Document document = atGivenPlaces(Document::of(empty), {});
    document.dataset.positions = document.source.dataset.positions = nullptr;
    document.style.labelling = Labelling::On;
    adopt(std::move(document), {}, false);
}

void FileJobs::recover(const QString& path) {
    reader_.replace([this, path](JobContext& job) {
        job.post([this, shown = readyToShow(openGraph(path.toStdString(), {}, true, job.progress()),
                                            job.progress())] {
            adopt(shown, {}, true);
            document_.markSaved(-1);
        });
    });
}

void FileJobs::openSelectionOf(const DocumentModel& other) {
    if (other.selection().empty()) return;
    reader_.replace([this, state = other.state(), selection = other.selection()](JobContext& job) {
        Subgraph part = subgraphOn(state.dataset, verticesIn(*state.snapshot.hierarchy, selection));
        if (!selection.edges.empty()) part.rows = selection.edges;
        Dataset dataset = subsetOf(state.dataset, part, job.progress());
        dataset.forgetMeasures();
        dataset.positions = nullptr;
        dataset.name = "Part of " + dataset.name;
        Document document = Document::of(std::move(dataset));
        document.style = state.style;
        job.post([this, document] { adopt(document, {}, false); });
    });
}

void FileJobs::adopt(Document document, const QString& input, bool isProjectFile) {
    ++openings_;
    input_ = input;
    start_.clear();
    projectPath_ = isProjectFile ? input : QString();
    saved_.reset();
    if (isProjectFile) saved_ = {sourceFileAt(input.toStdString()), document};
    if (!isProjectFile) {
        document.style.themeKind = document_.state().style.themeKind;
        if (!document_.isOpen() && !document.snapshot.hierarchy)
            document.request = document_.state().request;
    }
    document_.replace(document);
    if (const auto saved = savedViewIn(document.view)) viewpoint_.restore(*saved);
    emit activity_.reported({});
    emit opened();
    if (!document.snapshot.hierarchy) return layouts_.start();
    document_.finishLayout(document.layoutOrigin);
}

void FileJobs::reload(Reload choices) {
    if (!projectPath_.isEmpty())
        choices.folder = QFileInfo(projectPath_).absolutePath().toStdString();
    const auto readAgain = [choices](const Document& before, const Progress& progress) {
        const bool startsOver = choices.settings && before.layoutOrigin != LayoutOrigin::Unknown;
        Document after = before;
        if (startsOver) after.snapshot = {};
        after = reloaded(after, choices, progress);
        if (!startsOver) return after;
        after.dataset.setHierarchy(nullptr);
        return readyToShow({after}, progress);
    };
    const auto askOrTell = [this, choices](const Error& error) {
        if (const auto* missing = dynamic_cast<const MissingSource*>(&error))
            return emit needsSource(missing->path(), choices);
        emit activity_.failed(toQt(error.what()));
    };
    editor_.submit({.name = tr("Reload"), .apply = readAgain, .whenRefused = askOrTell});
}

void FileJobs::startFrom(const QString& path) {
    editor_.submit({.name = tr("Layout"),
                    .apply =
                        [file = path.toStdString()](Document document, const Progress& progress) {
                            return startedFrom(std::move(document), file, progress);
                        },
                    .whenDone =
                        [this, path](const Document&) {
                            start_ = path;
                            layouts_.settleIn();
                        }});
}

void FileJobs::addVertexTable(const QString& path) {
    editor_.submit({tr("Add vertex table"), [file = path.toStdString()](const Document& document,
                                                                        const Progress& progress) {
                        return withTableShown(document, file, progress);
                    }});
}

Document FileJobs::project() const {
    Document document = document_.state();
    document.view = asSettings(viewpoint_.saved());
    return document;
}

std::vector<InputFile> FileJobs::inputs() const {
    std::vector<InputFile> files = inputFilesOf(document_.state());
    files.push_back(inputFile(InputFile::Role::Graph, projectPath_.toStdString()));
    files.push_back(inputFile(InputFile::Role::Start, start_.toStdString()));
    return files;
}

void FileJobs::save(const QString& path) {
    if (!document_.isOpen()) return;
    // While a layout runs, there is more to come than is saved.
    const int revision = layouts_.isRunning() && !layouts_.isPaused() ? -1 : document_.revision();
    writer_.append([this, path, revision, opening = openings_, project = project(),
                    inputs = inputs(), isOwnFile = path == projectPath_](JobContext& job) {
        // Under any other extension, an input is no project, and so cannot be held by one.
        if (!isOwnFile && extensionOf(path.toStdString()) == ".strata") {
            checkInputsSurvive(inputs, {.files = {path.toStdString()}});
        } else if (!isOwnFile) {
            checkIsNoInput(inputs, path.toStdString());
        }
        writeProject(path.toStdString(), project, job.progress());
        job.post([this, path, revision, opening, project] {
            emit activity_.reported(tr("Saved %1").arg(path));
            if (opening != openings_) return;  // another was opened meanwhile
            saved_ = {sourceFileAt(path.toStdString()), project};
            projectPath_ = path;
            document_.markSaved(revision);
            emit saved();
        });
    });
}

void FileJobs::write(const QString& path, Writer writer, const QString& whenDone) {
    const auto checked = [inputs = inputs(), writer = std::move(writer)](const std::string& to,
                                                                         const Progress& progress) {
        checkIsNoInput(inputs, to);
        writer(to, progress);
    };
    enqueue(path, checked, whenDone);
}

void FileJobs::enqueue(const QString& path, Writer writer, const QString& whenDone) {
    writer_.append([this, path, whenDone, writer = std::move(writer)](JobContext& job) {
        writer(path.toStdString(), job.progress());
        std::vector<std::string> news{
            (whenDone.isEmpty() ? tr("Exported %1") : whenDone).arg(path).toStdString()};
        news.insert(news.end(), job.notes().begin(), job.notes().end());
        job.post(
            [this, news] { emit activity_.reported(QString::fromStdString(joined(news, "; "))); });
    });
}

void FileJobs::exportData(const QString& path) {
    runJob(path, {});
}

void FileJobs::exportViews(const QString& path, Job::Framing framing) {
    runJob(path, {.framing = std::move(framing), .outputs = {.hasAllViews = true}},
           tr("Exported each view, with its name added to %1"));
}

void FileJobs::runJob(const QString& path, Job job, const QString& whenDone) {
    if (!viewpoint_.scene() || !document_.snapshot().isComplete()) {
        emit activity_.failed(tr("The layout has not reached the vertices yet."));
        return;
    }
    job.outputs.files = {path.toStdString()};
    enqueue(
        path,
        [job, map = Map{.document = project(), .inputs = inputs()}](const std::string&,
                                                                    const Progress& progress) {
            checkOutputs(job);
            saveMap(map, job, progress);
        },
        whenDone);
}

}  // namespace strata
