#include "ui/panels/vertex_panel.h"

#include <QHeaderView>
#include <QTableView>
#include <QVBoxLayout>

namespace strata {

VertexPanel::VertexPanel(Workspace& workspace) : workspace_(workspace), model_(workspace.activity) {
    auto* table = new QTableView;
    table->setObjectName("vertices");
    table->setAccessibleName(tr("Vertices"));
    table->setToolTip(tr("Click a heading to sort, and double-click a row to go there"));
    table->setTabKeyNavigation(false);
    table->setModel(&model_);
    // Qt's selection of whole rows makes the header visit every row, which takes seconds.
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->horizontalHeader()->setHighlightSections(false);
    table->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table->horizontalHeader()->setStretchLastSection(true);
    table->horizontalHeader()->setDefaultSectionSize(140);
    table->setSortingEnabled(true);
    table->setWordWrap(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(table);

    connect(table, &QTableView::clicked, this, [this](const QModelIndex& cell) {
        if (workspace_.isSceneCurrent())
            workspace_.document.select({0, {model_.vertexAt(cell.row())}});
    });
    connect(table, &QTableView::activated, this, [this](const QModelIndex& cell) {
        workspace_.goTo({0, model_.vertexAt(cell.row())});
    });
    connect(&workspace.document, &Document::datasetChanged, this, &LazyPanel::invalidate);
    connect(&workspace.document, &Document::layoutFinished, this, &LazyPanel::invalidate);
}

}  // namespace strata
