#include "ui/panels/filter_panel.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>

#include "core/support/text.h"
#include "ui/panels/condition_editor.h"
#include "ui/panels/window/window_terms.h"
#include "ui/widgets/describing.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

using Kind = Filter::Kind;

QString titleOf(const Filter& filter) {
    const QString condition =
        filter.expression.empty() ? QObject::tr("all") : toQt(oneLine(filter.expression));
    switch (filter.kind) {
        case Kind::Vertices:
            return QObject::tr("Vertices: %1").arg(condition);
        case Kind::Edges:
            return QObject::tr("Edges: %1").arg(condition);
        case Kind::LargestComponent:
            return QObject::tr("The largest component");
        case Kind::Core:
            return QObject::tr("The %1-core").arg(filter.amount);
        case Kind::Surroundings:
            return QObject::tr("Within %1 of %2")
                .arg(toQt(counted(static_cast<std::size_t>(filter.amount), "hop")),
                     toQt(filter.ids.size() == 1
                              ? oneLine(filter.ids[0])
                              : counted(filter.ids.size(), "vertex", "vertices")));
        default:
            return QObject::tr("Each vertex's %1 strongest edges").arg(filter.amount);
    }
}

QString outcomeOf(const State& state) {
    if (!state.filtering)
        return QObject::tr(
            "A filter keeps a part of the graph. The layout, the measures, the tables and the "
            "exports then see only that part.");
    const Dataset& source = state.source();
    return QObject::tr("Left: %1 of %2, and %3 of %4. Run lays them out afresh.")
        .arg(toQt(withCommas(state.dataset->graph->vertexCount())),
             toQt(counted(source.graph->vertexCount(), "vertex", "vertices")),
             toQt(withCommas(state.dataset->edgeCount())),
             toQt(counted(source.edgeCount(), "edge")));
}

}  // namespace

FilterPanel::FilterPanel(Workspace& workspace)
    : workspace_(workspace),
      adding_(new QMenu(tr("Add a f&ilter"), this)),
      remove_(new QPushButton(tr("Remove"))),
      stack_(new QListWidget),
      condition_(new ConditionEditor(workspace)),
      amount_(new QSpinBox),
      outcome_(new QLabel),
      repeats_(new QComboBox) {
    fillAddingMenu();
    arrange();
    FilterControl& control = workspace.filters;
    connect(&control, &FilterControl::changed, this, &FilterPanel::refresh);
    connect(&workspace.document, &DocumentModel::replaced, this, [this] { shownKinds_.clear(); });
    connect(stack_, &QListWidget::currentRowChanged, this, [this] { showChosen(true); });
    connect(stack_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        change(stack_->row(item),
               [&](Filter& filter) { filter.isOn = item->checkState() == Qt::Checked; });
    });
    connect(condition_, &ConditionEditor::edited, this, [this](const std::string& expression) {
        change(stack_->currentRow(), [&](Filter& filter) { filter.expression = expression; });
    });
    connect(amount_, &QSpinBox::valueChanged, this, [this](int amount) {
        change(stack_->currentRow(), [&](Filter& filter) { filter.amount = amount; });
    });
    connect(remove_, &QPushButton::clicked, this, [this, &control] {
        std::vector<Filter> filters = control.filters();
        filters.erase(filters.begin() + stack_->currentRow());
        control.setFilters(std::move(filters));
    });
    connect(repeats_, &QComboBox::activated, this,
            [&control](int rule) { control.setRepeats(static_cast<Repeats>(rule)); });
    refresh();
}

void FilterPanel::fillAddingMenu() {
    const auto add = [this](const char* name, const QString& text, const Filter& filter) {
        QAction* action = adding_->addAction(text, this, [this, filter] {
            filter.kind == Kind::Surroundings ? workspace_.filters.keepSurroundings()
                                              : workspace_.filters.add(filter);
            emit wanted();
        });
        action->setObjectName(name);
        return action;
    };
    add("filterVertices", tr("&Vertices by a column or a measure"), {Kind::Vertices});
    add("filterEdges", tr("&Edges by a column"), {Kind::Edges});
    add("filterLargest", tr("The &largest component"), {Kind::LargestComponent});
    add("filterCore", tr("A &k-core"), {Kind::Core, {}, 2});
    add("filterStrongest", tr("Each vertex's &strongest edges"), {Kind::Strongest, {}, 3});
    QAction* around = add("filterSurroundings", tr("Only the su&rroundings of the selection"),
                          {Kind::Surroundings});
    around->setEnabled(false);
    connect(&workspace_.document, &DocumentModel::selectionChanged, around,
            [this, around] { around->setEnabled(!workspace_.document.selection().empty()); });
}

