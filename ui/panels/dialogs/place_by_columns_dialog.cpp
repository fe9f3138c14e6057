#include "ui/panels/dialogs/place_by_columns_dialog.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

#include "core/document/given_places.h"
#include "core/io/geography.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/text.h"
#include "ui/widgets/describing.h"

namespace strata {
namespace {

QComboBox* columnsFor(const Dataset& dataset, const std::string& axis,
                      bool (*holdsDegrees)(const Attribute&)) {
    auto* box = described(new QComboBox, (axis + "Column").c_str(), toQt(axis),
                          QObject::tr("Longitude and latitude are projected on to a map"));
    for (const Attribute& column : dataset.attributes) {
        if (column.numbers() == nullptr) continue;
        box->addItem(toQt(column.name));
        if (lowerCase(column.name) == axis || holdsDegrees(column))
            box->setCurrentIndex(box->count() - 1);
    }
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (dataset.attribute(measure.name) == nullptr) box->addItem(toQt(measure.name));
    }
    return box;
}

}  // namespace

void askForPlaces(Workspace& workspace, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("placing");
    dialog->setWindowTitle(QObject::tr("Place by columns"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QComboBox* across = columnsFor(workspace.document.dataset(), "x", holdsLongitudes);
    QComboBox* up = columnsFor(workspace.document.dataset(), "y", holdsLatitudes);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(dialog);
    form->addRow(QObject::tr("x, or longitude"), across);
    form->addRow(QObject::tr("y, or latitude"), up);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, dialog, [&workspace, across, up] {
        const auto place = [x = across->currentText().toStdString(),
                            y = up->currentText().toStdString()](Document document,
                                                                 const Progress& progress) {
            placeByColumns(document, x, y, progress);
            document = atGivenPlaces(std::move(document), progress);
            document.layoutOrigin = LayoutOrigin::Unknown;
            return document;
        };
        workspace.editor.submit({QObject::tr("Layout"), place});
    });
    dialog->open();
}

}  // namespace strata
