#include "ui/canvas/style_edits.h"

#include <QInputDialog>

#include "core/support/assignments.h"
#include "ui/workspace/qt_types.h"

namespace strata {

void assignInStyle(DocumentModel& document, std::string Style::*list, const std::string& key,
                   const std::optional<std::string>& value) {
    Style style = document.state().style;
    Settings assignments = parseAssignments(style.*list);
    assignments.erase(key);
    if (value) assignments[key] = *value;
    style.*list = spellAssignments(assignments);
    document.setStyle(style);
}

void askForText(DocumentModel& document, QWidget& parent, const QString& title,
                const QString& question, const std::string& text,
                const std::function<void(const std::string&)>& take) {
    auto* dialog = new QInputDialog(parent.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText(question);
    dialog->setTextValue(toQt(text));
    QObject::connect(dialog, &QInputDialog::textValueSelected, &document,
                     [take](const QString& typed) { take(typed.simplified().toStdString()); });
    QObject::connect(&document, &DocumentModel::replaced, dialog, &QDialog::reject);
    dialog->open();
}

}  // namespace strata
