#include "ui/panels/dialogs/export_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>

#include <fmt/format.h>

#include "core/export/animation.h"
#include "core/export/page/export_page.h"
#include "core/export/paper.h"
#include "core/picture/rasteriser.h"
#include "core/workflow/workflow.h"

namespace strata {
namespace {

constexpr QSize previewSize(520, 400);

bool hasLabels(const Scene& scene) {
    return scene.look().showsLabels() ||
           (scene.regionShapes() != nullptr && scene.style().labelling != Labelling::Off);
}

QImage overChequers(const QImage& image) {
    QImage result(image.size(), QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter painter(&result);
    for (int y = 0; y < image.height(); y += 16) {
        for (int x = y % 32; x < image.width(); x += 32)
            painter.fillRect(x, y, 16, 16, QColor(0xdddddd));
    }
    painter.drawImage(0, 0, image);
    return result;
}

template <class Widget>
Widget* named(const char* name, const QString& toolTip, Widget* widget) {
    widget->setObjectName(name);
    widget->setToolTip(toolTip);
    return widget;
}

}  // namespace

/// What the picture is of: the scene on the screen, with or without its labels, legend and
/// selection.
struct ExportDialog::Subject {
    std::shared_ptr<const Scene> scene;
    Style style;
    bool keepsHighlight = false;

