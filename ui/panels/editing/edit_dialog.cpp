#include "ui/panels/editing/edit_dialog.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QVBoxLayout>

#include "ui/widgets/parameter_form.h"
#include "ui/workspace/window_terms.h"

namespace strata {

EditDialog::EditDialog(Workspace& workspace, QWidget& parent, const QString& title,
                       std::vector<Parameter> parameters, Settings settings, MakeEdit makeEdit)
    : QDialog(parent.window()),
      workspace_(workspace),
      parameters_(std::move(parameters)),
      settings_(std::move(settings)),
      makeEdit_(std::move(makeEdit)),
      form_(new ParameterForm(true)),
      help_(new QLabel),
      refusal_(new QLabel) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(520);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* column = new QVBoxLayout(this);
    column->addWidget(form_);
    for (QLabel* label : {help_, refusal_}) {
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
        column->addWidget(label);
        label->hide();
    }
    column->addStretch();
    column->addWidget(buttons);
    help_->setForegroundRole(QPalette::PlaceholderText);
    refusal_->setObjectName("refusal");
    refusal_->setStyleSheet("color: #d7443b");
    connect(buttons, &QDialogButtonBox::accepted, this, &EditDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(form_, &ParameterForm::edited, this,
            [this](const Settings& edited) { form_->present(parameters_, settings_ = edited); });
    connect(&workspace.document, &DocumentModel::graphChanged, this, [this] {
        if (!isWaiting_) reject();
    });
    form_->present(parameters_, settings_);
    if (auto* first = form_->findChild<QLineEdit*>()) {
        first->setFocus();
        first->selectAll();
    }
    open();
}

void EditDialog::offer(std::string_view key, std::span<const std::string> values) {
    std::vector<Offer> offers;
    for (const std::string& value : values) offers.push_back({toQt(oneLine(value)), value});
    if (!offers.empty()) form_->offer(key, offers);
}

void EditDialog::explain(const QString& text) {
    help_->setText(text);
    help_->show();
}

void EditDialog::accept() {
    if (isWaiting_ && workspace_.editor.isBusy()) return;
    Settings settings = settings_;
    for (const Parameter& parameter : parameters_)
        settings.emplace(parameter.key, parameter.defaultValue);
    try {
        Edit edit = makeEdit_(settings);
        const QPointer self(this);
        edit.whenDone = [self, then = edit.whenDone](const Document& before) {
            if (self) self->done(Accepted);
            if (then) then(before);
        };
        edit.whenRefused = [self, &activity = workspace_.activity](const Error& error) {
            if (self) return self->refuse(error);
            emit activity.failed(toQt(error.what()));
        };
        isWaiting_ = true;
        workspace_.editor.submit(std::move(edit));
    } catch (const UsageError& error) {
        refuse(error);
    }
}

void EditDialog::refuse(const Error& error) {
    isWaiting_ = false;
    refusal_->setText(inWindowTerms(toQt(error.what())).left(400));
    refusal_->show();
    adjustSize();
}

Parameter textParameter(ParameterText text) {
    return {std::move(text), Parameter::Kind::Text, {}, {}, {}};
}

EditDialog& askForStep(Workspace& workspace, QWidget& parent, const QString& title,
                       const char* kind, const Settings& fixed, Settings suggested,
                       std::function<Edit(Step)> editOf) {
    std::vector<Parameter> parameters = findStepKind(kind)->parameters;
    std::erase_if(parameters,
                  [&](const Parameter& parameter) { return fixed.contains(parameter.key); });
    return *new EditDialog(workspace, parent, title, std::move(parameters), std::move(suggested),
                           [kind, fixed, editOf = std::move(editOf)](Settings settings) {
                               settings.insert(fixed.begin(), fixed.end());
                               return editOf(stepOf(kind, std::move(settings)));
                           });
}

}  // namespace strata
