#pragma once

#include <QDialog>

#include "ui/workspace/workspace.h"

class QLabel;

namespace strata {

class ParameterForm;

/// Asks for the settings of an edit. It stays open, with the reason, while the edit is refused.
class EditDialog : public QDialog {
    Q_OBJECT

public:
    /// Gets a setting for every parameter. May throw UsageError.
    using MakeEdit = std::function<Edit(const Settings&)>;

    /// The dialog deletes itself once it is closed, and closes if the graph changes.
    EditDialog(Workspace& workspace, QWidget& parent, const QString& title,
               std::vector<Parameter> parameters, Settings settings, MakeEdit makeEdit);

    /// Gives a text field a menu of likely values.
    void offer(std::string_view key, std::span<const std::string> values);
    /// A line of help under the form.
    void explain(const QString& text);

    void accept() override;

private:
    void refuse(const Error& error);

    Workspace& workspace_;
    std::vector<Parameter> parameters_;
    Settings settings_;
    MakeEdit makeEdit_;
    ParameterForm* form_;
    QLabel* help_;
    QLabel* refusal_;
    bool isWaiting_ = false;
};

Parameter textParameter(ParameterText text);

/// Asks for those settings of a kind of step that `fixed` does not give, and appends the step.
EditDialog& askForStep(Workspace& workspace, QWidget& parent, const QString& title,
                       const char* kind, const Settings& fixed, Settings suggested = {},
                       std::function<Edit(Step)> editOf = stepEdit);

}  // namespace strata
