#pragma once

#include <QTableView>

namespace strata {

/// A table whose first columns stay in view while the rest scroll. A second view of the same model
/// lies over them.
class FrozenTable : public QTableView {
    Q_OBJECT

public:
    /// `setUp` is called for both views.
    FrozenTable(QAbstractItemModel& model, const std::function<void(QTableView&)>& setUp);

    void freeze(int columnCount);
    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

protected:
    void updateGeometries() override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;

private:
    int frozenWidth() const;

    QTableView* frozen_;
    int frozenCount_ = 0;
};

}  // namespace strata
