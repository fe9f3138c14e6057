#include "ui/canvas/legend_commands.h"

#include <QColorDialog>
#include <QMenu>

#include "core/support/assignments.h"
#include "ui/canvas/style_edits.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

void addColourCommands(QMenu& menu, DocumentModel& document, const LegendEntry& entry) {
    menu.addAction(QObject::tr("Choose a &colour…"),
                   [&document, entry, window = menu.parentWidget()->window()] {
                       auto* dialog = new QColorDialog(toQt(entry.colour), window);
                       dialog->setAttribute(Qt::WA_DeleteOnClose);
                       QObject::connect(dialog, &QColorDialog::colorSelected, &document,
                                        [&document, entry](const QColor& colour) {
                                            assignInStyle(document, &Style::colours, entry.label,
                                                          colour.name().toStdString());
                                        });
                       dialog->open();
                   })
        ->setObjectName("chooseColour");
    menu.addAction(
            QObject::tr("&Usual colour"),
            [&document, entry] { assignInStyle(document, &Style::colours, entry.label, {}); })
        ->setEnabled(parseAssignments(document.state().style.colours).contains(entry.label));
}

}  // namespace

void toggleSelection(Workspace& workspace, const LegendEntry& entry) {
    if (!entry.isSelectable()) return;
    const Scene& scene = *workspace.viewpoint.scene();
    const Look& look = scene.look();
    Selection selection{look.coloursGroups() && !entry.shape ? look.hueLevel() : 0};
    for (Node node{selection.level, 0};
         node.index < scene.hierarchy().graph(node.level).vertexCount(); ++node.index) {
        const bool isMeant = entry.shape
                                 ? look.shapeOf(node.index) == *entry.shape
                                 : look.colourOf(node) == entry.colour &&
                                       (!look.coloursGroups() || look.nameOf(node) == entry.label);
        if (isMeant && !look.isHidden(node)) selection.nodes.push_back(node.index);
    }
    workspace.document.select(selection == workspace.document.selection() ? Selection{}
                                                                          : selection);
}

void fillLegendMenu(QMenu& menu, Workspace& workspace, const LegendEntry& entry) {
    DocumentModel& document = workspace.document;
    if (entry.isSelectable()) {
        menu.addAction(QObject::tr("&Select"), [&workspace, entry] {
            if (workspace.isSceneCurrent()) toggleSelection(workspace, entry);
        });
    }
    if (entry.colour.alpha > 0) addColourCommands(menu, document, entry);
    menu.addAction(QObject::tr("&Reword…"),
                   [&document, label = entry.label, window = menu.parentWidget()->window()] {
                       askForText(document, *window, QObject::tr("Reword the legend"),
                                  QObject::tr("Other words, or none for the usual ones:"),
                                  LegendWording(document.state().style).of(label),
                                  [&document, label](const std::string& text) {
                                      assignInStyle(document, &Style::legendTexts, label,
                                                    text.empty() || text == label
                                                        ? std::nullopt
                                                        : std::optional(text));
                                  });
                   })
        ->setObjectName("rewordLegend");
    menu.addAction(QObject::tr("&Leave out of the legend"), [&document, entry] {
        assignInStyle(document, &Style::legendTexts, entry.label, "");
    });
}

}  // namespace strata
