#pragma once

#include <QWidget>
#include <array>
#include <functional>

#include "core/support/parameter.h"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QMenu;
class QSlider;
class QToolButton;

namespace strata {

/// A value for a text, and how a menu shows it.
struct Offer {
    QString text;
    std::string value;
};

/// The controls that a parameter's declaration calls for, with its help and a way back to its
/// default. The main control's object name is the key, and a slider's is the key and "-slider".
class ParameterRow : public QWidget {
    Q_OBJECT

public:
    ParameterRow(Parameter parameter, bool isInDialog);

    const Parameter& parameter() const { return parameter_; }
    /// Does not emit edited().
    void showValue(const std::string& value);
    /// Gives a text field a menu of likely values.
    void offer(const std::vector<Offer>& offers);
    /// Gives a text field a button that opens a dialog, unless it has one.
    void addPicker(const std::function<void()>& open);

signals:
    void edited(const std::string& value);

private:
    QWidget* makeControl();
    QWidget* makeColourChoice();
    QWidget* makeInterval();
    void showColour();
    void acceptTyped();
    double valueAt(int position) const;
    int positionOf(double value) const;

    Parameter parameter_;
    std::string value_;
    QToolButton* reset_;
    QCheckBox* flag_ = nullptr;
    QComboBox* choice_ = nullptr;
    QLineEdit* typed_ = nullptr;
    std::array<QLineEdit*, 2> ends_{};  ///< Of an interval.
    QMenu* offers_ = nullptr;
    QSlider* slider_ = nullptr;
};

}  // namespace strata
