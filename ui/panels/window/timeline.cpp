#include "ui/panels/window/timeline.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QToolButton>
#include <QToolTip>
#include <numeric>

#include "core/graph/data/time_axis.h"
#include "ui/panels/icons.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/span_picker.h"
#include "ui/workspace/window_terms.h"

namespace strata {
namespace {

constexpr int tickMilliseconds = 40;
constexpr double secondsToPlay = 30;

/// An edge counts in every bin that it lasts into.
std::vector<double> edgesOverTime(const Timing& timing, std::size_t rows) {
    constexpr std::size_t bins = 160;
    const auto binOf = [&](double time) {
        return std::min(bins - 1, static_cast<std::size_t>(bins * shareOf(time, timing.range())));
    };
    std::vector<double> changes(bins + 1);
    for (std::size_t row = 0; row < rows; ++row) {
        for (const Interval interval : timing.of(row)) {
            ++changes[binOf(interval.first)];
            --changes[binOf(interval.last) + 1];
        }
    }
    std::partial_sum(changes.begin(), changes.end(), changes.begin());
    changes.pop_back();
    return changes;
}

/// Empty at either end of the range, which leaves the span open there.
std::string timeAt(double share, const Timing& timing) {
    return share <= 0 || share >= 1 ? "" : roundTimeAt(share, timing.range(), timing.scale());
}

std::vector<std::pair<double, QString>> axisOf(const Timing& timing) {
    std::vector<std::pair<double, QString>> axis;
    for (const Tick& tick : ticksOf(timing.range(), timing.scale(), 10))
        axis.emplace_back(shareOf(tick.time, timing.range()), toQt(tick.label));
    return axis;
}

}  // namespace

Timeline::Timeline(Workspace& workspace)
    : workspace_(workspace),
      play_(new QToolButton),
      column_(new QComboBox),
      picker_(new SpanPicker),
      from_(new QLineEdit),
      to_(new QLineEdit),
      speed_(new QComboBox) {
    workspace.activity.watch(loader_, Activity::Kind::Upkeep);
    auto* whole = new QToolButton;
    described(play_, "playTime", tr("Play"), tr("Slide the span through time"));
    described(column_, "timeColumn", tr("Time column"),
              tr("The column that says when each edge exists"));
    described(picker_, "timeSpan", tr("Span of time"),
              tr("Drag to choose a span of time, and drag the span to move it"));
    described(whole, "wholeTime", tr("All time"), tr("Show the edges of all times"));
    play_->setText(tr("Play"));
    play_->setIcon(iconNamed("run"));
    play_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    play_->setCheckable(true);
    whole->setText(tr("All time"));
    described(from_, "timeFrom", tr("First time"), tr("Type the first time to show"));
    described(to_, "timeTo", tr("Last time"), tr("Type the last time to show"));
    described(speed_, "timeSpeed", tr("Speed"), tr("How fast the span slides while it plays"));
    for (const double speed : {0.25, 0.5, 1.0, 2.0, 4.0, 8.0})
        speed_->addItem(QStringLiteral("%1×").arg(speed), speed);
    speed_->setCurrentIndex(speed_->findData(1.0));
    auto* row = new QHBoxLayout;
    for (QWidget* control : std::array<QWidget*, 3>{play_, speed_, column_})
        row->addWidget(control);
    row->addStretch();
    for (QLineEdit* end : {from_, to_}) {
        row->addWidget(new QLabel(end == from_ ? tr("From") : tr("to")));
        row->addWidget(end, 4);
        end->setMaximumWidth(150);
        connect(end, &QLineEdit::editingFinished, this, &Timeline::takeTyped);
    }
    row->addWidget(whole);
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(4, 3, 4, 3);
    rows->setSpacing(2);
    rows->addWidget(picker_);
    rows->addLayout(row);
    hide();

    DocumentModel& document = workspace.document;
    connect(play_, &QToolButton::toggled, this, &Timeline::setPlaying);
    connect(&ticker_, &QTimer::timeout, this, &Timeline::advance);
    connect(picker_, &SpanPicker::moved, this, &Timeline::takeSpan);
    connect(whole, &QToolButton::clicked, this, [this] {
        play_->setChecked(false);
        picker_->moveTo(0, 1);
    });
    connect(column_, &QComboBox::textActivated, this, [&document](const QString& name) {
        Style style = document.state().style;
        style.timeBy = name.toStdString();
        style.timeFrom = style.timeTo = "";
        document.setStyle(style);
    });
    for (const auto signal : {&DocumentModel::replaced, &DocumentModel::aboutToUndoOrRedo})
        connect(&document, signal, this, [this] { play_->setChecked(false); });
    connect(&document, &DocumentModel::datasetChanged, this, &Timeline::loadTimes);
    connect(&document, &DocumentModel::styleChanged, this, [this] {
        workspace_.document.state().style.timeBy != loadedColumn_ ? loadTimes() : showSpan();
    });
}

void Timeline::loadTimes() {
    const Document& state = workspace_.document.state();
    if (!workspace_.document.isOpen()) return;
    // Until the new times arrive, the old times must not give a span to data that may lack them.
    // New measures leave the times alone, and come at every tick while the span plays.
    Dataset data = state.dataset;
    data.forgetMeasures();
    if (data != loadedData_ || state.style.timeBy != loadedColumn_) timing_ = nullptr;
    loadedData_ = std::move(data);
    loadedColumn_ = state.style.timeBy;
    loader_.replace([this, dataset = state.dataset, chosen = loadedColumn_](JobContext& job) {
        std::vector<std::string> names = timeColumnsOf(dataset);
        if (!chosen.empty() && std::ranges::count(names, chosen) == 0) names.push_back(chosen);
        std::shared_ptr<const Timing> timing;
        try {
            if (!names.empty()) timing = timingOf(dataset, chosen);
        } catch (const UsageError&) {  // it only seemed to hold times, so the others are on offer
        }
        job.post([this, names, timing,
                  counts = timing ? edgesOverTime(*timing, dataset.edgeCount())
                                  : std::vector<double>()] {
            timing_ = timing;
            column_->clear();
            for (const std::string& name : names) column_->addItem(toQt(name));
            column_->setCurrentText(toQt(loadedColumn_));
            picker_->setCounts(counts);
            picker_->setTicks(timing ? axisOf(*timing) : std::vector<std::pair<double, QString>>());
            from_->setPlaceholderText(timing ? toQt(timing->spell(timing->range().first))
                                             : QString());
            to_->setPlaceholderText(timing ? toQt(timing->spell(timing->range().last)) : QString());
            setVisible(!names.empty());
            showSpan();
        });
    });
}

void Timeline::showSpan() {
    from_->setText(toQt(workspace_.document.state().style.timeFrom));
    to_->setText(toQt(workspace_.document.state().style.timeTo));
    if (!timing_ || isMoving_) return;
    try {
        const Interval span = timing_->intervalOf(workspace_.document.state().style.span());
        picker_->setSpan(shareOf(span.first, timing_->range()),
                         shareOf(span.last, timing_->range()));
    } catch (const UsageError&) {
        picker_->setSpan(0, 1);  // as the picture does
    }
}

void Timeline::takeSpan() {
    if (!timing_) return;
    const QScopedValueRollback moving(isMoving_, true);
    Style style = workspace_.document.state().style;
    style.timeFrom = timeAt(std::min(picker_->low(), 0.9999), *timing_);
    style.timeTo = timeAt(std::max(picker_->high(), 0.0001), *timing_);
    // Otherwise the picture would shift with the height of the legend.
    workspace_.viewpoint.holdUntilResized();
    workspace_.document.setStyle(style);
}

void Timeline::takeTyped() {
    if (!timing_ || !(from_->isModified() || to_->isModified())) return;
    Style style = workspace_.document.state().style;
    style.timeFrom = from_->text().trimmed().toStdString();
    style.timeTo = to_->text().trimmed().toStdString();
    try {
        timing_->intervalOf(style.span());
    } catch (const UsageError& refusal) {
        return QToolTip::showText(from_->mapToGlobal(from_->rect().bottomLeft()),
                                  asToolTip(inWindowTerms(refusal.what())), from_);
    }
    play_->setChecked(false);
    workspace_.viewpoint.holdUntilResized();
    workspace_.document.setStyle(style);
}

void Timeline::setPlaying(bool isPlaying) {
    if (!isPlaying) return ticker_.stop();
    const double width = picker_->high() - picker_->low();
    if (picker_->high() >= 1) picker_->moveTo(0, width > 0.5 ? 0.03 : width);
    ticker_.start(tickMilliseconds);
}

void Timeline::advance() {
    if (picker_->isHeld()) return;
    const double haste = picker_->isSpanEmpty() ? 12 : 1;  // skip quickly over times without edges
    picker_->slideBy(haste * speed_->currentData().toDouble() * tickMilliseconds / 1000 /
                     secondsToPlay);
    if (picker_->high() >= 1) play_->setChecked(false);
}

}  // namespace strata
