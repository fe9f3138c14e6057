#include "ui/panels/layout_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>

#include "core/layout/method.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/scrolling.h"

namespace strata {
namespace {

QSpinBox* makeSpinBox(const char* name, int least, int most, const QString& toolTip) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least, most);
    box->setToolTip(toolTip);
    box->setKeyboardTracking(false);
    return box;
}

}  // namespace

LayoutPanel::LayoutPanel(Workspace& workspace)
    : workspace_(workspace),
      summary_(new QLabel),
      presets_(new QComboBox),
      form_(new ParameterForm),
      seed_(makeSpinBox("seed", 0, 1'000'000'000,
                        tr("Another seed gives another layout of the same kind"))),
      dimension_(makeSpinBox("dimension", 1, maxDimension,
                             tr("More than three are shown through a projection"))),
      count_(makeSpinBox("rerunCount", 1, 100'000, tr("How many more iterations to run"))),
      base_(new QComboBox),
      onlySelected_(new QCheckBox(tr("Only in the selection"))) {
    summary_->setWordWrap(true);
    summary_->setForegroundRole(QPalette::PlaceholderText);
    presets_->setObjectName("preset");
    presets_->setAccessibleName(tr("Preset"));
    presets_->setToolTip(tr("Set all parameters at once"));
    presets_->setPlaceholderText(tr("Own settings"));
    auto* numbers = new QFormLayout;
    numbers->addRow(tr("Dimensions"), dimension_);
    numbers->addRow(tr("Seed"), seed_);
    auto* settings = new QWidget;
    auto* inner = new QVBoxLayout(settings);
    for (QWidget* widget : std::initializer_list<QWidget*>{summary_, presets_, form_})
        inner->addWidget(widget);
    inner->addLayout(numbers);
    inner->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(scrolling(settings), 1);
    auto* foot = new QVBoxLayout;
    foot->setContentsMargins(6, 0, 6, 0);
    foot->addWidget(makeRerunBox());
    column->addLayout(foot);

    connect(form_, &ParameterForm::edited, &workspace.layouts, &LayoutControl::retune);
    connect(presets_, &QComboBox::activated, this, [this](int index) {
        const Method& method = findMethod(workspace_.document.state().request.method);
        workspace_.layouts.retune(
            index == 0 ? Settings{}
                       : method.presets.at(static_cast<std::size_t>(index) - 1).settings);
    });
    for (const QSpinBox* box : {seed_, dimension_}) {
        connect(box, &QSpinBox::valueChanged, this, [this] {
            workspace_.layouts.choose(workspace_.document.state().request.method,
                                      static_cast<std::size_t>(dimension_->value()),
                                      static_cast<Seed>(seed_->value()));
        });
    }
    connect(&workspace.document, &DocumentModel::requestChanged, this, &LayoutPanel::refresh);
    connect(&workspace.document, &DocumentModel::selectionChanged, this,
            [this] { onlySelected_->setEnabled(!workspace_.document.selection().empty()); });
    refresh();
}

QWidget* LayoutPanel::makeRerunBox() {
    count_->setValue(30);
    base_->setObjectName("rerunBase");
    base_->setToolTip(tr("The method that runs them"));
    base_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    base_->addItem(tr("The current one"));
    for (const Method& method : methods()) {
        if (method.solver) base_->addItem(method.label.c_str(), method.name.c_str());
    }
    onlySelected_->setObjectName("onlySelected");
    onlySelected_->setToolTip(tr("Confine local iterations to the selected aggregates"));
    onlySelected_->setChecked(true);
    onlySelected_->setEnabled(false);
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const char* name, const QString& text, const QString& toolTip,
                               TracePoint::Phase phase) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(toolTip);
        connect(button, &QPushButton::clicked, this, [this, phase] { iterate(phase); });
        buttons->addWidget(button);
    };
    addButton("localIterations", tr("Local"),
              tr("Local iterations: move the level in view within each aggregate"),
              TracePoint::Phase::Local);
    addButton("globalIterations", tr("Global"),
              tr("Global iterations: move the whole level in view"), TracePoint::Phase::Global);

    auto* box = new QGroupBox(tr("More iterations on this level"));
    auto* form = new QFormLayout(box);
    form->setVerticalSpacing(3);
    form->addRow(tr("Count"), count_);
    form->addRow(tr("Method"), base_);
    form->addRow(onlySelected_);
    form->addRow(buttons);
    return box;
}

void LayoutPanel::iterate(TracePoint::Phase phase) {
    if (!workspace_.isSceneCurrent()) return;
    Rerun rerun{
        .phase = phase, .level = workspace_.viewpoint.view().level, .iterations = count_->value()};
    const Selection& selection = workspace_.document.selection();
    const Hierarchy& hierarchy = *workspace_.document.snapshot().hierarchy;
    if (phase == TracePoint::Phase::Local && onlySelected_->isChecked() && !selection.empty() &&
        hierarchy.topLevel() > 0) {
        // Within the selected aggregates, the level in view moves if it is below them.
        const std::size_t above =
            std::min(rerun.level + 1, std::max<std::size_t>(selection.level, 1));
        rerun.level = above - 1;
        for (const Vertex v : verticesIn(hierarchy, selection))
            rerun.aggregates.push_back(hierarchy.ancestor(0, v, above));
        std::ranges::sort(rerun.aggregates);
        rerun.aggregates.erase(std::unique(rerun.aggregates.begin(), rerun.aggregates.end()),
                               rerun.aggregates.end());
    }
    workspace_.layouts.iterate(std::move(rerun), base_->currentData().toString().toStdString());
}

void LayoutPanel::refresh() {
    const Document& state = workspace_.document.state();
    const Method& method = findMethod(state.request.method);
    summary_->setText(method.summary.c_str());
    std::vector<Parameter> parameters = method.parametersWith(state.request.settings);
    for (Parameter& parameter : parameters) {
        if (parameter.range.countsVertices && workspace_.document.isOpen())
            parameter.range.maximum = std::max(3U, state.dataset.graph->vertexCount()) - 1;
    }
    form_->present(parameters, state.request.settings);

    presets_->clear();
    presets_->addItem(tr("Default settings"));
    presets_->setCurrentIndex(state.request.settings.empty() ? 0 : -1);
    for (const Preset& preset : method.presets) {
        presets_->addItem(preset.label.c_str());
        if (preset.settings == state.request.settings)
            presets_->setCurrentIndex(presets_->count() - 1);
    }
    const QSignalBlocker quietSeed(seed_);
    const QSignalBlocker quietDimension(dimension_);
    seed_->setValue(static_cast<int>(std::min<Seed>(state.request.seed, 1'000'000'000)));
    dimension_->setValue(static_cast<int>(state.request.dimension));
}

}  // namespace strata