    Scene restyled(const Progress& progress) const {
        return scene->restyled(style, keepsHighlight, progress);
    }
};

ExportDialog::Subject ExportDialog::subject() const {
    const std::shared_ptr<const Scene>& scene = workspace_.viewpoint.scene();
    Style style = scene->style();
    if (labels_->isChecked() != hasLabels(*scene))
        style.labelling = labels_->isChecked() ? Labelling::On : Labelling::Off;
    style.showsLegend = legend_->isChecked();
    return {scene, style, highlight_->isChecked() && highlight_->isEnabled()};
}

ExportDialog::ExportDialog(Workspace& workspace, const QString& suggestedPath, QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      extent_(
          named("extent",
                tr("A level sheet zooms in on the selection, or on the middle of a zoomed view"),
                new QComboBox)),
      format_(named("format",
                    tr("SVG and PDF keep shapes and text editable. GIF is an animation. HTML is an "
                       "interactive map for any browser."),
                    new QComboBox)),
      unit_(named("unit", tr("On paper, labels of size 12 have 6 points, and a PNG has 600 dpi"),
                  new QComboBox)),
      width_(named("width", tr("The height follows, so that the shape stays"), new QSpinBox)),
      height_(named("height", tr("Changes the shape"), new QSpinBox)),
      transparent_(named("transparent", tr("Leave the background out"),
                         new QCheckBox(tr("&Transparent background")))),
      labels_(named("withLabels", tr("Name the most important vertices"),
                    new QCheckBox(tr("&Labels")))),
      legend_(named("withLegend", tr("Say what the colours mean"), new QCheckBox(tr("Le&gend")))),
      highlight_(named("withSelection", tr("Highlight what is selected, as on the screen"),
                       new QCheckBox(tr("S&election")))),
      path_(named("path", tr("The file to write"), new QLineEdit)),
      animation_(named("animation", tr("What changes from frame to frame"), new QComboBox)),
      frames_(named("frames", tr("How many pictures the animation has"), new QSpinBox)),
      columns_(named("pageColumns",
                     tr("A reader of the page sees the values of the ticked columns"),
                     new QListWidget)),
      preview_(named("preview", tr("Preview"), new QLabel)) {
    setWindowTitle(tr("Export picture"));
    workspace.activity.watch(painter_, Activity::Kind::Upkeep);
    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    auto* grid = new QGridLayout(this);
    grid->addWidget(preview_, 0, 0, 2, 1);
    grid->addLayout(makeForm(), 0, 1);
    grid->addWidget(buttons, 1, 1, Qt::AlignBottom);

    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ExportDialog::reject);
    connect(path_, &QLineEdit::textChanged, this, [this, buttons](const QString& path) {
        buttons->button(QDialogButtonBox::Save)
            ->setEnabled(isPagePath(path.toStdString()) || isPicturePath(path.toStdString()));
        followFormat();
        refreshPreview();
        format_->setCurrentText(QFileInfo(path).suffix().toUpper());
    });
    connect(format_, &QComboBox::activated, this, [this] {
        const QFileInfo file(path_->text());
        path_->setText(
            file.dir().filePath(file.completeBaseName() + u'.' + format_->currentText().toLower()));
    });
    connect(extent_, &QComboBox::currentIndexChanged, this, [this] {
        followFormat();
        refreshPreview();
    });
    connect(unit_, &QComboBox::currentIndexChanged, this, &ExportDialog::changeUnit);
    connect(width_, &QSpinBox::valueChanged, this, [this](int width) {
        const QSignalBlocker quiet(height_);
        height_->setValue(qRound(std::min<double>(width * shape_, maxPictureSide)));
        refreshPreview();
    });
    connect(height_, &QSpinBox::valueChanged, this, [this](int height) {
        shape_ = 1.0 * height / width_->value();
        refreshPreview();
    });
    for (const QCheckBox* box : {transparent_, labels_, legend_, highlight_})
        connect(box, &QCheckBox::toggled, this, &ExportDialog::refreshPreview);
    shape_ = workspace.viewpoint.view().size.height / workspace.viewpoint.view().size.width;
    changeUnit();
    path_->setText(suggestedPath);
}

ExportDialog::Choices ExportDialog::choices() const {
    return {extent_->currentIndex(),
            isOnPaper(),
            {width_->value(), height_->value()},
            transparent_->isChecked(),
            path_->text()};
}

void ExportDialog::restore(const Choices& choices) {
    extent_->setCurrentIndex(choices.extent);
    unit_->setCurrentIndex(choices.isOnPaper ? 1 : 0);
    width_->setValue(choices.size.width());
    height_->setValue(choices.size.height());
    transparent_->setChecked(choices.isTransparent);
    path_->setText(choices.path);
}

bool ExportDialog::exportsAllViews() const {
    return extent_->currentIndex() > static_cast<int>(Extent::LevelSheet) &&
           !isPagePath(path_->text().toStdString());
}

std::vector<std::string> ExportDialog::omittedColumns() const {
    std::vector<std::string> names;
    for (int row = 0; row < columns_->count(); ++row) {
        if (columns_->item(row)->checkState() != Qt::Checked)
            names.push_back(columns_->item(row)->text().toStdString());
    }
    return names;
}

void ExportDialog::followFormat() {
    const bool isPage = isPagePath(path_->text().toStdString());
    const bool isAnimation = isAnimationPath(path_->text().toStdString());
    // A page fills its reader's window, and opens on the whole map.
    for (QWidget* control : std::array<QWidget*, 4>{extent_, unit_, width_, height_})
        control->setEnabled(!isPage);
    transparent_->setEnabled(!isPage && !isAnimation);
    highlight_->setEnabled(!isPage && !exportsAllViews() &&
                           !workspace_.document.selection().empty());
    for (QWidget* control : {labels_, legend_}) control->setEnabled(!exportsAllViews());
    form_->setRowVisible(columns_, isPage && columns_->count() > 0);
    // The size of a still picture would make a very large animation.
    if (isAnimation && !form_->isRowVisible(frames_)) {
        unit_->setCurrentIndex(0);
        width_->setValue(std::min(width_->value(), 900));
    }
    for (QWidget* control : std::array<QWidget*, 2>{animation_, frames_})
        form_->setRowVisible(control, isAnimation);
}

bool ExportDialog::isOnPaper() const {
    return unit_->currentIndex() == 1;
}

void ExportDialog::changeUnit() {
    for (QSpinBox* side : {width_, height_}) {
        const QSignalBlocker quiet(side);
        side->setRange(1, isOnPaper() ? static_cast<int>(mostMillimetres) : maxPictureSide);
        side->setSuffix(isOnPaper() ? tr(" mm") : tr(" px"));
        side->setValue(1);
    }
    constexpr int twoColumns = 180;
    width_->setValue(isOnPaper() ? twoColumns
                                 : std::max(2, qRound(3 * workspace_.viewpoint.view().size.width)));
}

QLayout* ExportDialog::makeForm() {
    extent_->addItems({tr("The view"), tr("The whole graph"), tr("A level sheet")});
    if (!workspace_.document.state().namedViews.empty())
        extent_->addItem(tr("Every named view, each in a file"));
    format_->addItems({"PNG", "SVG", "PDF", "GIF", "HTML"});
    animation_->addItems({tr("Automatic"), tr("One span of time after another"),
                          tr("All edges so far"), tr("Down the levels, to the selection")});
    frames_->setRange(0, mostFrames);
    frames_->setSpecialValueText(tr("Automatic"));
    for (const Attribute& column : workspace_.document.dataset().attributes) {
        if (&column != workspace_.document.dataset().labels())
            (new QListWidgetItem(toQt(column.name), columns_))->setCheckState(Qt::Checked);
    }
    columns_->setMaximumHeight(110);
    unit_->addItems({tr("Pixels, for a screen"), tr("Millimetres, for print")});
    labels_->setChecked(hasLabels(*workspace_.viewpoint.scene()));
    highlight_->setEnabled(!workspace_.document.selection().empty());
    highlight_->setChecked(highlight_->isEnabled());
    legend_->setChecked(workspace_.viewpoint.scene()->style().showsLegend);
    path_->setMinimumWidth(240);
    auto* browse = new QPushButton(tr("&Browse…"));
    browse->setToolTip(tr("Choose the folder and the name"));
    connect(browse, &QPushButton::clicked, this, &ExportDialog::browse);

    auto* form = form_ = new QFormLayout;
    form->addRow(tr("Sh&ow"), extent_);
    form->addRow(tr("&Unit"), unit_);
    form->addRow(tr("&Width"), width_);
    form->addRow(tr("&Height"), height_);
    for (QCheckBox* box : {transparent_, labels_, legend_, highlight_})
        form->addRow(QString(), box);
    form->addRow(tr("Fo&rmat"), format_);
    form->addRow(tr("&Animate"), animation_);
    form->addRow(tr("Fra&mes"), frames_);
    form->addRow(tr("Colum&ns"), columns_);
    form->setRowVisible(frames_, false);
    form->addRow(tr("&File"), path_);
    form->addRow(QString(), browse);
    return form;
}

ExportRequest ExportDialog::request() const {
    const Viewpoint& viewpoint = workspace_.viewpoint;
    if (isPagePath(path_->text().toStdString())) return {.pixels = {1040, 800}};  // to preview
    ExportRequest request{
        {width_->value(), height_->value()},
        viewpoint.view(),
        exportsAllViews() ? Extent::WholeGraph : static_cast<Extent>(extent_->currentIndex()),
        transparent_->isChecked()};
    request.animation = static_cast<Animation>(animation_->currentIndex());
    if (frames_->value() > 0) request.frameCount = frames_->value();
    if (isOnPaper()) request.printAt({1.0 * width_->value(), 1.0 * height_->value()});
    // The legend takes another share of the paper than of the window.
    if (isOnPaper() && request.extent == Extent::View && viewpoint.saved().staysFitted)
        request.extent = Extent::WholeGraph;
    const Selection& selection = workspace_.document.selection();
    if (!viewpoint.saved().staysFitted) request.focus = viewpoint.view().camera.target;
    if (!selection.empty() && workspace_.isSceneCurrent() &&
        selection.level >= viewpoint.scene()->nearestLevel(0)) {
        request.focus =
            inSpace(viewpoint.scene()->balls(selection.level).centres[selection.nodes.front()]);
    }
    return request;
}

void ExportDialog::refreshPreview() {
    if (!workspace_.viewpoint.scene()) return;
    painter_.replace([this, subject = subject(), request = request(),
                      ratio = devicePixelRatioF()](JobContext& job) {
        const QSize pixels = QSize(request.pixels.width, request.pixels.height)
                                 .scaled(previewSize * ratio, Qt::KeepAspectRatio)
                                 .expandedTo({1, 1});
        QImage image = overChequers(toQt(strata::render(
            composePicture(subject.restyled(job.progress()), request, {}, job.progress()),
            fromQt(pixels), job.progress())));
        image.setDevicePixelRatio(ratio);
        job.post([this, image] { preview_->setPixmap(QPixmap::fromImage(image)); });
    });
}

void ExportDialog::accept() {
    if (!workspace_.viewpoint.scene()) return reject();
    if (QFileInfo::exists(path_->text()) &&
        QMessageBox::question(this, windowTitle(), tr("That file exists. Replace it?")) !=
            QMessageBox::Yes)
        return;
    if (exportsAllViews()) {
        const std::string size =
            fmt::format("{}x{}{}", width_->value(), height_->value(), isOnPaper() ? "mm" : "");
        workspace_.files.exportViews(path_->text(), {.size = size,
                                                     .isTransparent = transparent_->isChecked(),
                                                     .animation = request().animation,
                                                     .frameCount = request().frameCount});
        return QDialog::accept();
    }
    workspace_.files.write(
        path_->text(),
        [subject = subject(), request = request(), document = workspace_.document.state(),
         omitted = omittedColumns()](const std::string& path, const Progress& progress) {
            const Scene scene = subject.restyled(progress);
            progress.note(
                isPagePath(path)
                    ? exportPage(path, scene, pageContentOf(document, omitted, progress), progress)
                    : exportPicture(path, scene, request, progress));
        });
    QDialog::accept();
}

void ExportDialog::browse() {
    const QString chosen = QFileDialog::getSaveFileName(
        this, windowTitle(), path_->text(), tr("Pictures (*.png *.svg *.pdf *.gif *.html)"),
        nullptr, QFileDialog::DontConfirmOverwrite);
    if (!chosen.isEmpty()) path_->setText(chosen);
}

}  // namespace strata
