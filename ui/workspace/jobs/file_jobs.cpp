#include "ui/workspace/jobs/file_jobs.h"

#include <utility>

#include "core/document/earlier_layout.h"
#include "core/hierarchy/coarsening.h"
#include "core/io/building/drawn_fields.h"
#include "core/io/vertex_table.h"
#include "core/layout/method.h"
#include "core/layout/projection.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

/// Gives a graph whose file had positions the snapshot that shows them.
void prepareForShowing(Project& project, const Progress& progress) {
    if (!project.snapshot.hierarchy && project.dataset.positions) {
        project.snapshot = snapshotOfInput(project.dataset, progress);
        project.request.dimension = project.snapshot.dimension();
        project.request.pins = pinsOf(project.dataset);
    }
    if (project.snapshot.isComplete() && project.snapshot.dimension() > 3)
        project.snapshot = projected(project.snapshot, 2, progress);
    checkStyle(styleTable().read(project.appearance));  // here, and not in the window
}

/// Gives `state` the snapshot and pins of an earlier layout. Returns a note on what changed.
std::string takeOver(MatchedLayout earlier, State& state, const Progress& progress) {
    Dataset dataset = *state.dataset;
    std::string changes = continueFrom(std::move(earlier), dataset, state.request, progress);
    state.dataset = std::make_shared<const Dataset>(dataset);
    const auto start = std::exchange(state.request.start, nullptr);
    state.request.keepsPicture = false;
    state.isAsRequested = false;
    state.request.dimension = start->columns();
    checkRequest(state.request);
    state.snapshot = fitSnapshot(hierarchyOf(dataset, progress), 0, *start);
    if (needsProjection(state.snapshot)) state.snapshot = projected(state.snapshot, 2, progress);
    return changes;
}

}  // namespace

FileJobs::FileJobs(DocumentModel& document, Viewpoint& viewpoint, LayoutControl& layouts,
                   Activity& activity)
    : document_(document), viewpoint_(viewpoint), layouts_(layouts), activity_(activity) {
    activity.watch(reader_);
    activity.watch(writer_);
    connect(&writer_, &Worker::busyChanged, this, &FileJobs::writingChanged);
}

void FileJobs::open(const QString& input, const ReadOptions& options) {
    reader_.replace([this, input, options](JobContext& job) {
        try {
            Opened opened = openGraph(input.toStdString(), {readOptionsTable().write(options)},
                                      true, job.progress());
            prepareForShowing(opened.project, job.progress());
            job.post([this, input, options, opened] {
                readOptions_ = options;
                adopt(opened.project, input, opened.isProjectFile);
            });
        } catch (const AmbiguousInput&) {
            job.post([this, input] { emit needsChoices(input); });
        }
    });
}

void FileJobs::reload() {
    if (input_.isEmpty() || !document_.snapshot().isComplete()) return;
    Job::Reading reading{.settings = readOptionsTable().write(readOptions_),
                         .dropsSavedFilters = true};
    for (const QString& table : vertexTables_)
        reading.vertexTables.emplace_back(table.toStdString());
    reader_.replace([this, input = input_.toStdString(), reading, earlier = project(),
                     state = document_.state()](JobContext& job) mutable {
        Dataset dataset = openGraph(input, reading, false, job.progress()).project.dataset;
        if (const Repeats repeats = state.dataset->repeats; repeats != dataset.repeats)
            dataset.setEdges(*dataset.edges(), repeats, job.progress());
        Shown shown = refiltered({dataset}, dataset, state.filters(), job.progress());
        state.dataset = std::make_shared<const Dataset>(std::move(shown.dataset));
        state.filtering = shown.filtering;
        const std::string changes =
            takeOver(matchLayout(earlier, *state.dataset), state, job.progress());
        job.post([this, state, changes] {
            const bool wasModified = document_.isModified();
            const SavedView view = viewpoint_.saved();
            document_.replace(state);
            if (wasModified) document_.markSaved(-1);
            viewpoint_.restore(view);
            emit opened();
            goOn(changes);
        });
    });
}

