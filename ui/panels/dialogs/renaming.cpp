#include "ui/panels/dialogs/renaming.h"

#include <QInputDialog>

#include "core/support/assignments.h"

namespace strata {

void askForName(Workspace& workspace, Node aggregate, QWidget* parent) {
    const std::shared_ptr<const Scene> scene = workspace.viewpoint.scene();
    const std::string oldName = scene->look().nameOf(aggregate);
    auto* dialog = new QInputDialog(parent->window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Rename group"));
    dialog->setLabelText(QObject::tr("A new name, or none for the one that Strata found:"));
    dialog->setTextValue(toQt(oldName));
    const auto rename = [&workspace, scene, aggregate, oldName](const QString& text) {
        if (workspace.document.dataset().graph != scene->look().dataset().graph) return;
        const std::string name = text.simplified().toStdString();
        Style style = workspace.document.state().style;
        style.regionNames = scene->look().names().renaming(aggregate, name);
        // A picked colour goes by the name.
        Settings colours = parseAssignments(style.colours);
        if (colours.contains(oldName) && !name.empty()) {
            colours[name] = colours.at(oldName);
            style.colours = spellAssignments(colours);
        }
        workspace.document.setStyle(style);
    };
    QObject::connect(dialog, &QInputDialog::textValueSelected, &workspace.document, rename);
    dialog->open();
}

}  // namespace strata