void FilterPanel::arrange() {
    auto* add = new QPushButton(tr("Add a filter"));
    add->setMenu(adding_);
    described(add, "addFilter", add->text(), tr("It acts on what the filters before it leave"));
    described(remove_, "removeFilter", remove_->text(), tr("Remove the chosen filter"));
    described(stack_, "filters", tr("Filters"),
              tr("They act from the top down. Untick one to switch it off"));
    described(amount_, "filterAmount", tr("Amount"), tr("How many neighbours, hops or edges"));
    described(repeats_, "repeatsRule", tr("Repeated edges"),
              tr("How the edges between two vertices become the one weight that a layout sees"));
    stack_->setFixedHeight(6 * fontMetrics().height() + 12);
    stack_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    amount_->setRange(0, 1'000'000);
    amount_->setKeyboardTracking(false);
    outcome_->setObjectName("filterOutcome");
    outcome_->setWordWrap(true);
    outcome_->setTextFormat(Qt::PlainText);
    for (const char* name : repeatsNames) repeats_->addItem(name);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(add, 1);
    buttons->addWidget(remove_);
    auto* rule = new QFormLayout;
    rule->addRow(tr("Repeated edges"), repeats_);
    auto* column = new QVBoxLayout(this);
    column->addLayout(buttons);
    for (QWidget* widget : std::initializer_list<QWidget*>{stack_, condition_, amount_, outcome_})
        column->addWidget(widget);
    column->addStretch();
    column->addLayout(rule);
}

void FilterPanel::refresh() {
    const std::vector<Filter>& filters = workspace_.filters.filters();
    const auto count = static_cast<int>(filters.size());
    const bool isOtherStack = !std::ranges::equal(filters, shownKinds_, {}, &Filter::kind);
    const QSignalBlocker quiet(stack_);
    while (stack_->count() > count) delete stack_->takeItem(count);
    shownKinds_.clear();
    for (int row = 0; const Filter& filter : filters) {
        QListWidgetItem* item =
            row < stack_->count() ? stack_->item(row) : new QListWidgetItem(stack_);
        item->setText(titleOf(filter));
        item->setCheckState(filter.isOn ? Qt::Checked : Qt::Unchecked);
        shownKinds_.push_back(filter.kind);
        ++row;
    }
    if (isOtherStack) stack_->setCurrentRow(count - 1);
    showChosen(isOtherStack);
    const QString& refusal = workspace_.filters.refusal();
    QString outcome = outcomeOf(workspace_.document.state());
    for (const std::string& note : workspace_.filters.notes())
        outcome += tr("\nNote: %1.").arg(inWindowTerms(toQt(note)));
    outcome_->setText(refusal.isEmpty() ? outcome : refusal.left(260));
    outcome_->setStyleSheet(refusal.isEmpty() ? "" : "color: #d7443b");
    if (workspace_.document.isOpen())
        repeats_->setCurrentIndex(static_cast<int>(workspace_.document.dataset().repeats));
}

void FilterPanel::showChosen(bool isAnother) {
    const auto row = static_cast<std::size_t>(stack_->currentRow());
    const std::vector<Filter>& filters = workspace_.filters.filters();
    const Kind kind = row < filters.size() ? filters[row].kind : Kind::LargestComponent;
    const bool hasCondition = kind == Kind::Vertices || kind == Kind::Edges;
    remove_->setEnabled(row < filters.size());
    condition_->setVisible(hasCondition);
    amount_->setVisible(!hasCondition && kind != Kind::LargestComponent);
    if (hasCondition) condition_->present(row, isAnother);
    if (amount_->isHidden()) return;
    const QSignalBlocker quiet(amount_);
    amount_->setPrefix(kind == Kind::Core        ? tr("Least neighbours: ")
                       : kind == Kind::Strongest ? tr("Edges for each: ")
                                                 : tr("Hops: "));
    amount_->setValue(filters[row].amount);
}

void FilterPanel::change(int row, const std::function<void(Filter&)>& edit) {
    std::vector<Filter> filters = workspace_.filters.filters();
    if (row < 0 || row >= std::ssize(filters)) return;
    edit(filters[static_cast<std::size_t>(row)]);
    workspace_.filters.setFilters(std::move(filters));
}

}  // namespace strata
