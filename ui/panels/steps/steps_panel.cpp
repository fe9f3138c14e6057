#include "ui/panels/steps/steps_panel.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QStyle>

#include "core/document/replay.h"
#include "core/io/read_options.h"
#include "core/support/text.h"
#include "ui/panels/steps/condition_editor.h"
#include "ui/panels/steps/step_rows.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/window_terms.h"

namespace strata {
namespace {

bool isCondition(const Step& step) {
    return isFilter(step) && std::ranges::count(findStepKind(step.kind)->parameters,
                                                Naming::Expression, &Parameter::names) > 0;
}

QString totalsOf(const Document& document) {
    if (document.steps.empty())
        return QObject::tr(
            "Every filter, table and edit is listed here as a step. The steps act from the top "
            "down, and never change your files.");
    QString totals =
        QObject::tr("The steps leave %1 and %2.")
            .arg(toQt(counted(document.dataset.graph->vertexCount(), "vertex", "vertices")),
                 toQt(counted(document.dataset.edgeCount(), "edge")));
    return document.isFiltered() ? totals + QObject::tr(" Run lays them out afresh.") : totals;
}

}  // namespace

StepsPanel::StepsPanel(Workspace& workspace)
    : workspace_(workspace),
      adding_(new QMenu(tr("Add a f&ilter"), this)),
      up_(new QPushButton(tr("Up"))),
      down_(new QPushButton(tr("Down"))),
      remove_(new QPushButton(tr("Remove"))),
      list_(new QListWidget),
      condition_(new ConditionEditor(workspace)),
      form_(new ParameterForm),
      rows_(new StepRows),
      outcome_(new QLabel),
      repeats_(new QComboBox) {
    fillAddingMenu();
    arrange();
    connect(&workspace.document, &DocumentModel::stepsChanged, this, &StepsPanel::refresh);
    connect(&workspace.document, &DocumentModel::replaced, this, [this] { chosenSerial_ = 0; });
    connect(list_, &QListWidget::currentRowChanged, this, &StepsPanel::showChosen);
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        change(list_->row(item), tr("Switch step"),
               [isOn = item->checkState() == Qt::Checked](std::vector<Step>&, Place step) {
                   step->isOn = isOn;
               });
    });
    connect(condition_, &ConditionEditor::edited, this, [this](const std::string& expression) {
        adjust({{"expr", expression}});
    });
    connect(form_, &ParameterForm::edited, this, &StepsPanel::adjust);
    connect(rows_, &StepRows::edited, this, [this](const std::vector<StepRow>& rows) {
        change(list_->currentRow(), tr("Change step"), [rows](std::vector<Step>&, Place step) {
            step->sharedRows = stepOf(step->kind, {}, rows).sharedRows;
        });
    });
    connect(up_, &QPushButton::clicked, this, [this] { moveChosen(-1); });
    connect(down_, &QPushButton::clicked, this, [this] { moveChosen(1); });
    connect(remove_, &QPushButton::clicked, this, [this] {
        change(list_->currentRow(), tr("Remove step"),
               [](std::vector<Step>& steps, Place step) { steps.erase(step); });
    });
    connect(repeats_, &QComboBox::activated, this, [this](int index) {
        submit({tr("Repeated edges"), [name = repeatsNames.at(static_cast<std::size_t>(index))](
                                          const Document& document, const Progress& progress) {
                    return withEdgeRules(document, {{"repeats", name}}, progress);
                }});
    });
    refresh();
}

