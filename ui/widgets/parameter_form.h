#pragma once

#include <QWidget>
#include <vector>

#include "ui/widgets/parameter_row.h"

class QToolButton;
class QVBoxLayout;

namespace strata {

/// A row for each parameter that applies, with the advanced ones folded away.
class ParameterForm : public QWidget {
    Q_OBJECT

public:
    /// In a dialog, the fields are wide and have no button that resets them.
    explicit ParameterForm(bool isInDialog = false);

    /// The rows are made anew only if the parameters differ from the last ones.
    void present(const std::vector<Parameter>& parameters, const Settings& settings);
    void setRowVisible(std::string_view key, bool isVisible);
    void offer(std::string_view key, const std::vector<Offer>& offers);
    void addPicker(std::string_view key, const std::function<void()>& open);

signals:
    /// Only the values that differ from their defaults.
    void edited(const strata::Settings& settings);

private:
    void rebuild(const std::vector<Parameter>& parameters);

    bool isInDialog_;
    Settings settings_;
    std::vector<ParameterRow*> rows_;
    QVBoxLayout* basic_;
    QVBoxLayout* advanced_;
    QToolButton* fold_;
};

}  // namespace strata
