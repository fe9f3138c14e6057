#include "ui/panels/dialogs/style_dialogs.h"

#include <QColorDialog>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "core/support/assignments.h"
#include "ui/canvas/style_edits.h"
#include "ui/panels/steps/condition_editor.h"
#include "ui/widgets/describing.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

QString translated(const char* text) {
    return QObject::tr(text);
}

/// Returns its buttons. It closes when the graph changes, and deletes itself.
QDialogButtonBox& openAround(QWidget* body, const QString& title, const QString& help,
                             DocumentModel& document, QWidget& parent) {
    auto* dialog = new QDialog(parent.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->resize(440, 380);
    auto* hint = new QLabel(help);
    hint->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(hint);
    column->addWidget(body, 1);
    column->addWidget(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(&document, &DocumentModel::graphChanged, dialog, &QDialog::reject);
    dialog->open();
    return *buttons;
}

QTreeWidget* listWith(const char* name, const QStringList& headers) {
    auto* list = described(new QTreeWidget, name, headers.front(), headers.join(", "));
    list->setHeaderLabels(headers);
    list->setRootIsDecorated(false);
    list->header()->setSectionResizeMode(QHeaderView::Stretch);
    return list;
}

QIcon swatchOf(const QColor& colour) {
    QPixmap swatch(12, 12);
    swatch.fill(colour);
    return swatch;
}

void fillWithLegend(QTreeWidget& list, const Scene& scene, const View& view) {
    constexpr std::size_t mostSwatches = 300;
    const LegendWording wording(scene.style());
    const auto fill = [&](QTreeWidgetItem* item, const std::string& label) {
        const bool isLeftOut = wording.of(label).empty();
        item->setText(0, toQt(label));
        item->setText(1, toQt(isLeftOut ? label : wording.of(label)));
        item->setCheckState(0, isLeftOut ? Qt::Unchecked : Qt::Checked);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        return item;
    };
    for (const LegendKey& key : scene.wholeLegend(view)) {
        QTreeWidgetItem* title = fill(new QTreeWidgetItem(&list), key.title);
        for (const LegendKey::Swatch& swatch :
             std::span(key.swatches).first(std::min(key.swatches.size(), mostSwatches))) {
            QTreeWidgetItem* item = fill(new QTreeWidgetItem(title), swatch.label);
            if (swatch.colour.alpha > 0) item->setIcon(0, swatchOf(toQt(swatch.colour)));
            if (swatch.colour.alpha > 0 && key.canBePicked)
                item->setData(0, Qt::UserRole, toQt(swatch.colour));
        }
    }
    list.expandAll();
    list.setEditTriggers(QAbstractItemView::NoEditTriggers);
    QObject::connect(&list, &QTreeWidget::itemActivated, &list,
                     [&list](QTreeWidgetItem* item) { list.editItem(item, 1); });
}

struct ListedChanges {
    std::string Style::*list;
    const char* wording;
};

constexpr std::array<ListedChanges, 4> listedChanges{{{&Style::notes, "Note: %1"},
                                                      {&Style::labelTexts, "Reads “%1”"},
                                                      {&Style::regionNames, "Is named “%1”"},
                                                      {&Style::labelPlaces, "Moved"}}};

}  // namespace

void askForCondition(Workspace& workspace, QWidget& parent, const Parameter& parameter) {
    DocumentModel& document = workspace.document;
    if (!document.isOpen()) return;
    auto* editor = new ConditionEditor(workspace);
    editor->present(styleTable().write(document.state().style)[parameter.key]);
    QObject::connect(editor, &ConditionEditor::edited, &document,
                     [&document, editor, key = parameter.key](const std::string& expression) {
                         Settings settings = styleTable().write(document.state().style);
                         settings[key] = expression;
                         editor->showExpression(expression);
                         document.setStyle(styleTable().read(settings));
                     });
    openAround(editor, toQt(parameter.label),
               translated("Choose a column, and then the values of the vertices that you mean."),
               document, parent);
}

void askForLegend(Workspace& workspace, QWidget& parent) {
    if (!workspace.isSceneCurrent()) return;
    DocumentModel& document = workspace.document;
    QTreeWidget* list = listWith("legendEntries", {translated("Entry"), translated("Reads")});
    fillWithLegend(*list, *workspace.viewpoint.scene(), workspace.viewpoint.view());
    QObject::connect(
        list, &QTreeWidget::itemChanged, &document, [&document](const QTreeWidgetItem* item) {
            const QString text = item->text(1).simplified();
            const bool isShown = item->checkState(0) == Qt::Checked;
            const bool isUsual = isShown && (text.isEmpty() || text == item->text(0));
            assignInStyle(
                document, &Style::legendTexts, item->text(0).toStdString(),
                isUsual ? std::nullopt : std::optional(isShown ? text.toStdString() : ""));
        });
    QPushButton* colour =
        openAround(list, translated("Legend"),
                   translated("Double-click an entry to reword it. Untick it to leave it out."),
                   document, parent)
            .addButton(translated("Choose a &colour…"), QDialogButtonBox::ActionRole);
    colour->setObjectName("chooseEntryColour");
    colour->setEnabled(false);
    QObject::connect(
        list, &QTreeWidget::currentItemChanged, colour, [colour](const QTreeWidgetItem* item) {
            colour->setEnabled(item != nullptr && item->data(0, Qt::UserRole).isValid());
        });
    QObject::connect(colour, &QPushButton::clicked, list, [&document, list] {
        QTreeWidgetItem* item = list->currentItem();
        auto* dialog = new QColorDialog(item->data(0, Qt::UserRole).value<QColor>(), list);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        QObject::connect(dialog, &QColorDialog::colorSelected, list,
                         [&document, item](const QColor& chosen) {
                             item->setIcon(0, swatchOf(chosen));
                             item->setData(0, Qt::UserRole, chosen);
                             assignInStyle(document, &Style::colours, item->text(0).toStdString(),
                                           chosen.name().toStdString());
                         });
        dialog->open();
    });
}

void askForLabelChanges(Workspace& workspace, QWidget& parent) {
    DocumentModel& document = workspace.document;
    QTreeWidget* list = listWith("labelChanges", {translated("Label"), translated("Change")});
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    for (int kind = 0; const auto& [field, wording] : listedChanges) {
        for (const auto& [name, value] : parseAssignments(document.state().style.*field)) {
            const QString change = field != &Style::labelPlaces
                                       ? translated(wording).arg(toQt(value))
                                       : translated(value == "show"   ? "Always shown"
                                                    : value == "hide" ? "Hidden"
                                                                      : wording);
            (new QTreeWidgetItem(list, {toQt(name), change}))->setData(0, Qt::UserRole, kind);
        }
        ++kind;
    }
    QPushButton* remove =
        openAround(list, translated("Changed labels and notes"),
                   translated("To change a label, drag it or right-click its vertex."), document,
                   parent)
            .addButton(translated("&Take back"), QDialogButtonBox::ActionRole);
    remove->setObjectName("takeBack");
    QObject::connect(remove, &QPushButton::clicked, list, [&document, list] {
        for (const QTreeWidgetItem* item : list->selectedItems()) {
            assignInStyle(document, listedChanges.at(item->data(0, Qt::UserRole).toUInt()).list,
                          item->text(0).toStdString(), {});
            delete item;
        }
    });
}

}  // namespace strata
