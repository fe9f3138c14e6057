#include "ui/canvas/legend_commands.h"

#include <QColorDialog>
#include <QMenu>

#include "core/support/assignments.h"

namespace strata {
namespace {

/// An empty `colour` takes a picked one back.
void pick(DocumentModel& document, const std::string& label, const std::string& colour) {
    Style style = document.state().style;
    Settings picked = parseAssignments(style.colours);
    picked[label] = colour;
    if (colour.empty()) picked.erase(label);
    style.colours = spellAssignments(picked);
    document.setStyle(style);
}

}  // namespace

void toggleSelection(Workspace& workspace, const LegendKey::Swatch& swatch) {
    const Scene& scene = *workspace.viewpoint.scene();
    const Look& look = scene.look();
    Selection selection{look.coloursGroups() ? look.hueLevel() : 0};
    for (Node node{selection.level, 0};
         node.index < scene.hierarchy().graph(node.level).vertexCount(); ++node.index) {
        if (look.colourOf(node) == swatch.colour && !look.isHidden(node) &&
            (!look.coloursGroups() || look.nameOf(node) == swatch.label))
            selection.nodes.push_back(node.index);
    }
    workspace.document.select(selection == workspace.document.selection() ? Selection{}
                                                                          : selection);
}

void fillLegendMenu(QMenu& menu, Workspace& workspace, const LegendKey::Swatch& swatch) {
    DocumentModel& document = workspace.document;
    menu.addAction(QObject::tr("&Select"), [&workspace, swatch] {
        if (workspace.isSceneCurrent()) toggleSelection(workspace, swatch);
    });
    menu.addAction(QObject::tr("Choose a &colour…"),
                   [&document, swatch, window = menu.parentWidget()->window()] {
                       auto* dialog = new QColorDialog(toQt(swatch.colour), window);
                       dialog->setAttribute(Qt::WA_DeleteOnClose);
                       QObject::connect(dialog, &QColorDialog::colorSelected, &document,
                                        [&document, swatch](const QColor& colour) {
                                            pick(document, swatch.label,
                                                 colour.name().toStdString());
                                        });
                       dialog->open();
                   })
        ->setObjectName("chooseColour");
    menu.addAction(QObject::tr("&Usual colour"),
                   [&document, swatch] { pick(document, swatch.label, {}); })
        ->setEnabled(parseAssignments(document.state().style.colours).contains(swatch.label));
}

}  // namespace strata
