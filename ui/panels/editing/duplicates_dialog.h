#pragma once

#include <QAbstractTableModel>
#include <QDialog>

#include "ui/workspace/workspace.h"

class QLabel;
class QTableView;

namespace strata {

/// The merges that findDuplicates() proposes. They go by ids, so they outlast other edits.
class ProposedMerges : public QAbstractTableModel {
public:
    struct Side {
        std::string id;
        QString text;
    };
    struct Merge {
        Side vertex;
        Side survivor;
        const char* difference = "";
        bool isTicked = false;
    };

    const std::vector<Merge>& merges() const { return merges_; }
    void present(std::vector<Merge> merges);

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<Merge> merges_;
};

/// Lists the names that look like other spellings of each other, to merge one by one or all at
/// once.
class DuplicatesDialog : public QDialog {
    Q_OBJECT

public:
    /// The dialog deletes itself once it is closed.
    DuplicatesDialog(Workspace& workspace, QWidget& parent);

private:
    using Merge = ProposedMerges::Merge;

    void search();
    void present(std::vector<Merge> merges);
    void merge(const std::function<bool(const Merge&)>& isChosen);
    void swapChosen();
    void showChosenOnMap();
    const Merge* chosen() const;

    Workspace& workspace_;
    ProposedMerges model_;
    QTableView* table_;
    QLabel* status_;
    Worker finder_{Worker::Weight::Heavy};
};

}  // namespace strata
