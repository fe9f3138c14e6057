#include "ui/panels/iterations_box.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFocusEvent>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "core/hierarchy/groups.h"
#include "core/layout/method.h"
#include "core/scene/transitions.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr const char* baseKey = "base";
constexpr const char* localKey = "local-iterations";
constexpr const char* globalKey = "global-iterations";
constexpr int usualIterations = 30;

bool isWithinAggregates(const Rerun& rerun, const Hierarchy& hierarchy) {
    return rerun.phase == TracePoint::Phase::Local && rerun.level < hierarchy.topLevel();
}

/// The aggregates that a local run stays within, where they are drawn, or else the nodes that move.
Selection marksOf(const Rerun& rerun, const Scene& scene) {
    const Hierarchy& hierarchy = scene.hierarchy();
    const bool isLocal = isWithinAggregates(rerun, hierarchy);
    const std::size_t above = rerun.level + 1;
    const bool showsAggregates =
        isLocal && (scene.showsOuterBalls(above) ||
                    (scene.regionShapes() != nullptr && scene.regionShapes()->hasLevel(above)));
    Selection marks{showsAggregates ? above : rerun.level};
    const Vertex count = hierarchy.graph(marks.level).vertexCount();
    for (Vertex v = 0; v < count && count <= mostInMotion; ++v) {
        if (!isLocal || rerun.aggregates.empty() ||
            std::ranges::binary_search(rerun.aggregates, hierarchy.ancestor(marks.level, v, above)))
            marks.nodes.push_back(v);
    }
    return marks;
}

QString effectOf(const Rerun& rerun, const Hierarchy& hierarchy) {
    const QString nodes = toQt(countOnLevel(hierarchy, rerun.level));
    if (!isWithinAggregates(rerun, hierarchy)) return QObject::tr("Moves %1 freely").arg(nodes);
    if (rerun.aggregates.empty())
        return QObject::tr("Moves %1 within %2")
            .arg(nodes, toQt(countOnLevel(hierarchy, rerun.level + 1)));
    std::size_t count = 0;
    for (const Vertex aggregate : rerun.aggregates)
        count += hierarchy.partition(rerun.level).sizeOf(aggregate);
    return QObject::tr("Moves %1 of %2, within the selection").arg(toQt(withCommas(count)), nodes);
}

}  // namespace

IterationsBox::IterationsBox(Workspace& workspace)
    : QGroupBox(tr("Local and global iterations")),
      workspace_(workspace),
      rows_{Row{TracePoint::Phase::Local, localKey}, Row{TracePoint::Phase::Global, globalKey}},
      base_(new QComboBox),
      onlySelected_(new QCheckBox(tr("Local only in the selection"))) {
    auto* form = new QFormLayout(this);
    form->setVerticalSpacing(2);
    base_->setObjectName("rerunBase");
    base_->setToolTip(tr("The method that runs them"));
    base_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const Method& method : methods()) {
        if (method.solver) base_->addItem(method.label.c_str(), method.name.c_str());
    }
    form->addRow(tr("Method"), base_);
    addRow(rows_[0], "localIterations", tr("Local"));
    addRow(rows_[1], "globalIterations", tr("Global"));
    onlySelected_->setObjectName("onlySelected");
    onlySelected_->setToolTip(tr("Confine local iterations to the selected groups"));
    onlySelected_->setChecked(true);
    form->addRow(onlySelected_);

    connect(base_, &QComboBox::activated, this,
            [this] { set(baseKey, base_->currentData().toString().toStdString()); });
    connect(onlySelected_, &QCheckBox::toggled, this, &IterationsBox::showEffects);
    connect(&workspace.document, &DocumentModel::requestChanged, this,
            &IterationsBox::showSettings);
    connect(&workspace.document, &DocumentModel::selectionChanged, this,
            &IterationsBox::showEffects);
    connect(&workspace.viewpoint, &Viewpoint::changed, this, [this] {
        if (!workspace_.isSceneCurrent()) return;
        const std::pair now(workspace_.document.snapshot().hierarchy,
                            workspace_.viewpoint.view().level);
        if (std::exchange(described_, now) != now) showEffects();
    });
    showSettings();
    showEffects();
}

