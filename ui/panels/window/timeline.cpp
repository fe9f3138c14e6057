#include "ui/panels/window/timeline.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QScopedValueRollback>
#include <QToolButton>
#include <numeric>

#include "ui/panels/icons.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/span_picker.h"

namespace strata {
namespace {

constexpr int tickMilliseconds = 40;
constexpr double secondsToPlay = 30;

double shareOf(double time, Interval range) {
    return range.last > range.first
               ? std::clamp((time - range.first) / (range.last - range.first), 0.0, 1.0)
           : time > range.first ? 1
                                : 0;
}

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

/// A round time, since a hand on the timeline means nothing finer. The ends stay open.
std::string timeAt(double share, const Timing& timing) {
    if (share <= 0 || share >= 1) return {};
    const Interval range = timing.range();
    const double time = std::lerp(range.first, range.last, share);
    const double step = (range.last - range.first) / 400;
    if (timing.scale() == TimeScale::Plain) {
        const double perUnit = std::pow(10, std::clamp(-std::floor(std::log10(step)), 0.0, 12.0));
        return timing.spell(std::round(time * perUnit) / perUnit);
    }
    constexpr double day = 86'400;
    const double unit = step > day / 4 ? day : step > 20 ? 60 : 1;
    const std::string text = timing.spell(std::round(time / unit) * unit);
    return unit < day && text.size() == 10 ? text + "T00:00:00"
                                           : text;  // a date alone is a whole day
}

}  // namespace

Timeline::Timeline(Workspace& workspace)
    : workspace_(workspace),
      play_(new QToolButton),
      column_(new QComboBox),
      picker_(new SpanPicker) {
    workspace.activity.watch(surveyor_, Activity::Kind::Upkeep);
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
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 3, 4, 3);
    row->addWidget(play_);
    row->addWidget(column_);
    row->addWidget(picker_, 1);
    row->addWidget(whole);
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
    for (const auto signal : {&DocumentModel::replaced, &DocumentModel::aboutToTravel})
        connect(&document, signal, this, [this] { play_->setChecked(false); });
    connect(&document, &DocumentModel::datasetChanged, this, &Timeline::survey);
    connect(&document, &DocumentModel::styleChanged, this, [this] {
        workspace_.document.state().style.timeBy != surveyed_ ? survey() : showSpan();
    });
}

void Timeline::survey() {
    const Document& state = workspace_.document.state();
    if (!workspace_.document.isOpen()) return;
    surveyed_ = state.style.timeBy;
    surveyor_.replace([this, dataset = state.dataset, chosen = surveyed_](JobContext& job) {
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
            column_->setCurrentText(toQt(surveyed_));
            picker_->setCounts(counts);
            setVisible(!names.empty());
            showSpan();
        });
    });
}

void Timeline::showSpan() {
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

void Timeline::setPlaying(bool isPlaying) {
    if (!isPlaying) return ticker_.stop();
    const double width = picker_->high() - picker_->low();
    if (picker_->high() >= 1) picker_->moveTo(0, width > 0.5 ? 0.03 : width);
    ticker_.start(tickMilliseconds);
}

void Timeline::advance() {
    if (picker_->isHeld()) return;
    const double haste = picker_->isSpanEmpty() ? 12 : 1;  // through a night, say
    picker_->slideBy(haste * tickMilliseconds / 1000 / secondsToPlay);
    if (picker_->high() >= 1) play_->setChecked(false);
}

}  // namespace strata
