#include "ui/panels/tables/column_commands.h"

#include <QMenu>

#include "core/document/replay.h"
#include "core/steps/columns.h"
#include "ui/panels/editing/edit_dialog.h"
#include "ui/widgets/plain_text.h"

namespace strata {
namespace {

/// The style and the groups follow the column to its new name.
Edit columnRenaming(const Step& step) {
    return {QObject::tr("Rename"), [step](Document document, const Progress& progress) {
                Settings asked = step.settings;
                const bool isOfEdges = asked["of"] == "edges";
                Settings style = styleTable().write(document.style);
                for (const Parameter& parameter : styleTable().parameters()) {
                    const auto names =
                        isOfEdges ? std::array{Naming::EdgeColumn, Naming::EdgeAmounts}
                                  : std::array{Naming::VertexColumn, Naming::VertexAmounts};
                    const auto chosen = style.find(parameter.key);
                    if (chosen != style.end() && chosen->second == asked["name"] &&
                        (parameter.key == timeKeys[0] ||
                         std::ranges::count(names, parameter.names) > 0))
                        chosen->second = asked["new"];
                }
                document.style = styleTable().read(style);
                if (!isOfEdges)
                    std::ranges::replace(document.dataset.groupRequest.columns, asked["name"],
                                         asked["new"]);
                return withStep(document, step, progress);
            }};
}

}  // namespace

void fillColumnMenu(QMenu& menu, Workspace& workspace, QWidget& parent, bool isOfEdges,
                    const std::string& name) {
    menu.clear();
    if (!workspace.document.isOpen()) return;
    const auto add = [&](const char* id, const QString& text,
                         const std::function<void()>& command) {
        menu.addAction(text, &parent, command)->setObjectName(id);
    };
    const std::string owner = isOfEdges ? "edges" : "vertices";
    add("addColumn", QObject::tr("&Add an empty column…"), [&workspace, &parent, owner] {
        askForStep(workspace, parent, QObject::tr("Add a column"), "add-column", {{"of", owner}});
    });
    add("computeColumn", QObject::tr("&Compute a column…"), [&workspace, &parent, isOfEdges] {
        askForStep(workspace, parent, QObject::tr("Compute a column"),
                   isOfEdges ? "edge-column" : "column", {})
            .explain(isOfEdges
                         ? QObject::tr(
                               "Such as: if(source.class == target.class, \"inside\", "
                               "\"between\"), or year(date). A column that is there is replaced.")
                         : QObject::tr("Such as: if(degree > 5, \"hub\", \"other\"), or "
                                       "lower(label). A column that is there is replaced."));
    });
    const std::optional<Attribute> column = ownColumn(
        workspace.document.dataset(), isOfEdges ? Elements::Edges : Elements::Vertices, name);
    if (!column) return;
    const Settings fixed{{"name", name}, {"of", owner}};
    const QString title = toQt(oneLine(name));
    menu.addSeparator();
    add("renameColumn", QObject::tr("&Rename %1…").arg(asButtonText(title)),
        [&workspace, &parent, fixed, title] {
            askForStep(workspace, parent, QObject::tr("Rename %1").arg(title), "rename-column",
                       fixed, {{"new", fixed.at("name")}}, columnRenaming);
        });
    add("retypeColumn", QObject::tr("Change its &type from %1…").arg(nameOf(column->type())),
        [&workspace, &parent, fixed, title, type = column->type()] {
            askForStep(workspace, parent, QObject::tr("The type of %1").arg(title), "retype-column",
                       fixed, {{"type", nameOf(type)}});
        });
    add("deleteColumn", QObject::tr("&Delete it"),
        [&workspace, fixed] { workspace.editor.submit(stepEdit(stepOf("delete-column", fixed))); });
}

}  // namespace strata
