// strata._core: the stages of core/workflow. _core.pyi has the types, and the package converts
// arguments and results.

#include <pybind11/stl.h>

#include "core/document/group_tables.h"
#include "core/document/measuring.h"
#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/graph/data/digraph.h"
#include "core/graph/directed/condensation.h"
#include "core/io/points/coordinate_columns.h"
#include "core/io/points/join_points.h"
#include "core/io/tables/reading.h"
#include "core/layout/method.h"
#include "core/metrics/map_quality.h"
#include "core/metrics/quality.h"
#include "core/steps/duplicates/duplicates.h"
#include "core/support/named.h"
#include "core/workflow/job_options.h"
#include "core/workflow/overwrites.h"
#include "core/workflow/workflow.h"
#include "python/bindings/background.h"
#include "python/bindings/marks.h"
#include "python/bindings/values.h"

namespace strata::python {
namespace {

struct FramedMap {
    Map map;
    Flags framing;

    const Dataset& dataset() const { return map.document.dataset; }
    const Snapshot& snapshot() const { return map.document.snapshot; }
};

/// What find(table) gives, for the table as the flags read it.
template <class Find>
auto examine(py::handle frame, const Flags& flags, py::handle watcher, const Find& find) {
    const TypedTable table = tableFrom(frame);
    const ReadOptions options = optionsFor(table, jobOf(flags).loading);
    std::invoke_result_t<const Find&, const Table&> found;
    runWatched(watcher, 0, [&](const Progress& progress) {
        const Input input{table.text, options, progress};
        found = find(Table(input));
    });
    return found;
}

/// The kind of table that a frame is taken for, and the columns that hold its sources and targets.
std::pair<std::string_view, std::vector<Column>> readingOf(py::handle frame, const Flags& flags,
                                                           py::handle watcher) {
    Reading reading = examine(frame, flags, watcher, [](const Table& table) {
        std::vector<std::string> notes;  // discarded: reading the table gives them again
        return chooseReading(table, notes);
    });
    if (reading.source != noColumn) reading.targets.insert(reading.targets.begin(), reading.source);
    return {formatNames[static_cast<std::size_t>(reading.kind)], reading.targets};
}

/// The columns of a table of points that hold its ids, if any do, and its coordinates.
std::pair<std::optional<Column>, std::vector<Column>> pointColumnsIn(py::handle frame,
                                                                     const Flags& flags,
                                                                     py::handle watcher) {
    const PointColumns columns = examine(frame, flags, watcher, pointColumnsOf);
    return {columns.id == noColumn ? std::nullopt : std::optional(columns.id), columns.coordinates};
}

/// For each query, the rows and the distances of the nearest points.
py::tuple matchesOf(py::handle points, py::handle queries, const Flags& flags, py::handle watcher) {
    const Job job = jobOf(flags);
    const NeighbourRule rule = neighbourRuleOf(readOptionsTable().read(job.loading.settings));
    const bool mayShift = rule.metric == Metric::Euclidean && !py::hasattr(points, "offsets") &&
                          !py::hasattr(queries, "offsets");
    const py::handle model = mayShift ? points : py::handle(Py_None);
    PointSet known = pointsFrom(points, model);
    PointSet fresh = pointsFrom(queries, model);
    Matches matches;
    runWatched(watcher, job.threads, [&](const Progress& progress) {
        matches = matchesAmong(std::move(known), std::move(fresh), rule, progress);
    });
    return py::make_tuple(toArray<Vertex>(matches.rows.values()), toPython(matches.distances));
}

Opened readInput(py::handle graph, const Flags& flags, py::handle watcher) {
    const Job job = jobOf(flags);
    GraphInput input = inputFrom(graph);
    const auto* path = std::get_if<std::string>(&input);
    checkJob(job, path != nullptr && extensionOf(*path) == ".strata");
    checkInputsSurvive(inputFilesOf(input, job.loading), job.outputs);
    Opened opened;
    runWatched(watcher, job.threads, [&](const Progress& progress) {
        opened = readGraph(std::move(input), job.loading, progress);
    });
    return opened;
}

/// Leaves `graph` empty.
FramedMap layOutInput(Opened& graph, const py::list& vertexTables, const Flags& flags,
                      py::handle watcher) {
    Job job = jobOf(flags);
    for (const py::handle table : vertexTables)
        job.loading.vertexTables.emplace_back(tableFrom(table));
    FramedMap result{{}, framingIn(flags)};
    runWatched(watcher, job.threads, [&](const Progress& progress) {
        Opened opened = runJobSteps(std::exchange(graph, {}), job.loading,
                                    job.placing.usesSavedLayout(), progress);
        reportOn(opened.document, progress);
        result.map = makeMap(std::move(opened), job, progress);
        saveMap(result.map, job, progress);
    });
    return result;
}

/// With the columns of a table of its vertices.
FramedMap joinedTo(FramedMap self, py::handle table, py::handle watcher) {
    Step join = joinStepOf(tableFrom(table), {}, false);
    runWatched(watcher, 0, [&](const Progress& progress) {
        self.map.document = withStep(self.map.document, std::move(join), Progress(progress, {}));
    });
    return self;
}

void save(const FramedMap& self, const Flags& flags, py::handle watcher) {
    const Job job = jobOf(overriding(self.framing, flags), JobOption::Stage::Saving);
    runWatched(watcher, job.threads,
               [&](const Progress& progress) { saveRestyled(self.map, job, progress); });
}

py::dict drawingOf(const FramedMap& self, const Flags& flags, py::handle watcher) {
    const Job job = jobOf(overriding(self.framing, flags), JobOption::Stage::Saving);
    DrawnMap drawn;
    runWatched(watcher, job.threads,
               [&](const Progress& progress) { drawn = drawRestyled(self.map, job, progress); });
    return toPython(drawn);
}

/// What a project file leaves out of a map: its ending, its framing and its trace.
using Remainder =
    std::tuple<std::string, Flags, std::vector<std::tuple<std::size_t, bool, int, double>>>;

/// Unlike save(), writes the project as it is, without projecting an embedding.
py::tuple store(const FramedMap& self, const std::string& path, py::handle watcher) {
    runWatched(watcher, 0,
               [&](const Progress& progress) { writeProject(path, self.map.document, progress); });
    py::list framing;
    for (const auto& [key, value] : self.framing)
        framing.append(py::make_tuple(key, py::bytes(value)));
    py::list trace;
    for (const TracePoint& point : self.map.trace)
        trace.append(py::make_tuple(point.level, point.phase == TracePoint::Phase::Local,
                                    point.iteration, point.value));
    return py::make_tuple(self.map.ending, framing, trace);
}

FramedMap restore(const std::string& path, const Remainder& remainder, py::handle watcher) {
    using Phase = TracePoint::Phase;
    const auto& [ending, framing, trace] = remainder;
    FramedMap result{{.document = {}, .ending = ending}, framing};
    for (const auto& [level, isLocal, iteration, value] : trace)
        result.map.trace.push_back(
            {level, isLocal ? Phase::Local : Phase::Global, iteration, value});
    runWatched(watcher, 0, [&](const Progress& progress) {
        result.map.document = openInput(path, {}, progress).document;
    });
    return result;
}

/// The vertices that a table will be joined to.
const Dataset& wholeDatasetOf(const Document& document) {
    return document.isFiltered() ? document.source.dataset : document.dataset;
}

py::list idsOf(const Dataset& dataset) {
    py::list ids(dataset.graph->vertexCount());
    for (Vertex v = 0; v < ids.size(); ++v) ids[v] = toPython(dataset.ids[v]);
    return ids;
}

py::list labelsOf(const Dataset& dataset) {
    py::list labels(dataset.labels() != nullptr ? dataset.graph->vertexCount() : 0);
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = toPython(dataset.nameOf(v));
    return labels;
}

py::object attributeOf(const FramedMap& self, const std::string& name, py::handle watcher) {
    Document document = self.map.document;
    runWatched(watcher, 0,
               [&](const Progress& progress) { provideColumn(document, name, progress); });
    return toPython(*document.dataset.attribute(name));
}

py::tuple levelOf(const FramedMap& self, std::size_t level, py::handle watcher) {
    const Balls& balls = *self.snapshot().levels.at(level);
    const Hierarchy& hierarchy = *self.snapshot().hierarchy;
    std::vector<std::string> names;
    runWatched(watcher, 0, [&](const Progress& progress) {
        names = namesOnLevel(self.map.document, level, progress);
    });
    return py::make_tuple(toPython(names), toArray<Vertex>(hierarchy.aggregatesOfInput(level)),
                          toArray(hierarchy.sizes(level)),
                          toArray(level < hierarchy.topLevel() ? hierarchy.partition(level).labels()
                                                               : std::span<const Vertex>()),
                          toPython(balls.centres), toArray<double>(balls.radii));
}

std::map<std::string, std::optional<double>> qualityOf(const FramedMap& self, py::handle watcher) {
    Quality quality;
    MapQuality map;
    runWatched(watcher, 0, [&](const Progress& progress) {
        const Points positions = self.snapshot().coordinates();
        quality = measureQuality(*self.dataset().graph, positions, {}, progress);
        map = measureMap(*self.dataset().graph, positions, {}, progress);
    });
    return {{"stress", quality.stress},
            {"neighborhood_error", quality.neighbourhoodError},
            {"cluster_distance", quality.clusterDistance},
            {"edge_length_spread", quality.edgeLengthSpread},
            {"recall", map.recall},
            {"fill", map.fill}};
}

py::list duplicatesOf(const FramedMap& self, py::handle watcher) {
    std::vector<Duplicate> found;
    runWatched(watcher, 0,
               [&](const Progress& progress) { found = findDuplicates(self.dataset(), progress); });
    py::list all;
    for (const Duplicate& each : found)
        all.append(py::make_tuple(each.vertex, each.survivor, each.differenceInWords()));
    return all;
}

/// The members of each strong component that has cycles, and one of those.
py::list cyclesOf(const FramedMap& self, py::handle watcher) {
    std::vector<CyclicComponent> found;
    runWatched(watcher, 0, [&](const Progress& progress) {
        requireDirections(self.dataset(), "a search for cycles");
        found = cyclicComponents(digraphOf(datasetInSpan(self.map.document, progress))->outgoing(),
                                 progress);
    });
    py::list all;
    for (const auto& [members, cycle] : found) all.append(py::make_tuple(members, cycle));
    return all;
}

/// The two ends and the bends of each listed edge that has any.
py::list routesOf(const FramedMap& self) {
    py::list all;
    const BendsOf bendsOf = bendsIn(self.snapshot());
    if (!bendsOf) return all;
    const auto table = self.dataset().edges();
    for (const auto [from, to] : table->edges) {
        std::vector<std::pair<double, double>> bends;
        for (const Vec2 bend : bendsOf(from, to)) bends.emplace_back(bend.x, bend.y);
        if (!bends.empty()) all.append(py::make_tuple(from, to, bends));
    }
    return all;
}

py::list groupRowsIn(const FramedMap& self, py::handle watcher) {
    std::vector<GroupRow> rows;
    runWatched(watcher, 0,
               [&](const Progress& progress) { rows = groupRowsOf(self.map.document, progress); });
    py::list all;
    for (const GroupRow& row : rows)
        all.append(py::make_tuple(row.node.level, row.node.index, toPython(row.name),
                                  row.parent == noVertex ? std::nullopt : std::optional(row.parent),
                                  row.size, row.inside, row.leaving, toPython(row.leaders)));
    return all;
}

/// The rows of the mixing table, and the assortativity.
py::tuple mixingIn(const FramedMap& self, py::handle watcher) {
    std::optional<MixingTable> table;
    runWatched(watcher, 0, [&](const Progress& progress) {
        table = mixingTableOf(self.map.document, progress);
    });
    py::list rows;
    for (const auto [source, target] : table->pairs()) {
        const Mixing::Ties ties = table->mixing.between(source, target);
        rows.append(py::make_tuple(toPython(table->names[source]), toPython(table->names[target]),
                                   ties.edges, ties.weight,
                                   table->mixing.expectedBetween(source, target)));
    }
    return py::make_tuple(rows, table->mixing.assortativity());
}

py::list stepsOf(const FramedMap& self) {
    py::list all;
    for (const Step& step : self.map.document.steps)
        all.append(
            py::make_tuple(toPython(describe(step)), step.isOn, toPython(step.report.problem)));
    return all;
}

/// For each kind of step, the spelling of its flag's value and the fields of its rows.
py::dict listStepKinds() {
    py::dict all;
    for (const StepKind& kind : stepKinds())
        all[py::str(kind.name)] = py::make_tuple(kind.spelling, kind.rowFields);
    return all;
}

py::list listOptions() {
    py::list options;
    for (const JobOption& option : jobOptions())
        options.append(py::make_tuple(option.key, option.help,
                                      option.form == JobOption::Form::Repeated, option.choices));
    return options;
}

py::list listMethods() {
    py::list all;
    for (const Method& method : methods()) {
        py::list parameters;
        for (const Parameter& parameter : method.parameters)
            parameters.append(py::make_tuple(parameter.key, parameter.defaultValue,
                                             parameter.accepted(), parameter.help));
        all.append(py::make_tuple(method.name, method.summary, parameters));
    }
    return all;
}

void define(py::module_& module) {
    using Self = const FramedMap&;
    translateErrors();
    prepareForExitAndFork();
    module.attr("version") = STRATA_VERSION;
    py::class_<Opened>(module, "Opened", py::module_local())
        .def("ids", [](const Opened& self) { return idsOf(wholeDatasetOf(self.document)); })
        .def("labels", [](const Opened& self) { return labelsOf(wholeDatasetOf(self.document)); })
        .def("attribute_names", [](const Opened& self) {
            return toPython(namesOf(self.document.dataset.attributes));
        });
    py::class_<FramedMap>(module, "Map", py::module_local())
        .def("ids", [](Self self) { return idsOf(self.dataset()); })
        .def("positions", [](Self self) { return toPython(self.snapshot().coordinates()); })
        .def("edge_count", [](Self self) { return self.dataset().edgeCount(); })
        .def("ending", [](Self self) { return self.map.ending; })
        .def("level_count", [](Self self) { return self.snapshot().hierarchy->levelCount(); })
        .def("community_level", [](Self self) { return self.snapshot().hierarchy->groupLevel(); })
        .def("level", levelOf)
        .def("attribute_names",
             [](Self self) { return toPython(namesOf(self.dataset().attributes)); })
        .def("attribute", attributeOf)
        .def("duplicates", duplicatesOf)
        .def("cycles", cyclesOf)
        .def("routes", routesOf)
        .def("groups", groupRowsIn)
        .def("mixing", mixingIn)
        .def("steps", stepsOf)
        .def("quality", qualityOf)
        .def("joined", joinedTo)
        .def("draw", drawingOf)
        .def("save", save)
        .def("store", store);
    module.def("restore", restore);
    module.def("csv_of", [](py::handle table) { return py::bytes(tableFrom(table).text.bytes); });
    module.def("reading_of", readingOf);
    module.def("point_columns_of", pointColumnsIn);
    module.def("matches_of", matchesOf);
    module.def("read", readInput);
    module.def("layout", layOutInput);
    module.def("options", listOptions);
    module.def("step_kinds", listStepKinds);
    module.def("methods", listMethods);
}

}  // namespace
}  // namespace strata::python

PYBIND11_MODULE(_core, module) {
    strata::python::define(module);
}