void FileJobs::startFrom(const QString& path) {
    if (!document_.isOpen()) return;
    reader_.replace([this, path, state = document_.state()](JobContext& job) mutable {
        const std::string changes =
            takeOver(readEarlierLayout(path.toStdString(), *state.dataset, job.progress()), state,
                     job.progress());
        job.post([this, path, state, changes] {
            if (state.dataset->graph != document_.dataset().graph)
                return;  // it was filtered meanwhile
            layouts_.stop();
            document_.beginEdit(tr("Layout"));
            LayoutRequest request = document_.state().request;
            request.dimension = state.request.dimension;
            request.pins = state.request.pins;
            document_.setOrigin(findMethod(request.method).name, true);
            document_.setSnapshot(state.snapshot, DocumentModel::Arrival::AtOnce);
            document_.setRequest(request);
            document_.setDataset(*state.dataset);
            start_ = path;
            goOn(changes);
        });
    });
}

void FileJobs::goOn(const std::string& changes) {
    if (!changes.empty()) emit continued(QString::fromStdString(changes));
    layouts_.settleIn();
}

void FileJobs::recover(const QString& path) {
    reader_.replace([this, path](JobContext& job) {
        Project project = openGraph(path.toStdString(), {}, true, job.progress()).project;
        prepareForShowing(project, job.progress());
        job.post([this, project] {
            adopt(project, {}, true);
            document_.markSaved(-1);
        });
    });
}

void FileJobs::openSelectionOf(const DocumentModel& other) {
    if (other.selection().empty()) return;
    reader_.replace([this, state = other.state(), selection = other.selection()](JobContext& job) {
        Subgraph part =
            subgraphOn(*state.dataset, verticesIn(*state.snapshot.hierarchy, selection));
        if (!selection.edges.empty()) part.rows = selection.edges;
        Project project{.dataset = subsetOf(*state.dataset, part, job.progress()),
                        .appearance = styleTable().write(state.style)};
        project.dataset.positions = nullptr;
        project.dataset.name = "Part of " + project.dataset.name;
        job.post([this, project] { adopt(project, {}, false); });
    });
}

void FileJobs::adopt(Project project, const QString& input, bool isProjectFile) {
    input_ = input;
    vertexTables_.clear();
    start_.clear();
    projectPath_ = isProjectFile ? input : QString();
    const State& earlier = document_.state();
    Style style = styleTable().read(project.appearance);
    if (!isProjectFile) {
        style = withOwnLook(style, project.dataset);
        style.themeKind = earlier.style.themeKind;
        if (!document_.isOpen() && !project.snapshot.hierarchy) project.request = earlier.request;
    }
    document_.replace({std::make_shared<const Dataset>(std::move(project.dataset)),
                       project.snapshot, project.request, style,
                       isProjectFile ? project.request.method : "", 0, project.filtering});
    origin_ = {isProjectFile ? input : QString(), styleTable().write(style),
               project.snapshot.isComplete() ? project.snapshot.levels[0] : nullptr};
    if (!isProjectFile)
        origin_.appearance = styleTable().write(withOwnLook({}, document_.dataset()));
    if (const auto saved = savedViewIn(project.view)) viewpoint_.restore(*saved);
    emit activity_.reported({});
    emit opened();
    if (!project.remarks.empty())
        emit continued(QString::fromStdString(joined(project.remarks, "; ")));
    if (!project.snapshot.hierarchy) return layouts_.start();
    document_.finishLayout();
}

