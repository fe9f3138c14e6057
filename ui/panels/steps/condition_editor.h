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
    /// For an expression about the vertices as all the steps leave them.
    void present(const std::string& expression);

    /// Shows an expression that was written from the controls.
    void showExpression(const std::string& expression);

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
    void listColumns(const Step& filter, bool isAnother);
    void loadValues();
    void offer(const Values& values);
    void takeSpan();
    void takeTicks();

    Workspace& workspace_;
    std::optional<std::size_t> index_;
    Values values_;
    std::string shownExpression_;
    QComboBox* column_;
    SpanPicker* picker_;
    QListWidget* categories_;
    QLineEdit* expression_;
    Worker loader_{Worker::Weight::Heavy};
};

}  // namespace strata