void StepsPanel::fillAddingMenu() {
    const auto add = [this](const char* name, const QString& text, const char* kind,
                            const Settings& settings = {}) {
        QAction* action = adding_->addAction(text, this, [this, kind, settings] {
            std::vector<StepRow> rows;
            if (!findStepKind(kind)->rowFields.empty()) {
                for (std::string& id : workspace_.document.selectedIds())
                    rows.push_back({std::move(id)});
            }
            submit(stepEdit(stepOf(kind, settings, std::move(rows))));
            emit wanted();
        });
        action->setObjectName(name);
        return action;
    };
    add("filterVertices", tr("&Vertices by a column or a measure"), "where");
    add("filterEdges", tr("&Edges by a column"), "where-edge");
    add("filterLargest", tr("The &largest component"), "largest-component");
    add("filterCore", tr("A &k-core"), "k-core");
    add("filterStrongest", tr("Each vertex's &strongest edges"), "strongest");
    add("filterSide", tr("&Project a two-mode graph on to one side"), "keep-side");
    add("filterReduction", tr("Drop the edges that longer paths &imply"), "transitive-reduction");
    for (QAction* around :
         {add("filterSurroundings", tr("Only the su&rroundings of the selection"), "around"),
          add("filterDownstream", tr("Only what is &downstream of the selection"), "around",
              {{"depth", "all"}, {"follow", "out"}}),
          add("filterUpstream", tr("Only what is &upstream of the selection"), "around",
              {{"depth", "all"}, {"follow", "in"}})}) {
        around->setEnabled(false);
        connect(&workspace_.document, &DocumentModel::selectionChanged, around,
                [this, around] { around->setEnabled(!workspace_.document.selection().empty()); });
    }
}

void StepsPanel::arrange() {
    auto* add = new QPushButton(tr("Add a filter"));
    add->setMenu(adding_);
    described(add, "addFilter", add->text(), tr("It acts on what the steps before it leave"));
    described(up_, "stepUp", tr("Move up"), tr("Let the chosen step act earlier"));
    described(down_, "stepDown", tr("Move down"), tr("Let the chosen step act later"));
    described(remove_, "removeStep", remove_->text(), tr("Remove the chosen step"));
    described(list_, "steps", tr("Steps"),
              tr("They act from the top down. Untick one to switch it off"));
    described(repeats_, "repeatsRule", tr("Repeated edges"),
              tr("How the edges between two vertices become the one weight that a layout sees"));
    list_->setFixedHeight(11 * fontMetrics().height() + 12);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setWordWrap(true);
    list_->setResizeMode(QListView::Adjust);
    list_->setLayoutMode(QListView::Batched);
    outcome_->setObjectName("stepOutcome");
    outcome_->setWordWrap(true);
    outcome_->setTextFormat(Qt::PlainText);
    const auto& rules = readOptionsTable().parameters();
    const Parameter& repeats = *std::ranges::find(rules, "repeats", &Parameter::key);
    for (const char* name : repeatsNames) repeats_->addItem(repeats.labelOf(name).c_str());
    repeats_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {up_, down_, remove_}) {
        button->setMinimumWidth(40);
        buttons->addWidget(button);
    }
    auto* rule = new QFormLayout;
    rule->addRow(tr("Repeated edges"), repeats_);
    auto* column = new QVBoxLayout(this);
    column->addWidget(add);
    column->addWidget(list_);
    column->addLayout(buttons);
    for (QWidget* widget : std::initializer_list<QWidget*>{condition_, form_, rows_, outcome_})
        column->addWidget(widget);
    column->addStretch();
    column->addLayout(rule);
}

void StepsPanel::refresh() {
    const Document& document = workspace_.document.state();
    const std::vector<Step> earlier = std::exchange(listed_, document.steps);
    const auto count = static_cast<int>(listed_.size());
    const QSignalBlocker quiet(list_);
    while (list_->count() > count) delete list_->takeItem(count);
    for (int row = 0; const Step& step : listed_) {
        const auto index = static_cast<std::size_t>(row);
        QListWidgetItem* item =
            row < list_->count() ? list_->item(row) : new QListWidgetItem(list_);
        item->setCheckState(step.isOn ? Qt::Checked : Qt::Unchecked);
        ++row;
        if (index < earlier.size() && step.asksTheSame(earlier[index]) &&
            step.report.problem == earlier[index].report.problem)
            continue;
        item->setText(toQt(describe(step)).simplified().left(160));
        item->setToolTip(asToolTip(item->text()));
        item->setIcon(step.report.problem.empty()
                          ? QIcon()
                          : style()->standardIcon(QStyle::SP_MessageBoxWarning));
    }
    // A new step is chosen, and otherwise the same one as before.
    auto chosen = std::ranges::find(listed_, chosenSerial_, &Step::serial);
    if (listed_.size() > earlier.size())
        chosen = std::ranges::max_element(listed_, {}, &Step::serial);
    list_->setCurrentRow(std::min(static_cast<int>(chosen - listed_.begin()), count - 1));
    showChosen();
    repeats_->setCurrentIndex(static_cast<int>(document.dataset.repeats));
}

