#include "ui/panels/steps/step_rows.h"

#include <QHeaderView>

#include "ui/widgets/describing.h"
#include "ui/workspace/qt_types.h"

namespace strata {

StepRows::StepRows() {
    described(this, "stepRows", tr("What the step acts on"),
              tr("Double-click a cell to change it. Empty the first one to drop its row"));
    setTabKeyNavigation(false);
    setWordWrap(false);
    setFixedHeight(7 * (fontMetrics().height() + 5));
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* item) {
        std::vector<StepRow> rows(step_.rows().begin(), step_.rows().end());
        const auto row = rows.begin() + item->row();
        (*row)[static_cast<std::size_t>(item->column())] = item->text().toStdString();
        if (row->front().empty()) rows.erase(row);
        emit edited(rows);
    });
}

void StepRows::present(const Step& step) {
    constexpr std::size_t mostShown = 200;
    step_ = step;
    const QSignalBlocker quiet(this);
    setVisible(!step.rows().empty());
    setRowCount(static_cast<int>(std::min(step.rows().size(), mostShown)));
    if (step.rows().empty()) return;
    const std::vector<std::string>& fields = findStepKind(step.kind)->rowFields;
    setColumnCount(static_cast<int>(fields.size()));
    for (int column = 0; const std::string& field : fields) {
        setHorizontalHeaderItem(column, new QTableWidgetItem(toQt(field)));
        setColumnHidden(column, field == "which");  // an edge's key, which is not for people
        for (int row = 0; row < rowCount(); ++row)
            setItem(
                row, column,
                new QTableWidgetItem(toQt(
                    step.rows()[static_cast<std::size_t>(row)][static_cast<std::size_t>(column)])));
        ++column;
    }
}

}  // namespace strata
