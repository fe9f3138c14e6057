#pragma once

#include <QDialog>

#include "ui/workspace/workspace.h"

class QLabel;
class QPushButton;
class QTableWidget;

namespace strata {

class ColumnTypeList;
class ParameterForm;
class ReadingCards;

/// Shows the start of a file as the choices of format, separator, encoding and columns would read
/// it.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(Workspace& workspace, QString input, ReadOptions options, QWidget* parent);

    /// Opens the file as chosen.
    void accept() override;

signals:
    void chosen(const strata::ReadOptions& options);

private:
    void offerColumns();
    void choose(const Settings& settings);

    Workspace& workspace_;
    QString input_;
    ReadOptions options_;
    ParameterForm* form_;
    ReadingCards* cards_;
    QTableWidget* rows_;
    ColumnTypeList* types_;
    QLabel* verdict_;
    QPushButton* open_ = nullptr;
    Worker reader_{Worker::Weight::Heavy};
};

}  // namespace strata
