#include "ui/widgets/parameter_form.h"

#include <QToolButton>
#include <QVBoxLayout>

namespace strata {

ParameterForm::ParameterForm(bool isInDialog)
    : isInDialog_(isInDialog),
      basic_(new QVBoxLayout),
      advanced_(new QVBoxLayout),
      fold_(new QToolButton) {
    auto* folded = new QWidget;
    folded->setLayout(advanced_);
    folded->hide();
    fold_->setText(tr("Advanced"));
    fold_->setToolTip(tr("Show or hide the rarely needed settings"));
    fold_->setArrowType(Qt::RightArrow);
    fold_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    fold_->setIconSize({10, 10});
    fold_->setAutoRaise(true);
    connect(fold_, &QToolButton::clicked, this, [this, folded] {
        fold_->setArrowType(folded->isHidden() ? Qt::DownArrow : Qt::RightArrow);
        folded->setVisible(folded->isHidden());
    });
    auto* column = new QVBoxLayout(this);
    for (QVBoxLayout* each : {column, basic_, advanced_}) {
        each->setContentsMargins({});
        each->setSpacing(4);
    }
    column->addLayout(basic_);
    column->addWidget(fold_);
    column->addWidget(folded);
}

void ParameterForm::present(const std::vector<Parameter>& parameters, const Settings& settings) {
    const auto isSame = [](const Parameter& wanted, const ParameterRow* row) {
        const Parameter& shown = row->parameter();
        return wanted.key == shown.key && wanted.defaultValue == shown.defaultValue &&
               wanted.choices == shown.choices && wanted.range.maximum == shown.range.maximum &&
               wanted.advanced == shown.advanced;
    };
    if (!std::ranges::equal(parameters, rows_, isSame)) rebuild(parameters);
    settings_ = settings;
    for (ParameterRow* row : rows_) {
        const auto found = settings_.find(row->parameter().key);
        row->showValue(found == settings_.end() ? row->parameter().defaultValue : found->second);
        row->setVisible(row->parameter().appliesWith(settings_));
    }
}

void ParameterForm::rebuild(const std::vector<Parameter>& parameters) {
    for (ParameterRow* row : std::exchange(rows_, {})) {
        row->disconnect(this);
        row->hide();
        row->setParent(nullptr);
        row->deleteLater();  // its own signal may have led here
    }
    for (const Parameter& parameter : parameters) {
        ParameterRow* row = rows_.emplace_back(new ParameterRow(parameter, isInDialog_));
        (parameter.advanced ? advanced_ : basic_)->addWidget(row);
        connect(row, &ParameterRow::edited, this, [this, row](const std::string& value) {
            Settings settings = settings_;
            settings[row->parameter().key] = value;
            if (value == row->parameter().defaultValue) settings.erase(row->parameter().key);
            emit edited(settings);
        });
    }
    fold_->setVisible(std::ranges::any_of(parameters, &Parameter::advanced));
}

void ParameterForm::setRowVisible(std::string_view key, bool isVisible) {
    for (ParameterRow* row : rows_) {
        if (row->parameter().key == key) row->setVisible(isVisible);
    }
}

void ParameterForm::offer(std::string_view key, const std::vector<Offer>& offers) {
    for (ParameterRow* row : rows_) {
        if (row->parameter().key == key) row->offer(offers);
    }
}

void ParameterForm::addPicker(std::string_view key, const std::function<void()>& open) {
    for (ParameterRow* row : rows_) {
        if (row->parameter().key == key) row->addPicker(open);
    }
}

}  // namespace strata