void IterationsBox::addRow(Row& row, const char* name, const QString& text) {
    row.count = new QSpinBox;
    row.count->setObjectName(row.key);
    row.count->setAccessibleName(tr("%1 iterations").arg(text));
    row.count->setRange(0, 100'000);
    row.count->setValue(usualIterations);
    row.count->setKeyboardTracking(false);
    row.count->setToolTip(tr("How many to run. Multilevel also runs this many on each level"));
    row.button = new QPushButton;
    row.button->setObjectName(name);
    row.button->setToolTip(tr("Run them on the level in view"));
    row.button->installEventFilter(this);
    row.effect = new QLabel;
    row.effect->setObjectName(QLatin1String(name) + "Effect");
    row.effect->setWordWrap(true);
    row.effect->setForegroundRole(QPalette::PlaceholderText);
    auto* line = new QHBoxLayout;
    line->addWidget(row.count);
    line->addWidget(row.button, 1);
    auto& form = static_cast<QFormLayout&>(*layout());
    form.addRow(text, line);
    form.addRow(row.effect);
    connect(row.button, &QPushButton::clicked, this, [this, &row] { iterate(row.phase); });
    connect(row.count, &QSpinBox::valueChanged, this, [this, &row](int count) {
        set(row.key, std::to_string(count));
        showEffects();
    });
}

bool IterationsBox::controls(const Parameter& parameter) {
    return parameter.key == baseKey || parameter.key == localKey || parameter.key == globalKey;
}

bool IterationsBox::isMethodByLevels() const {
    return std::ranges::any_of(findMethod(workspace_.document.state().request.method).parameters,
                               controls);
}

void IterationsBox::set(const char* key, const std::string& value) {
    const LayoutRequest& request = workspace_.document.state().request;
    const std::vector<Parameter>& parameters = findMethod(request.method).parameters;
    const auto parameter = std::ranges::find(parameters, key, &Parameter::key);
    if (parameter == parameters.end()) return;
    Settings settings = request.settings;
    settings[key] = value;
    if (value == parameter->defaultValue) settings.erase(key);
    if (settings != request.settings) workspace_.layouts.retune(std::move(settings));
}

void IterationsBox::showSettings() {
    const LayoutRequest& request = workspace_.document.state().request;
    const Method& method = findMethod(request.method);
    const bool isOtherMethod = std::exchange(shownMethod_, &method) != &method;
    if (!isOtherMethod && !isMethodByLevels()) return;
    base_->setCurrentIndex(std::max(0, base_->findData(baseOf(request).name.c_str())));
    for (const Row& row : rows_) {
        const auto parameter = std::ranges::find(method.parameters, row.key, &Parameter::key);
        const auto given = request.settings.find(row.key);
        const QSignalBlocker quiet(row.count);
        row.count->setValue(
            parameter == method.parameters.end()
                ? usualIterations
                : static_cast<int>(parameter->parse(
                      given != request.settings.end() ? given->second : parameter->defaultValue)));
    }
    showEffects();
}

void IterationsBox::showEffects() {
    onlySelected_->setEnabled(!workspace_.document.selection().empty());
    for (const Row& row : rows_) {
        row.button->setText(
            tr("Run %1").arg(row.count->value() > 0 ? row.count->value() : usualIterations));
        row.effect->setText(workspace_.isSceneCurrent()
                                ? effectOf(rerunFor(row), *workspace_.document.snapshot().hierarchy)
                                : QString());
    }
}

Rerun IterationsBox::rerunFor(const Row& row) const {
    Rerun rerun{.phase = row.phase,
                .level = workspace_.viewpoint.view().level,
                .iterations = row.count->value() > 0 ? row.count->value() : usualIterations};
    const Selection& selection = workspace_.document.selection();
    const Hierarchy& hierarchy = *workspace_.document.snapshot().hierarchy;
    if (row.phase == TracePoint::Phase::Global || !onlySelected_->isChecked() ||
        selection.empty() || hierarchy.topLevel() == 0)
        return rerun;
    // Within the selected groups, the level in view moves if it is below them.
    const std::size_t above = std::min(rerun.level + 1, std::max<std::size_t>(selection.level, 1));
    rerun.level = above - 1;
    for (const Vertex v : verticesIn(hierarchy, selection))
        rerun.aggregates.push_back(hierarchy.ancestor(0, v, above));
    std::ranges::sort(rerun.aggregates);
    rerun.aggregates.erase(std::unique(rerun.aggregates.begin(), rerun.aggregates.end()),
                           rerun.aggregates.end());
    return rerun;
}

void IterationsBox::iterate(TracePoint::Phase phase) {
    if (!workspace_.isSceneCurrent()) return;
    workspace_.scenes.preview({});
    workspace_.layouts.iterate(rerunFor(*std::ranges::find(rows_, phase, &Row::phase)),
                               base_->currentData().toString().toStdString());
}

bool IterationsBox::eventFilter(QObject* watched, QEvent* event) {
    const bool isByTab = event->type() == QEvent::FocusIn &&
                         static_cast<QFocusEvent*>(event)->reason() == Qt::TabFocusReason;
    if ((event->type() == QEvent::Enter || isByTab) && workspace_.isSceneCurrent()) {
        const Row& row = watched == rows_[0].button ? rows_[0] : rows_[1];
        workspace_.scenes.preview(marksOf(rerunFor(row), *workspace_.viewpoint.scene()));
    } else if (event->type() == QEvent::Leave || event->type() == QEvent::FocusOut) {
        workspace_.scenes.preview({});
    }
    return false;
}

}  // namespace strata
