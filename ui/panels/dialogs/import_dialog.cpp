#include "ui/panels/dialogs/import_dialog.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QTableWidget>

#include "ui/panels/dialogs/column_type_list.h"
#include "ui/panels/dialogs/reading_cards.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/scrolling.h"
#include "ui/workspace/qt_types.h"
#include "ui/workspace/window_terms.h"

namespace strata {

ImportDialog::ImportDialog(Workspace& workspace, QString input, ReadOptions options,
                           QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      input_(std::move(input)),
      options_(std::move(options)),
      form_(new ParameterForm),
      cards_(new ReadingCards(workspace.activity)),
      rows_(new QTableWidget),
      types_(new ColumnTypeList),
      verdict_(new QLabel) {
    setWindowTitle(tr("How to read %1").arg(QFileInfo(input_).fileName()));
    resize(QSize(920, 620).boundedTo(0.92 * screen()->availableSize()));
    workspace.activity.watch(reader_, Activity::Kind::Upkeep);
    rows_->setObjectName("importRows");
    rows_->setAccessibleName(tr("The first rows"));
    rows_->setToolTip(tr("The start of the file, as it would be read"));
    rows_->setTabKeyNavigation(false);
    rows_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    verdict_->setObjectName("verdict");
    verdict_->setTextFormat(Qt::PlainText);
    verdict_->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    open_ = buttons->button(QDialogButtonBox::Open);
    auto* choices = new QWidget;
    auto* column = new QVBoxLayout(choices);
    column->addWidget(form_);
    column->addStretch();
    auto* grid = new QGridLayout(this);
    grid->addWidget(scrolling(choices), 0, 0, 5, 1);
    grid->addWidget(cards_, 0, 1);
    grid->addWidget(rows_, 1, 1);
    grid->addWidget(types_, 2, 1);
    grid->addWidget(verdict_, 3, 1);
    grid->addWidget(buttons, 4, 1);
    grid->setRowStretch(1, 3);
    connect(types_, &ColumnTypeList::edited, this, [this](const std::string& asked) {
        options_.types = asked;
        choose(readOptionsTable().write(options_));
    });
    connect(cards_, &ReadingCards::chosen, this, &ImportDialog::choose);
    grid->setColumnStretch(1, 1);
    connect(form_, &ParameterForm::edited, this, &ImportDialog::choose);
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);
    choose(readOptionsTable().write(options_));
}

void ImportDialog::choose(const Settings& settings) {
    options_ = readOptionsTable().read(settings);
    form_->present(readOptionsTable().parameters(), settings);
    verdict_->setText(tr("Reading…"));
    reader_.replace([this, input = input_.toStdString(), options = options_](JobContext& job) {
        job.post([this, input, preview = previewInput(input, options, job.progress())] {
            rows_->setRowCount(static_cast<int>(preview.rows.size()));
            rows_->setColumnCount(0);
            for (int row = 0; const auto& cells : preview.rows) {
                rows_->setColumnCount(
                    std::max(rows_->columnCount(), static_cast<int>(cells.size())));
                for (int at = 0; const std::string& cell : cells)
                    rows_->setItem(row, at++, new QTableWidgetItem(toQt(oneLine(cell))));
                ++row;
            }
            verdict_->setText(inWindowTerms(QString::fromStdString(preview.verdict)));
            offerColumns();
            // The list stays while a chosen type is refused, so that it can be taken back.
            if (preview.isReadable) types_->present(preview.dataset, options_.types);
            if (!preview.choices.empty())
                cards_->offer(input, readOptionsTable().write(options_), preview.choices,
                              workspace_.document.state().style.themeKind);
            open_->setEnabled(preview.isReadable);
        });
    });
}

void ImportDialog::offerColumns() {
    std::vector<Offer> columns{{tr("Find it"), ""}};
    for (int at = 0; at < std::min(rows_->columnCount(), 40); ++at) {
        const QTableWidgetItem* first = rows_->item(0, at);
        columns.push_back(
            {QStringLiteral("%1: %2").arg(at + 1).arg(first != nullptr ? first->text() : QString()),
             std::to_string(at + 1)});
    }
    for (const char* key : {"source", "target", "weight", "list", "text"})
        form_->offer(key, columns);
}

void ImportDialog::accept() {
    emit chosen(options_);
    QDialog::accept();
}

}  // namespace strata
