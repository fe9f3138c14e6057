#include "ui/plots/summary_panel.h"

#include <fmt/format.h>

#include <qcustomplot.h>

#include "core/document/measuring.h"

namespace strata {

SummaryPanel::SummaryPanel(Workspace& workspace)
    : PlotPanel(workspace, tr("Degrees")), figures_(new QLabel) {
    workspace.activity.watch(analyst_);
    figures_->setObjectName("graphFigures");
    figures_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    static_cast<QBoxLayout*>(layout())->insertWidget(0, figures_);
    plot().xAxis->setLabel(tr("Degree"));
    plot().yAxis->setLabel(tr("Vertices"));
    plot().addGraph()->setLineStyle(QCPGraph::lsNone);
    plot().graph()->setScatterStyle({QCPScatterStyle::ssDisc, curveColour(0), 5});
    connect(&workspace.document, &DocumentModel::graphChanged, this, &LazyPanel::invalidate);
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged}) {
        connect(&workspace.document, signal, this, [this, signal] {
            const TimeSpan span = this->workspace().document.state().style.span();
            if (std::exchange(span_, span) != span || span.isLimited() ||
                signal == &DocumentModel::datasetChanged)
                invalidate();
        });
    }
}

void SummaryPanel::refresh() {
    if (!workspace().document.isOpen()) return;
    figures_->setEnabled(false);
    analyst_.replace([this, state = workspace().document.state()](JobContext& job) {
        job.post(
            [this, summary = summariseGraph(datasetInSpan(state, job.progress()), job.progress())] {
                summary_ = summary;
                present();
            });
    });
}

void SummaryPanel::present() {
    auto rows = summary_.rows();
    rows.resize(rows.size() + rows.size() % 2);
    QString table = "<table cellspacing=3>";
    for (std::size_t row = 0; row < rows.size() / 2; ++row) {
        table += "<tr>";
        for (const auto& [name, value] : {rows[row], rows[row + rows.size() / 2]})
            table +=
                QString("<td>%1<td align=right><b>%2</b>&nbsp;&nbsp;").arg(toQt(name), toQt(value));
    }
    figures_->setText(table + "</table>");
    figures_->setEnabled(true);

    // Hubs need logarithmic axes, which have no place for the degree 0.
    const bool hasHubs = summary_.degreeCounts.size() > 50;
    QCPGraph& points = *plot().graph();
    points.data()->clear();
    for (std::size_t degree = hasHubs ? 1 : 0; degree < summary_.degreeCounts.size(); ++degree) {
        if (summary_.degreeCounts[degree] > 0)
            points.addData(static_cast<double>(degree), summary_.degreeCounts[degree]);
    }
    const double most = summary_.degreeCounts.empty() ? 1 : std::ranges::max(summary_.degreeCounts);
    for (const auto& [axis, end] :
         {std::pair{plot().xAxis, static_cast<double>(summary_.degreeCounts.size())},
          {plot().yAxis, most}}) {
        axis->setScaleType(hasHubs ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
        axis->setTicker(
            QSharedPointer<QCPAxisTicker>(hasHubs ? new QCPAxisTickerLog : new QCPAxisTicker));
        axis->setRange(hasHubs ? 0.8 : -0.03 * end, (hasHubs ? 1.4 : 1.08) * end);
    }
    plot().replot();
}

std::string SummaryPanel::csv() const {
    std::string text = "degree,vertices\n";
    for (std::size_t degree = 0; degree < summary_.degreeCounts.size(); ++degree) {
        if (summary_.degreeCounts[degree] > 0)
            text += fmt::format("{},{}\n", degree, summary_.degreeCounts[degree]);
    }
    return text;
}

}  // namespace strata
