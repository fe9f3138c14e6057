#include "ui/panels/dialogs/column_type_list.h"

#include <QComboBox>
#include <QHeaderView>

#include "core/support/assignments.h"
#include "ui/workspace/qt_types.h"

namespace strata {

ColumnTypeList::ColumnTypeList() : QTableWidget(0, 3) {
    setObjectName("columnTypes");
    setAccessibleName(tr("The types of the columns"));
    setToolTip(tr("The columns that would be read, and their types"));
    setHorizontalHeaderLabels({tr("Column"), tr("Of the"), tr("Type")});
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    hide();
}

void ColumnTypeList::present(const Dataset& dataset, const std::string& asked) {
    asked_ = parseAssignments(asked);
    int row = 0;
    for (const Attribute& column : dataset.attributes) showColumn(row++, column, tr("vertices"));
    for (const Attribute& column : dataset.edgeAttributes) showColumn(row++, column, tr("edges"));
    setRowCount(std::min(row, mostRows));
    setVisible(row > 0);
}

void ColumnTypeList::showColumn(int row, const Attribute& column, const QString& owners) {
    if (row >= mostRows) return;
    // A menu outlasts a new preview, so that it keeps the keyboard's focus.
    if (row == rowCount()) appendRow();
    names_[static_cast<std::size_t>(row)] = column.name;
    item(row, 0)->setText(toQt(oneLine(column.name)));
    item(row, 1)->setText(owners);
    auto* menu = qobject_cast<QComboBox*>(cellWidget(row, 2));
    menu->setAccessibleName(tr("The type of %1").arg(item(row, 0)->text()));
    const bool isAsked = asked_.contains(column.name);
    const auto type = static_cast<int>(column.type());
    menu->setItemText(0,
                      isAsked ? tr("as found") : tr("%1, as found").arg(menu->itemText(type + 1)));
    menu->setCurrentIndex(isAsked ? type + 1 : 0);
}

void ColumnTypeList::appendRow() {
    const int row = rowCount();
    insertRow(row);
    setItem(row, 0, new QTableWidgetItem);
    setItem(row, 1, new QTableWidgetItem);
    auto* menu = new QComboBox;
    menu->addItem({});
    for (const char* name : valueTypeNames) menu->addItem(name);
    setCellWidget(row, 2, menu);
    connect(menu, &QComboBox::activated, this, [this, row, menu](int choice) {
        const std::string& name = names_[static_cast<std::size_t>(row)];
        asked_[name] = menu->currentText().toStdString();
        if (choice == 0) asked_.erase(name);
        emit edited(spellAssignments(asked_));
    });
}

}  // namespace strata
