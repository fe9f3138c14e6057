#include "ui/panels/layout_panel.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QScrollArea>
#include <QSpinBox>

#include "core/layout/method.h"
#include "ui/panels/iterations_box.h"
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
      iterations_(new IterationsBox(workspace)) {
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
    foot->addWidget(iterations_);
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
    refresh();
}

void LayoutPanel::iterate(TracePoint::Phase phase) {
    iterations_->iterate(phase);
}

void LayoutPanel::refresh() {
    const Document& state = workspace_.document.state();
    const Method& method = findMethod(state.request.method);
    summary_->setText(method.summary.c_str());
    std::vector<Parameter> parameters = method.parametersWith(state.request.settings);
    std::erase_if(parameters, IterationsBox::controls);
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
