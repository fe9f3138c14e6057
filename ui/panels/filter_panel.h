#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

class QComboBox;
class QLabel;
class QListWidget;
class QMenu;
class QPushButton;
class QSpinBox;

namespace strata {

class ConditionEditor;

/// The stack of filters, with an editor for the chosen one.
class FilterPanel : public QWidget {
    Q_OBJECT

public:
    explicit FilterPanel(Workspace& workspace);

    /// Its actions each add one kind of filter.
    QMenu& addingMenu() const { return *adding_; }

signals:
    /// A filter was added from a menu, so it should be shown.
    void wanted();

private:
    void fillAddingMenu();
    void arrange();
    void refresh();
    void showChosen(bool isAnother);
    void change(int row, const std::function<void(Filter&)>& edit);

    Workspace& workspace_;
    QMenu* adding_;
    QPushButton* remove_;
    QListWidget* stack_;
    ConditionEditor* condition_;
    QSpinBox* amount_;
    QLabel* outcome_;
    QComboBox* repeats_;
    std::vector<Filter::Kind> shownKinds_;
};

}  // namespace strata
