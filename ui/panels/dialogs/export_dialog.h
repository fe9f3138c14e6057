#pragma once

#include <QDialog>

#include "ui/workspace/workspace.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QListWidget;
class QFormLayout;
class QSpinBox;

namespace strata {

/// Asks what picture to export, how large and to which file, and shows it first.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// What is worth keeping from one export of a graph to the next.
    struct Choices {
        int extent = 0;
        bool isOnPaper = false;
        QSize size;
        bool isTransparent = false;
        QString path;
    };

    ExportDialog(Workspace& workspace, const QString& suggestedPath, QWidget* parent);

    Choices choices() const;
    void restore(const Choices& choices);

    /// Exports. It asks before it replaces a file.
    void accept() override;

private:
    QLayout* makeForm();
    bool isOnPaper() const;
    void changeUnit();
    void followFormat();
    bool exportsAllViews() const;
    std::vector<std::string> omittedColumns() const;
    ExportRequest request() const;
    struct Subject;
    Subject subject() const;
    void refreshPreview();
    void browse();

    Workspace& workspace_;
    QComboBox* extent_;
    QComboBox* format_;
    QComboBox* unit_;
    QSpinBox* width_;
    QSpinBox* height_;
    QCheckBox* transparent_;
    QCheckBox* labels_;
    QCheckBox* legend_;
    QCheckBox* highlight_;
    QLineEdit* path_;
    QComboBox* animation_;
    QSpinBox* frames_;
    QListWidget* columns_;
    QFormLayout* form_ = nullptr;
    QLabel* preview_;
    double shape_ =
        1;  ///< Height over width. Kept apart, so that typing a width does not round it.
    Worker painter_{Worker::Weight::Heavy};
};

}  // namespace strata