void FileJobs::addVertexTable(const QString& path) {
    if (!document_.isOpen()) return;
    // New vertices make it another graph, which must not cost anyone their work.
    reader_.replace(
        [this, path, options = readOptions_, state = document_.state(),
         mayReopen = !document_.isModified() && !document_.state().filtering](JobContext& job) {
            Project project{state.source()};
            const Joined joined = joinVertexTable(project.dataset, path.toStdString(), mayReopen,
                                                  options, job.progress());
            const bool bringsPlaces = project.dataset.positions != state.source().positions;
            if (mayReopen && (project.dataset.graph != state.source().graph || bringsPlaces)) {
                prepareForShowing(project, job.progress());
                return job.post([this, path, project] {
                    const QStringList tables = vertexTables_ + QStringList{path};
                    adopt(project, input_, false);
                    vertexTables_ = tables;
                });
            }
            const Shown shown =
                refiltered(state.shown(), project.dataset, state.filters(), job.progress());
            const Snapshot placed =
                bringsPlaces ? snapshotOfInput(shown.dataset, job.progress()) : Snapshot{};
            job.post([this, path, shown, placed, joined] {
                vertexTables_ << path;
                document_.beginEdit(tr("Add vertex table"));
                document_.show(shown);
                if (placed.hierarchy) takePlaces(placed);
                emit activity_.reported(QString::fromStdString(joined.summary));
                if (joined.columns.size() != 1 ||
                    shown.dataset.attribute(joined.columns.front()) == shown.dataset.labels())
                    return;
                Style style = document_.state().style;  // a file of classes is added to be seen
                style.colourBy = joined.columns.front();
                document_.setStyle(style);
            });
        });
}

void FileJobs::placeByColumns(const std::string& x, const std::string& y) {
    if (!document_.isOpen()) return;
    reader_.replace([this, x, y, dataset = document_.dataset()](JobContext& job) mutable {
        const std::vector<std::string> notes =
            strata::placeByColumns(dataset, x, y, job.progress());
        job.post([this, dataset, notes, placed = snapshotOfInput(dataset, job.progress())] {
            if (dataset.graph != document_.dataset().graph) return;  // it was filtered meanwhile
            document_.beginEdit(tr("Layout"));
            document_.setDataset(dataset);
            takePlaces(placed);
            emit activity_.reported(QString::fromStdString(joined(notes, "; ")));
        });
    });
}

void FileJobs::takePlaces(const Snapshot& snapshot) {
    layouts_.stop();
    document_.setOrigin("", true);
    document_.setSnapshot(snapshot, DocumentModel::Arrival::AtOnce);
    document_.finishLayout();
}

Project FileJobs::project() const {
    const State& state = document_.state();
    return {*state.dataset,
            state.snapshot,
            state.request,
            styleTable().write(state.style),
            asSettings(viewpoint_.saved()),
            state.filtering};
}

std::vector<InputFile> FileJobs::inputs() const {
    using Role = InputFile::Role;
    std::vector<InputFile> files{inputFile(Role::Graph, input_.toStdString()),
                                 inputFile(Role::Graph, projectPath_.toStdString()),
                                 inputFile(Role::Start, start_.toStdString())};
    for (const QString& table : vertexTables_)
        files.push_back(inputFile(Role::Vertices, table.toStdString()));
    return files;
}

void FileJobs::save(const QString& path) {
    if (!document_.isOpen()) return;
    // While a layout runs, there is more to come than is saved.
    const int revision = layouts_.isRunning() && !layouts_.isPaused() ? -1 : document_.revision();
    writer_.append([this, path, revision, project = project(), inputs = inputs(),
                    isOwnFile = path == projectPath_](JobContext& job) {
        // Under any other extension, an input is no project, and so cannot be held by one.
        if (!isOwnFile && extensionOf(path.toStdString()) == ".strata") {
            checkInputsSurvive(inputs, {.files = {path.toStdString()}});
        } else if (!isOwnFile) {
            checkIsNoInput(inputs, path.toStdString());
        }
        writeProject(path.toStdString(), project, job.progress());
        job.post([this, path, revision, project] {
            emit activity_.reported(tr("Saved %1").arg(path));
            if (project.source().graph != document_.state().source().graph)
                return;  // another was opened meanwhile
            origin_ = {path, project.appearance,
                       project.snapshot.isComplete() ? project.snapshot.levels[0] : nullptr};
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
    if (!viewpoint_.scene() || !document_.snapshot().isComplete()) {
        emit activity_.failed(tr("The layout has not reached the vertices yet."));
        return;
    }
    enqueue(path, [map = Map{.project = project(), .inputs = inputs()}](const std::string& to,
                                                                        const Progress& progress) {
        const Job job{.outputs = {.files = {to}}};
        checkOutputs(job);
        saveMap(map, job, progress);
    });
}

}  // namespace strata
