#include "ui/panels/editing/duplicates_dialog.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableView>
#include <QVBoxLayout>

#include "core/steps/duplicates/duplicates.h"
#include "core/steps/targets.h"
#include "core/support/text.h"
#include "ui/widgets/describing.h"

namespace strata {

void ProposedMerges::present(std::vector<Merge> merges) {
    beginResetModel();
    merges_ = std::move(merges);
    endResetModel();
}

int ProposedMerges::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(merges_.size());
}

int ProposedMerges::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : 3;
}

Qt::ItemFlags ProposedMerges::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.column() == 0);
}

QVariant ProposedMerges::data(const QModelIndex& index, int role) const {
    const Merge& merge = merges_[static_cast<std::size_t>(index.row())];
    if (role == Qt::CheckStateRole && index.column() == 0)
        return merge.isTicked ? Qt::Checked : Qt::Unchecked;
    if (role != Qt::DisplayRole) return {};
    return QStringList{merge.vertex.text, merge.survivor.text, merge.difference}[index.column()];
}

bool ProposedMerges::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    merges_[static_cast<std::size_t>(index.row())].isTicked = value.toInt() == Qt::Checked;
    emit dataChanged(index, index);
    return true;
}

QVariant ProposedMerges::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return QStringList{tr("Merge (neighbours)"), tr("Into"), tr("They differ by")}.value(section);
}

DuplicatesDialog::DuplicatesDialog(Workspace& workspace, QWidget& parent)
    : QDialog(parent.window()), workspace_(workspace), table_(new QTableView), status_(new QLabel) {
    setWindowTitle(tr("Find duplicates"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(680, 420);
    workspace.activity.watch(finder_);
    described(table_, "duplicates", tr("Duplicates"),
              tr("Tick those to merge. Double-click a row to see the two on the map"));
    table_->setModel(&model_);
    table_->setTabKeyNavigation(false);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setWordWrap(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    table_->horizontalHeader()->setHighlightSections(false);
    for (const int column : {0, 1})
        table_->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    table_->setColumnWidth(2, 120);
    status_->setObjectName("duplicatesStatus");
    status_->setWordWrap(true);
    auto* buttons = new QHBoxLayout;
    const auto add = [&](const char* name, const QString& text, const QString& toolTip,
                         const std::function<void()>& command) {
        auto* button = described(new QPushButton(text), name, text, toolTip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, command);
        buttons->addWidget(button);
    };
    add("mergeOne", tr("&Merge this one"), tr("Merge the chosen row, and go on to the next"),
        [this] { merge([one = chosen()](const Merge& each) { return &each == one; }); });
    add("swapMerge", tr("&Swap"), tr("Keep the other name of the chosen row"),
        [this] { swapChosen(); });
    buttons->addStretch();
    add("tickAll", tr("&Tick all"), tr("Tick every row, or untick them if all are ticked"), [this] {
        std::vector<Merge> merges = model_.merges();
        const bool ticks = !std::ranges::all_of(merges, &Merge::isTicked);
        for (Merge& each : merges) each.isTicked = ticks;
        present(std::move(merges));
    });
    add("mergeTicked", tr("Merge &all ticked"), tr("They make one step"),
        [this] { merge(&Merge::isTicked); });
    add("", tr("Close"), tr("Leave the rest as they are"), [this] { close(); });
    auto* column = new QVBoxLayout(this);
    column->addWidget(status_);
    column->addWidget(table_);
    column->addLayout(buttons);
    connect(table_, &QTableView::activated, this, &DuplicatesDialog::showChosenOnMap);
    for (const auto signal : {&DocumentModel::replaced, &DocumentModel::aboutToUndoOrRedo})
        connect(&workspace.document, signal, this, &DuplicatesDialog::search, Qt::QueuedConnection);
    search();
    show();
}

void DuplicatesDialog::search() {
    model_.present({});
    status_->setText(tr("Comparing the names…"));
    finder_.replace([this, dataset = workspace_.document.dataset()](JobContext& job) {
        const auto sideOf = [&](Vertex v) {
            return ProposedMerges::Side{dataset.ids[v],
                                        toQt(oneLine(dataset.nameOf(v)) + " (" +
                                             withCommas(dataset.graph->degree(v)) + ')')};
        };
        std::vector<Merge> merges;
        for (const Duplicate& each : findDuplicates(dataset, job.progress()))
            merges.push_back({sideOf(each.vertex), sideOf(each.survivor), each.differenceInWords(),
                              each.difference < Duplicate::Difference::OneLetter});
        job.post([this, merges = std::move(merges)] { present(merges); });
    });
}

void DuplicatesDialog::present(std::vector<Merge> merges) {
    const int row = std::max(table_->currentIndex().row(), 0);
    status_->setText(merges.empty()
                         ? tr("No names look like spellings of each other.")
                         : tr("%1 like another. Those that differ by a letter may be other things, "
                              "so they are not ticked.")
                               .arg(toQt(counted(merges.size(), "name looks", "names look"))));
    model_.present(std::move(merges));
    table_->setCurrentIndex(model_.index(std::min(row, model_.rowCount({}) - 1), 0));
}

const DuplicatesDialog::Merge* DuplicatesDialog::chosen() const {
    const QModelIndex cell = table_->currentIndex();
    return cell.isValid() ? &model_.merges()[static_cast<std::size_t>(cell.row())] : nullptr;
}

void DuplicatesDialog::merge(const std::function<bool(const Merge&)>& isChosen) {
    std::vector<StepRow> rows;
    std::vector<Merge> rest;
    for (const Merge& each : model_.merges()) {
        if (isChosen(each)) rows.push_back({each.vertex.id, each.survivor.id});
        if (!isChosen(each)) rest.push_back(each);
    }
    if (rows.empty()) return;
    workspace_.editor.submit(stepEdit(stepOf("merge-vertex", {}, std::move(rows))));
    present(std::move(rest));
}

void DuplicatesDialog::swapChosen() {
    if (chosen() == nullptr) return;
    const Merge swapped = *chosen();
    std::vector<Merge> merges = model_.merges();
    for (Merge& each : merges) {
        if (each.survivor.id != swapped.survivor.id) continue;
        if (each.vertex.id == swapped.vertex.id) each.vertex = swapped.survivor;
        each.survivor = swapped.vertex;
    }
    present(std::move(merges));
}

void DuplicatesDialog::showChosenOnMap() {
    if (chosen() == nullptr || !workspace_.isSceneCurrent()) return;
    const std::vector<Vertex> pair =
        distinct(findVertices(workspace_.document.dataset(),
                              std::array{chosen()->vertex.id, chosen()->survivor.id}, true));
    if (pair.empty()) return;
    workspace_.document.select({0, pair});
    workspace_.viewpoint.flyInto({0, pair.front()});
}

}  // namespace strata
