#pragma once

#include <QDialog>

#include "ui/document/workspace.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace strata {

/// Asks what picture to export, how large and to which file, and shows it first.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Workspace& workspace, const QString& suggestedPath, QWidget* parent);

    /// Exports. It asks before it replaces a file.
    void accept() override;

private:
    QLayout* makeForm();
    ExportRequest request() const;
    void refreshPreview();
    void browse();

    Workspace& workspace_;
    QComboBox* extent_;
    QComboBox* format_;
    QSpinBox* width_;
    QSpinBox* height_;
    QCheckBox* transparent_;
    QCheckBox* labels_;
    QCheckBox* legend_;
    QLineEdit* path_;
    QLabel* preview_;
    Worker painter_{Worker::Weight::Heavy};
};

}  // namespace strata
