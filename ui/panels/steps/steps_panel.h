#pragma once

#include <QWidget>

#include "ui/workspace/workspace.h"

class QComboBox;
class QLabel;
class QListWidget;
class QMenu;
class QPushButton;

namespace strata {

class ConditionEditor;
class ParameterForm;
class StepRows;

/// The document's steps in plain words, with an editor for the chosen one.
class StepsPanel : public QWidget {
    Q_OBJECT

public:
    explicit StepsPanel(Workspace& workspace);

    /// Its actions each add one kind of filter.
    QMenu& addingMenu() const { return *adding_; }

signals:
    /// A filter was added from a menu, so it should be shown.
    void wanted();

private:
    using Place = std::vector<Step>::iterator;

    void fillAddingMenu();
    void arrange();
    void refresh();
    void showChosen();
    void showOutcome(const QString& refusal);
    const Step* stepAt(int row) const;
    /// Submits a change to the list, at the place where the step of this row then is.
    void change(int row, const QString& name, std::function<void(std::vector<Step>&, Place)> edit,
                bool isAdjustment = false);
    void adjust(const Settings& settings);
    void moveChosen(int distance);
    void submit(Edit edit);

    Workspace& workspace_;
    QMenu* adding_;
    QPushButton* up_;
    QPushButton* down_;
    QPushButton* remove_;
    QListWidget* list_;
    ConditionEditor* condition_;
    ParameterForm* form_;
    StepRows* rows_;
    QLabel* outcome_;
    QComboBox* repeats_;
    std::vector<Step> listed_;
    std::size_t chosenSerial_ = 0;
};

}  // namespace strata