const Step* StepsPanel::stepAt(int row) const {
    return row >= 0 && row < std::ssize(listed_) ? &listed_[static_cast<std::size_t>(row)]
                                                 : nullptr;
}

void StepsPanel::showChosen() {
    const int row = list_->currentRow();
    const Step* step = stepAt(row);
    const StepKind* kind = step != nullptr ? findStepKind(step->kind) : nullptr;
    const bool isAnother =
        std::exchange(chosenSerial_, step != nullptr ? step->serial : 0) != chosenSerial_;
    remove_->setEnabled(step != nullptr);
    up_->setEnabled(stepAt(row - 1) != nullptr);
    down_->setEnabled(step != nullptr && stepAt(row + 1) != nullptr);
    const bool hasCondition = kind != nullptr && isCondition(*step);
    condition_->setVisible(hasCondition);
    if (hasCondition) condition_->present(static_cast<std::size_t>(row), isAnother);
    std::vector<Parameter> parameters =
        kind != nullptr && !hasCondition ? kind->parameters : std::vector<Parameter>();
    std::erase_if(parameters,
                  [](const Parameter& parameter) { return parameter.names == Naming::File; });
    form_->present(parameters, kind != nullptr ? step->settings : Settings());
    form_->setVisible(!parameters.empty());
    rows_->present(kind != nullptr ? *step : Step{});
    showOutcome({});
}

void StepsPanel::showOutcome(const QString& refusal) {
    const Step* step = stepAt(list_->currentRow());
    const StepReport report = step != nullptr ? step->report : StepReport{};
    QString outcome = totalsOf(workspace_.document.state());
    for (const std::string& note : report.notes)
        outcome += tr("\nNote: %1.").arg(inWindowTerms(toQt(note)));
    const QString fault = !refusal.isEmpty() || report.problem.empty()
                              ? refusal
                              : tr("This step does nothing now: %1").arg(toQt(report.problem));
    outcome_->setText(fault.isEmpty() ? outcome : inWindowTerms(fault).left(260));
    outcome_->setStyleSheet(fault.isEmpty() ? "" : "color: #d7443b");
}

void StepsPanel::change(int row, const QString& name,
                        std::function<void(std::vector<Step>&, Place)> edit, bool isAdjustment) {
    if (stepAt(row) == nullptr) return;
    const std::size_t serial = stepAt(row)->serial;
    const auto apply = [serial, edit = std::move(edit)](const Document& document,
                                                        const Progress& progress) {
        std::vector<Step> steps = document.steps;
        if (const auto step = std::ranges::find(steps, serial, &Step::serial); step != steps.end())
            edit(steps, step);
        return withSteps(document, std::move(steps), progress);
    };
    submit({.name = name,
            .apply = apply,
            .gesture = isAdjustment ? serial : 0,
            .tellsNotes = !isAdjustment});
}

void StepsPanel::adjust(const Settings& settings) {
    change(
        list_->currentRow(), tr("Change step"),
        [settings](std::vector<Step>&, Place step) {
            step->settings = stepOf(step->kind, settings).settings;
        },
        true);
}

void StepsPanel::moveChosen(int distance) {
    change(list_->currentRow(), tr("Move step"), [distance](std::vector<Step>& steps, Place step) {
        if (const auto other = step - steps.begin() + distance;
            other >= 0 && other < std::ssize(steps))
            std::iter_swap(step, steps.begin() + other);
    });
}

void StepsPanel::submit(Edit edit) {
    edit.whenRefused = [this](const Error& error) { showOutcome(toQt(error.what())); };
    // Vertices that a filter had always left out were only put near their neighbours.
    edit.whenDone = [this](const Document& before) {
        const Document& now = workspace_.document.state();
        if (before.isFiltered() && !before.wholeLayout && now.snapshot.isComplete() &&
            now.dataset.graph->vertexCount() > 1.1 * before.dataset.graph->vertexCount())
            workspace_.layouts.settleIn();
    };
    workspace_.editor.submit(std::move(edit));
}

}  // namespace strata
