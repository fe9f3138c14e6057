#include "ui/plots/plot_panel.h"

#include <QSvgGenerator>

#include <qcustomplot.h>

#include "core/io/bytes/output_file.h"
#include "ui/widgets/save_dialog.h"

namespace strata {

PlotPanel::PlotPanel(Workspace& workspace, const QString& name)
    : workspace_(workspace), plot_(new QCustomPlot), controls_(new QVBoxLayout) {
    plot_->setAccessibleName(name);
    plot_->setMinimumHeight(110);
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setRowSpacing(-4);
    plot_->legend->setFont(QFont(font().family(), font().pointSize() - 1));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 4);
    row->addWidget(plot_, 1);
    row->addLayout(controls_);
    controls_->addStretch();
    QAction* action = addAction(tr("Export the plot of %1…").arg(name.toLower()), this, [this] {
        emit wanted();
        askAndExport();
    });
    controls_->addWidget(
        makeButton(tr("Export…"), tr("Save this plot as PNG, SVG or CSV"), action));
    connect(&workspace.document, &DocumentModel::styleChanged, this, &PlotPanel::applyTheme);
    applyTheme();
}

void PlotPanel::addControl(QWidget* control) {
    controls_->insertWidget(controls_->count() - 2, control);
}

QPushButton* PlotPanel::makeButton(const QString& text, const QString& toolTip, QAction* action) {
    auto* button = new QPushButton(text, this);
    button->setObjectName(action->objectName());
    button->setToolTip(toolTip);
    connect(button, &QPushButton::clicked, action, &QAction::trigger);
    return button;
}

void PlotPanel::addCommand(const char* name, const QString& text, const QString& toolTip,
                           const std::function<void()>& command) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    connect(action, &QAction::triggered, this, &LazyPanel::wanted);
    connect(action, &QAction::triggered, this, command);
    insertAction(actions().back(), action);
    addControl(makeButton(text, toolTip, action));
}

QColor PlotPanel::curveColour(std::size_t index) {
    return toQt(coloursOf(Palette::ColourBlind)[index % 6]);
}

QColor PlotPanel::ink() const {
    return toQt(workspace_.document.state().style.theme().ink);
}

void PlotPanel::applyTheme() {
    const Theme theme = workspace_.document.state().style.theme();
    plot_->setBackground(toQt(theme.background));
    plot_->legend->setBrush(toQt(theme.background.faded(0.8)));
    plot_->legend->setTextColor(ink());
    const QPen line(toQt(theme.ink.faded(0.6)));
    QList<QCPAxis*> axes;
    for (const QCPAxisRect* rect : plot_->axisRects()) axes << rect->axes();
    for (QCPAxis* axis : axes) {
        axis->setBasePen(line);
        axis->setTickPen(line);
        axis->setSubTickPen(line);
        axis->setTickLabelColor(ink());
        axis->setLabelColor(ink());
        axis->grid()->setPen(QPen(toQt(theme.ink.faded(0.1))));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    if (isVisible()) plot_->replot(QCustomPlot::rpQueuedReplot);
}

void PlotPanel::askAndExport() {
    const QString path =
        askWhereToSave(*this, tr("Export plot"), {}, {"PNG (*.png)", "SVG (*.svg)", "CSV (*.csv)"});
    if (!path.isEmpty()) exportTo(path);
}

void PlotPanel::exportTo(const QString& path) {
    constexpr QSize size(800, 500);
    const std::string extension = extensionOf(path.toStdString());
    if (extension == ".png") {
        const QImage image = plot_->toPixmap(size.width(), size.height(), 2).toImage();
        return workspace_.files.write(path, [image](const std::string& to, const Progress&) {
            QBuffer buffer;
            image.save(&buffer, "PNG");
            writeFile(to, buffer.data().toStdString());
        });
    }
    if (extension != ".svg" && extension != ".csv") {
        emit workspace_.activity.failed(
            tr("%1: a plot's name must end in .png, .svg or .csv").arg(path));
        return;
    }
    QBuffer buffer;
    if (extension == ".svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        QCPPainter painter(&svg);
        painter.setMode(QCPPainter::pmVectorized);
        plot_->toPainter(&painter, size.width(), size.height());
    }
    workspace_.files.write(path,
                           [bytes = extension == ".csv" ? csv() : buffer.data().toStdString()](
                               const std::string& to, const Progress&) { writeFile(to, bytes); });
}

}  // namespace strata
