#pragma once

#include <QGroupBox>

#include "ui/workspace/workspace.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;

namespace strata {

struct Method;

/// The controls for local and global iterations. They run more on the level in view, and under a
/// method that works level by level they are also its settings. Pointing at a button marks what it
/// would move.
class IterationsBox : public QGroupBox {
    Q_OBJECT

public:
    explicit IterationsBox(Workspace& workspace);

    /// Whether a parameter is set here, and so needs no other control.
    static bool controls(const Parameter& parameter);

    void iterate(TracePoint::Phase phase);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Row {
        TracePoint::Phase phase;
        const char* key;  ///< Of the parameter that it sets.
        QSpinBox* count = nullptr;
        QPushButton* button = nullptr;
        QLabel* effect = nullptr;
    };

    void addRow(Row& row, const char* name, const QString& text);
    bool isMethodByLevels() const;
    void set(const char* key, const std::string& value);
    void showSettings();
    void showEffects();
    Rerun rerunFor(const Row& row) const;

    Workspace& workspace_;
    std::array<Row, 2> rows_;
    QComboBox* base_;
    QCheckBox* onlySelected_;
    const Method* shownMethod_ = nullptr;
    std::pair<std::shared_ptr<const Hierarchy>, std::size_t> described_;  ///< With the level.
};

}  // namespace strata
