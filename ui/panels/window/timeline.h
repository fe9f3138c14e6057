#pragma once

#include <QTimer>
#include <QWidget>

#include "ui/workspace/workspace.h"

class QComboBox;
class QLineEdit;
class QToolButton;

namespace strata {

class SpanPicker;

/// The edges over time, with a span to drag or to play. It shows only if a column holds times.
class Timeline : public QWidget {
    Q_OBJECT

public:
    explicit Timeline(Workspace& workspace);

private:
    void loadTimes();
    void showSpan();
    void takeSpan();
    void takeTyped();
    void setPlaying(bool isPlaying);
    void advance();

    Workspace& workspace_;
    QToolButton* play_;
    QComboBox* column_;
    SpanPicker* picker_;
    QLineEdit* from_;
    QLineEdit* to_;
    QComboBox* speed_;
    std::shared_ptr<const Timing> timing_;
    Dataset loadedData_;  ///< Without its measures.
    std::string loadedColumn_;
    bool isMoving_ = false;  ///< The style is being set from the picker.
    QTimer ticker_;
    Worker loader_;
};

}  // namespace strata
