#include "ui/widgets/save_dialog.h"

#include <QFileDialog>

namespace strata {

QString askWhereToSave(QWidget& parent, const QString& title, const QString& suggestedPath,
                       const QStringList& filters) {
    QFileDialog dialog(&parent, title, suggestedPath);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto adoptExtension = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section(u'.', -1).chopped(1));
    };
    adoptExtension(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, adoptExtension);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

}  // namespace strata
