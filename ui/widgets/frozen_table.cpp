#include "ui/widgets/frozen_table.h"

#include <QHeaderView>
#include <QScrollBar>

namespace strata {

FrozenTable::FrozenTable(QAbstractItemModel& model, const std::function<void(QTableView&)>& setUp)
    : frozen_(new QTableView(this)) {
    for (QTableView* view : std::initializer_list<QTableView*>{this, frozen_}) {
        view->setModel(&model);
        view->setHorizontalScrollMode(ScrollPerPixel);
        setUp(*view);
    }
    frozen_->setObjectName("frozenColumns");
    frozen_->setSelectionModel(selectionModel());
    frozen_->setFrameShape(NoFrame);
    frozen_->setFocusProxy(this);
    frozen_->setEditTriggers(NoEditTriggers);
    frozen_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    frozen_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    frozen_->horizontalHeader()->setStretchLastSection(false);
    viewport()->stackUnder(frozen_);
    horizontalHeader()->stackUnder(frozen_);
    for (const auto& [from, to] :
         {std::pair<QTableView*, QTableView*>{this, frozen_}, {frozen_, this}}) {
        connect(from->verticalScrollBar(), &QScrollBar::valueChanged, to->verticalScrollBar(),
                &QScrollBar::setValue);
        connect(from->horizontalHeader(), &QHeaderView::sortIndicatorChanged,
                to->horizontalHeader(), &QHeaderView::setSortIndicator);
        connect(from->horizontalHeader(), &QHeaderView::sectionResized, this,
                [this, other = to](int column, int, int width) {
                    if (column >= frozenCount_) return;
                    other->setColumnWidth(column, width);
                    updateGeometries();
                });
    }
}

void FrozenTable::freeze(int columnCount) {
    frozenCount_ = columnCount;
    for (int column = 0; column < model()->columnCount(); ++column) {
        frozen_->setColumnHidden(column, column >= columnCount);
        if (column < columnCount) frozen_->setColumnWidth(column, columnWidth(column));
    }
    updateGeometries();
}

int FrozenTable::frozenWidth() const {
    int width = 0;
    for (int column = 0; column < frozenCount_; ++column) width += columnWidth(column);
    return width;
}

void FrozenTable::updateGeometries() {
    QTableView::updateGeometries();
    frozen_->setGeometry(frameWidth(), frameWidth(), frozenWidth(),
                         viewport()->height() + horizontalHeader()->height());
    frozen_->setVisible(frozenWidth() < viewport()->width() - 60);  // or nothing else could be seen
}

void FrozenTable::scrollTo(const QModelIndex& index, ScrollHint hint) {
    QScrollBar& bar = *horizontalScrollBar();
    const int before = bar.value();
    QTableView::scrollTo(index, hint);
    if (frozen_->isHidden()) return;
    bar.setValue(index.column() < frozenCount_
                     ? before
                     : bar.value() - std::max(0, frozenWidth() - visualRect(index).left()));
}

bool FrozenTable::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    // The editor belongs to this view, under the frozen one, which must give way while it is open.
    const bool edits = QTableView::edit(index, trigger, event);
    if (QWidget* editor = edits && index.column() < frozenCount_ ? indexWidget(index) : nullptr) {
        horizontalScrollBar()->setValue(0);
        frozen_->lower();
        connect(editor, &QObject::destroyed, frozen_, &QWidget::raise);
    }
    return edits;
}

}  // namespace strata
