#include "ui/panels/export_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>

namespace strata {

ExportDialog::ExportDialog(const View& view, const QString& suggestedPath, QWidget* parent)
    : QDialog(parent),
      view_(view),
      extent_(new QComboBox),
      width_(new QSpinBox),
      height_(new QSpinBox),
      path_(new QLineEdit(suggestedPath)) {
    setWindowTitle(tr("Export picture"));
    extent_->setObjectName("extent");
    extent_->addItems({tr("The view"), tr("The whole graph")});
    width_->setObjectName("width");
    height_->setObjectName("height");
    for (QSpinBox* side : {width_, height_}) {
        side->setRange(1, maxPictureSide);
        side->setSuffix(tr(" px"));
    }
    width_->setValue(qRound(2 * view.size.width()));
    height_->setValue(qRound(2 * view.size.height()));
    path_->setObjectName("path");
    path_->setMinimumWidth(320);
    auto* browse = new QPushButton(tr("Browse…"));
    auto* file = new QHBoxLayout;
    file->addWidget(path_);
    file->addWidget(browse);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);

    auto* form = new QFormLayout(this);
    form->addRow(tr("&Show"), extent_);
    form->addRow(tr("&Width"), width_);
    form->addRow(tr("&Height"), height_);
    form->addRow(tr("File"), file);
    form->addRow(buttons);
    connect(browse, &QPushButton::clicked, this, &ExportDialog::browse);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ExportDialog::reject);
    connect(path_, &QLineEdit::textChanged, this, [this, buttons] {
        buttons->button(QDialogButtonBox::Save)->setEnabled(isPicturePath(path().toStdString()));
    });
}

QString ExportDialog::path() const {
    return path_->text();
}

ExportRequest ExportDialog::request() const {
    return {{width_->value(), height_->value()}, view_, extent_->currentIndex() == 1};
}

void ExportDialog::accept() {
    if (QFileInfo::exists(path()) &&
        QMessageBox::question(this, windowTitle(), tr("That file exists. Replace it?")) !=
            QMessageBox::Yes) {
        return;
    }
    QDialog::accept();
}

void ExportDialog::browse() {
    const QString chosen =
        QFileDialog::getSaveFileName(this, windowTitle(), path(), tr("Pictures (*.png *.svg)"),
                                     nullptr, QFileDialog::DontConfirmOverwrite);
    if (!chosen.isEmpty()) path_->setText(chosen);
}

}  // namespace strata
