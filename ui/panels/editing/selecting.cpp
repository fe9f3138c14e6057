#include "ui/panels/editing/selecting.h"

#include <QWidget>

#include "core/document/measuring.h"
#include "core/expressions/scopes.h"
#include "core/metrics/vertex_measures.h"
#include "ui/panels/editing/edit_dialog.h"

namespace strata {
namespace {

/// An edit that changes nothing, and then selects what `find` gave.
Edit selectingEdit(Workspace& workspace,
                   std::function<Selection(const Document&, const Progress&)> find) {
    const auto found =
        std::make_shared<Selection>();  // written by the worker before whenDone reads it
    return {
        .name = {},
        .apply =
            [find = std::move(find), found](const Document& document, const Progress& progress) {
                *found = find(document, progress);
                return document;
            },
        .whenDone =
            [&model = workspace.document, found](const Document&) {
                if (model.snapshot().isComplete()) model.select(*found);
            }};
}

Selection selectionWhere(const Settings& settings, Document document, const Progress& progress) {
    const bool isOfEdges = settings.at("of") == "edges";
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (mentionsColumn(settings.at("expr"), measure.name))
            provideColumn(document, measure.name, progress);
    }
    std::vector<Vertex> rows =
        rowsWhere(settings.at("expr"),
                  (isOfEdges ? edgeScope : vertexScope)(document.dataset, progress), progress);
    if (rows.empty()) throw UsageError("it is true of none");
    return isOfEdges ? selectionOfEdges(*document.dataset.edges(), std::move(rows))
                     : Selection{0, std::move(rows)};
}

}  // namespace

void askToSelectWhere(Workspace& workspace, QWidget& parent) {
    const auto editOf = [&workspace](const Settings& settings) {
        return selectingEdit(workspace, std::bind_front(selectionWhere, settings));
    };
    const Parameter of{{"of", "Select", "What the expression speaks of."},
                       Parameter::Kind::Choice,
                       "vertices",
                       {},
                       {"vertices", "edges"}};
    (new EditDialog(workspace, parent, QObject::tr("Select by an expression"),
                    {textParameter({"expr", "Where", "A condition, as in a filter."}), of}, {},
                    editOf))
        ->explain(QObject::tr("Such as: degree == 1 and label contains \"test\""));
}

void selectReached(Workspace& workspace, Follow follow) {
    const auto find = [follow, graph = workspace.document.dataset().graph,
                       starts = workspace.document.selectedVertices()](const Document& document,
                                                                       const Progress&) {
        // An edit that was waiting may have renumbered the vertices.
        return document.dataset.graph != graph
                   ? Selection{}
                   : selectionReached(document.dataset, document.style.span(), starts, follow);
    };
    workspace.editor.submit(selectingEdit(workspace, find));
}

void selectCycles(Workspace& workspace) {
    const auto find = [](const Document& document, const Progress& progress) {
        return selectionOfCycles(document.dataset, document.style.span(), progress);
    };
    workspace.editor.submit(selectingEdit(workspace, find));
}

}  // namespace strata
