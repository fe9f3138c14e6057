#include "ui/panels/steps/condition_editor.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QVBoxLayout>

#include "core/document/replay.h"
#include "core/expressions/expression_tokens.h"
#include "core/expressions/scopes.h"
#include "core/scene/look/colouring.h"
#include "core/support/text.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/span_picker.h"

namespace strata {
namespace {

Scope scopeOf(const Step& filter, Dataset& dataset, const Progress& progress) {
    return filter.kind == "where-edge" ? edgeScope(dataset, progress)
                                       : vertexScope(dataset, progress);
}

}  // namespace

ConditionEditor::ConditionEditor(Workspace& workspace)
    : workspace_(workspace),
      column_(new QComboBox),
      picker_(new SpanPicker),
      categories_(new QListWidget),
      expression_(new QLineEdit) {
    workspace.activity.watch(loader_);
    auto* stack = new QVBoxLayout(this);
    stack->setContentsMargins({});
    const auto add = [stack](QWidget* widget, const char* name, const QString& title,
                             const QString& toolTip) {
        stack->addWidget(described(widget, name, title, toolTip));
    };
    add(column_, "filterColumn", tr("Column"), tr("The column or measure to go by"));
    add(picker_, "filterSpan", tr("Amounts"), tr("Drag over the amounts that you mean"));
    add(categories_, "filterCategories", tr("Values"), tr("Tick the values that you mean"));
    add(expression_, "filterExpression", tr("Expression"),
        tr("Such as: degree >= 2 and class == \"Physics\""));
    column_->setPlaceholderText(tr("Choose a column"));
    column_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    column_->setMaxVisibleItems(25);
    picker_->setFixedHeight(72);
    categories_->setMinimumHeight(150);
    expression_->setPlaceholderText(tr("Or type an expression"));

    connect(column_, &QComboBox::activated, this, &ConditionEditor::loadValues);
    connect(picker_, &SpanPicker::moved, this, &ConditionEditor::takeSpan);
    connect(categories_, &QListWidget::itemChanged, this, &ConditionEditor::takeTicks);
    connect(expression_, &QLineEdit::editingFinished, this, [this] {
        if (expression_->isModified()) emit edited(expression_->text().toStdString());
    });
}

void ConditionEditor::present(std::size_t index, bool isAnother) {
    const Document& document = workspace_.document.state();
    index_ = index;
    Step filter = document.steps.at(index);
    // What a person is typing stays, unless the filter itself has changed.
    if (const std::string& expression = filter.settings["expr"];
        expression != shownExpression_ || isAnother)
        showExpression(expression);
    listColumns(filter, isAnother);
}

void ConditionEditor::present(const std::string& expression) {
    index_.reset();
    showExpression(expression);
    listColumns({}, true);
}

void ConditionEditor::showExpression(const std::string& expression) {
    expression_->setText(toQt(shownExpression_ = expression));
}

void ConditionEditor::listColumns(const Step& filter, bool isAnother) {
    Dataset columns = workspace_.document.dataset();
    columns.forgetMeasures();
    QStringList names;
    for (const std::string& name : scopeOf(filter, columns, {}).names) names << toQt(name);
    if (!isAnother && names.size() == column_->count()) return;
    loader_.cancel();
    column_->clear();
    column_->addItems(names);
    column_->setCurrentIndex(-1);
    offer({});
}

ConditionEditor::Values ConditionEditor::valuesOf(const Attribute& column) {
    constexpr std::size_t bins = 44;
    constexpr std::size_t mostCategories = 300;
    if (column.type() == ValueType::Time)
        return {Histogram(secondsOf(column), bins), scaleOf(column)};
    if (column.numbers() != nullptr && !(column.role == Role::Class && holdsCategories(column)))
        return {Histogram(*column.numbers(), bins)};
    const Categories categories = categoriesOf(column);
    Values values;
    for (std::size_t i = 0; i < std::min(categories.names.size(), mostCategories); ++i)
        values.categories.emplace_back(categories.names[i], categories.sizes[i]);
    return values;
}

void ConditionEditor::loadValues() {
    const Document& document = workspace_.document.state();
    if (index_ >= document.steps.size()) return;  // it was removed meanwhile
    loader_.replace([this, document, index = index_,
                     name = column_->currentText().toStdString()](JobContext& job) {
        Dataset reaching =
            index ? datasetBefore(document, *index, job.progress()) : document.dataset;
        const Scope scope =
            scopeOf(index ? document.steps[*index] : Step{}, reaching, job.progress());
        if (std::ranges::count(scope.names, name) == 0)
            throw UsageError("the column " + inQuotes(name) +
                             " comes from a later step; move the filter below that");
        job.post([this, values = valuesOf(scope.column(name))] { offer(values); });
    });
}

void ConditionEditor::offer(const Values& values) {
    values_ = values;
    picker_->setVisible(values.histogram.has_value());
    picker_->setCounts(values.histogram ? values.histogram->counts() : std::vector<double>());
    picker_->setSpan(0, 1);
    const QSignalBlocker quiet(categories_);
    categories_->clear();
    categories_->setVisible(!values.categories.empty());
    for (const auto& [name, size] : values.categories)
        (new QListWidgetItem(toQt(oneLine(name) + " (" + withCommas(size) + ')'), categories_))
            ->setCheckState(Qt::Unchecked);
}

void ConditionEditor::takeSpan() {
    if (!values_.histogram) return;
    const std::string name = spellColumn(column_->currentText().toStdString());
    const auto spell = [&](double share) {
        const double value = values_.histogram->valueAt(share);
        return spellTime(value, values_.scale);
    };
    const bool hasLow = picker_->low() > 0;
    const bool hasHigh = picker_->high() < 1;
    emit edited(hasLow && hasHigh
                    ? spell(picker_->low()) + " <= " + name + " <= " + spell(picker_->high())
                : hasLow  ? name + " >= " + spell(picker_->low())
                : hasHigh ? name + " <= " + spell(picker_->high())
                          : "");
}

void ConditionEditor::takeTicks() {
    std::vector<std::string> ticked;
    for (int row = 0; const auto& [name, size] : values_.categories) {
        if (categories_->item(row++)->checkState() == Qt::Checked)
            ticked.push_back(spellText(name));
    }
    const std::string name = spellColumn(column_->currentText().toStdString());
    emit edited(ticked.empty()       ? ""
                : ticked.size() == 1 ? name + " == " + ticked[0]
                                     : name + " in (" + joined(ticked) + ')');
}

}  // namespace strata
