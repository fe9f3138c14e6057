#pragma once

#include <QWidget>

#include "core/graph/data/time_values.h"
#include "core/metrics/histogram.h"
#include "ui/workspace/workspace.h"

class QComboBox;
class QLineEdit;
class QListWidget;

namespace strata {

class SpanPicker;

/// Writes a filter's expression from a column and a span of its histogram, or from ticks on its
/// categories. The expression can also be typed.
class ConditionEditor : public QWidget {
    Q_OBJECT

public:
    explicit ConditionEditor(Workspace& workspace);

    /// For the filter at that index of the document's steps. With `isAnother`, the chosen column is
    /// forgotten.
    void present(std::size_t index, bool isAnother);

signals:
    void edited(const std::string& expression);

private:
    /// A column as the filter finds it.
    struct Values {
        std::optional<Histogram> histogram{};
        TimeScale scale = TimeScale::Plain;
        std::vector<std::pair<std::string, Vertex>> categories{};
    };

    static Values valuesOf(const Attribute& column);
    void survey();
    void offer(const Values& values);
    void takeSpan();
    void takeTicks();

    Workspace& workspace_;
    std::size_t index_ = 0;
    Values values_;
    std::string shownExpression_;
    QComboBox* column_;
    SpanPicker* picker_;
    QListWidget* categories_;
    QLineEdit* expression_;
    Worker surveyor_{Worker::Weight::Heavy};
};

}  // namespace strata
