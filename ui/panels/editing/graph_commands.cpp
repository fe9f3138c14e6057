#include "ui/panels/editing/graph_commands.h"

#include <QWidget>

#include "core/document/given_places.h"
#include "core/document/replay.h"
#include "core/steps/targets.h"
#include "core/support/named.h"
#include "ui/panels/editing/edit_dialog.h"

namespace strata {
namespace {

/// For each selected edge or else vertex, the fields that name it in a step's row. The edges' keys
/// take a pass over the graph, so call the result in the background.
std::function<std::vector<StepRow>()> keysOfSelection(const DocumentModel& document) {
    return [dataset = document.dataset(), edges = document.selection().edges,
            vertices = document.selectedVertices()] {
        if (!edges.empty()) return edgeKeysOf(dataset, edges);
        std::vector<StepRow> rows;
        rows.reserve(vertices.size());
        for (const Vertex v : vertices) rows.push_back({dataset.ids[v]});
        return rows;
    };
}

std::vector<std::string> editableColumnsOf(Dataset dataset, bool areOfEdges) {
    dataset.forgetMeasures();
    return areOfEdges ? dataset.edgeColumnNames() : namesOf(dataset.attributes);
}

}  // namespace

void askToRenameVertex(Workspace& workspace, QWidget& parent) {
    const Dataset& dataset = workspace.document.dataset();
    const Vertex v = workspace.document.selection().nodes.front();
    const std::string column = dataset.labels() != nullptr ? dataset.labels()->name : "";
    new EditDialog(
        workspace, parent, QObject::tr("Rename vertex"),
        {textParameter({"name", "Name", "What it is to be called."})},
        {{"name", dataset.nameOf(v)}}, [id = dataset.ids[v], column](const Settings& settings) {
            const std::string name(trimmed(settings.at("name")));
            Edit edit = stepEdit(column.empty() ? stepOf("rename-vertex", {}, {{id, name}})
                                                : stepOf("cell", {}, {{id, column, name}}));
            edit.name = QObject::tr("Rename");
            return edit;
        });
}

void askToAddVertex(Workspace& workspace, QWidget& parent) {
    const View& view = workspace.viewpoint.view();
    const Vec2 pixel =
        std::exchange(workspace.pointedPixel, std::nullopt).value_or(view.size.middle());
    Vector3 place = Projector(view.camera, {}).moveFor(pixel - view.size.middle());
    std::ranges::transform(place, view.camera.target, place.begin(), std::plus{});
    workspace.viewpoint.takeOver();  // or the picture would move from under the pointer
    const auto editOf = [&workspace, place](const Settings& settings) {
        const Step step = stepOf("add-vertex", {}, {{std::string(trimmed(settings.at("name")))}});
        return Edit{.name = QObject::tr("Add"),
                    .apply =
                        [step, place](const Document& document, const Progress& progress) {
                            return withLastVertexAt(withStep(document, step, progress), place,
                                                    progress);
                        },
                    .whenDone =
                        [&document = workspace.document](const Document&) {
                            if (document.snapshot().isComplete())
                                document.select({0, {document.dataset().graph->vertexCount() - 1}});
                        }};
    };
    new EditDialog(workspace, parent, QObject::tr("Add a vertex"),
                   {textParameter({"name", "Name", "It is also the vertex's id."})}, {}, editOf);
}

void joinSelected(Workspace& workspace) {
    std::vector<std::string> ends = workspace.document.selectedIds();
    if (workspace.document.selection().isReversed) std::ranges::reverse(ends);
    workspace.editor.submit(stepEdit(stepOf("add-edge", {}, {ends})));
}

void deleteSelected(Workspace& workspace) {
    const char* kind =
        workspace.document.selection().edges.empty() ? "delete-vertex" : "delete-edge";
    workspace.editor.submit(
        {QObject::tr("Delete"), [kind, keys = keysOfSelection(workspace.document)](
                                    const Document& document, const Progress& progress) {
             return withStep(document, stepOf(kind, {}, keys()), progress);
         }});
}

void askToMergeSelected(Workspace& workspace, QWidget& parent) {
    constexpr std::size_t mostOffered = 40;
    const Dataset dataset = workspace.document.dataset();
    std::vector<Vertex> vertices = workspace.document.selectedVertices();
    std::ranges::stable_sort(vertices, std::greater{},
                             [&](Vertex v) { return dataset.graph->degree(v); });
    Parameter survivor{{"survivor", "Keep", "The vertex that the others are merged into."},
                       Parameter::Kind::Choice,
                       {},
                       {},
                       {}};
    for (const Vertex v : std::span(vertices).first(std::min(vertices.size(), mostOffered)))
        survivor.choices.push_back(
            dataset.nameOf(v) + (dataset.labels() != nullptr ? " (" + dataset.ids[v] + ')' : ""));
    for (const std::string& name : survivor.choices) survivor.choiceLabels[name] = name;
    survivor.defaultValue = survivor.choices.front();
    const auto editOf = [dataset, vertices, choices = survivor.choices](const Settings& settings) {
        const Vertex kept = vertices[static_cast<std::size_t>(
            std::ranges::find(choices, settings.at("survivor")) - choices.begin())];
        std::vector<StepRow> rows;
        for (const Vertex v : vertices) {
            if (v != kept) rows.push_back({dataset.ids[v], dataset.ids[kept]});
        }
        return stepEdit(stepOf("merge-vertex", {}, std::move(rows)));
    };
    (new EditDialog(
         workspace, parent,
         QObject::tr("Merge %1").arg(toQt(counted(vertices.size(), "vertex", "vertices"))),
         {survivor}, {}, editOf))
        ->explain(QObject::tr(
            "It gets all their edges. It keeps its own values, and takes those that it lacks."));
}

void askToSetValue(Workspace& workspace, QWidget& parent) {
    const DocumentModel& model = workspace.document;
    const bool isOfEdges = !model.selection().edges.empty();
    const auto editOf = [isOfEdges, keys = keysOfSelection(model)](const Settings& settings) {
        const auto apply = [=](const Document& before, const Progress& progress) {
            const std::string column(trimmed(settings.at("column")));
            std::vector<StepRow> rows = keys();
            for (StepRow& row : rows)
                row.insert(row.end(), {column, std::string(trimmed(settings.at("value")))});
            Document after = withStep(
                before, stepOf(isOfEdges ? "edge-cell" : "cell", {}, std::move(rows)), progress);
            if (settings.at("colours") == "true")
                (isOfEdges ? after.style.edgeColourBy : after.style.colourBy) = column;
            return after;
        };
        return Edit{QObject::tr("Set"), apply};
    };
    const std::string count = isOfEdges
                                  ? counted(model.selection().edges.size(), "edge")
                                  : counted(model.selectedVertices().size(), "vertex", "vertices");
    const Parameter colours{
        {"colours", "Colour by this column", "Shows the values in the picture."},
        Parameter::Kind::Flag,
        "false",
        {},
        {}};
    (new EditDialog(
         workspace, parent, QObject::tr("Set a value on %1").arg(toQt(count)),
         {textParameter({"column", "Column", "One that is there, or the name of a new one."}),
          textParameter({"value", "Value", "An empty one clears the cells."}), colours},
         {{"column", "tag"}}, editOf))
        ->offer("column", editableColumnsOf(model.dataset(), isOfEdges));
}

}  // namespace strata
