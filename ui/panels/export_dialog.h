#pragma once

#include <QDialog>

#include "ui/export/export_picture.h"

class QComboBox;
class QLineEdit;
class QSpinBox;

namespace strata {

/// Asks what to export, how large, and to which file.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(const View& view, const QString& suggestedPath, QWidget* parent = nullptr);

    QString path() const;
    ExportRequest request() const;

    /// Asks before it replaces a file.
    void accept() override;

private:
    void browse();

    View view_;
    QComboBox* extent_;
    QSpinBox* width_;
    QSpinBox* height_;
    QLineEdit* path_;
};

}  // namespace strata
