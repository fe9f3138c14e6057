#include "ui/widgets/parameter_row.h"

#include <QCheckBox>
#include <QColorDialog>
#include <QComboBox>
#include <QGridLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QShortcut>
#include <QSlider>
#include <QStandardItemModel>
#include <QStyle>
#include <QToolButton>
#include <QToolTip>
#include <QWheelEvent>
#include <cmath>

#include "core/support/error.h"
#include "core/support/text.h"
#include "ui/widgets/plain_text.h"

namespace strata {
namespace {

constexpr int sliderSteps = 200;

/// Lets the wheel scroll the panel, and not change whichever control passes under the pointer.
template <class Control>
class Unscrollable : public Control {
public:
    Unscrollable() { this->setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override {
        if (this->hasFocus()) return Control::wheelEvent(event);
        event->ignore();
    }
};

void addHeading(QComboBox& box, const QString& title) {
    auto* item = new QStandardItem(title);
    item->setFlags(Qt::NoItemFlags);
    QFont font = box.font();
    font.setBold(true);
    item->setFont(font);
    static_cast<QStandardItemModel*>(box.model())->appendRow(item);
}

/// A logarithmic slider cannot reach 0, so it starts here and its first step is 0.
double lowEndOf(const Parameter& parameter) {
    if (parameter.range.minimum > 0) return parameter.range.minimum;
    return parameter.kind == Parameter::Kind::Integer ? 1 : parameter.range.maximum / 1e6;
}

}  // namespace

ParameterRow::ParameterRow(Parameter parameter, bool isInDialog)
    : parameter_(std::move(parameter)), reset_(new QToolButton) {
    const QString label = parameter_.label.c_str();
    setToolTip("<p>" + QString::fromStdString(parameter_.help).toHtmlEscaped() + "</p>");
    QWidget* control = makeControl();
    control->setObjectName(parameter_.key.c_str());
    control->setAccessibleName(label);
    reset_->setObjectName((parameter_.key + "-reset").c_str());
    reset_->setText(QStringLiteral("↺"));
    reset_->setAccessibleName(tr("Reset %1").arg(label));
    reset_->setToolTip(tr("Back to the default"));
    reset_->setAutoRaise(true);
    reset_->setFixedSize(20, 20);
    QSizePolicy keepsRoom = reset_->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    reset_->setSizePolicy(keepsRoom);
    connect(reset_, &QToolButton::clicked, this, [this] { emit edited(parameter_.defaultValue); });

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(3);
    grid->setVerticalSpacing(0);
    if (flag_ == nullptr) grid->addWidget(new QLabel(label), 0, 0);
    grid->addWidget(control, 0, flag_ == nullptr ? 1 : 0, 1, flag_ == nullptr ? 1 : 2);
    grid->addWidget(reset_, 0, 2);
    grid->setColumnStretch(0, 1);
    if (flag_ == nullptr && slider_ == nullptr) {  // it grows with the panel, not with its text
        control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        control->setMinimumWidth(120);
        grid->setColumnStretch(1, isInDialog ? 4 : 1);
    }
    if (isInDialog) {
        reset_->setFixedWidth(0);
        reset_->setEnabled(false);
    }
    if (slider_ != nullptr) grid->addWidget(slider_, 1, 0, 1, 2);
    showValue(parameter_.defaultValue);
}

/// The words that the parameter has labels for, and last any one colour.
QWidget* ParameterRow::makeColourChoice() {
    choice_ = new Unscrollable<QComboBox>;
    for (const auto& [value, label] : parameter_.choiceLabels)
        choice_->addItem(label.c_str(), value.c_str());
    choice_->addItem(tr("One colour…"));
    connect(choice_, &QComboBox::activated, this, [this] {
        if (choice_->currentData().isValid())
            return emit edited(choice_->currentData().toString().toStdString());
        const QColor present(value_.c_str());
        auto* dialog = new QColorDialog(present.isValid() ? present : QColor(Qt::gray), this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QColorDialog::colorSelected, this,
                [this](const QColor& colour) { emit edited(colour.name().toStdString()); });
        connect(dialog, &QDialog::rejected, this, &ParameterRow::showColour);
        dialog->open();
    });
    return choice_;
}

void ParameterRow::showColour() {
    const int word = choice_->findData(QString::fromStdString(value_));
    QPixmap swatch(12, 12);
    swatch.fill(QColor(value_.c_str()));
    choice_->setItemIcon(choice_->count() - 1, word < 0 ? QIcon(swatch) : QIcon());
    choice_->setCurrentIndex(word < 0 ? choice_->count() - 1 : word);
}

/// Emits a value once both ends are filled in, and an empty one once both are empty.
QWidget* ParameterRow::makeInterval() {
    auto* both = new QWidget;
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (std::size_t end = 0; end < ends_.size(); ++end) {
        QLineEdit* field = ends_.at(end) = new QLineEdit;
        field->setObjectName((parameter_.key + (end == 0 ? "-low" : "-high")).c_str());
        field->setPlaceholderText(end == 0 ? tr("Low") : tr("High"));
        field->setAccessibleName(field->placeholderText());
        row->addWidget(field);
        connect(field, &QLineEdit::editingFinished, this, [this] {
            const auto textOf = [](const QLineEdit* own) {
                return own->text().trimmed().replace(u',', u'.');
            };
            const QString low = textOf(ends_[0]);
            const QString high = textOf(ends_[1]);
            if (low.isEmpty() == high.isEmpty())
                emit edited(low.isEmpty() ? "" : (low + u',' + high).toStdString());
        });
    }
    return both;
}

QWidget* ParameterRow::makeControl() {
    if (parameter_.names == Naming::Colour) return makeColourChoice();
    if (parameter_.names == Naming::Interval) return makeInterval();
    if (parameter_.kind == Parameter::Kind::Flag) {
        flag_ = new QCheckBox(parameter_.label.c_str());
        connect(flag_, &QCheckBox::clicked, this,
                [this](bool isOn) { emit edited(parameter_.format(isOn ? 1 : 0)); });
        return flag_;
    }
    if (parameter_.kind == Parameter::Kind::Choice) {
        choice_ = new Unscrollable<QComboBox>;
        for (std::size_t index = 0; const std::string& choice : parameter_.choices) {
            if (const auto heading = parameter_.headings.find(index++);
                heading != parameter_.headings.end())
                addHeading(*choice_, QString::fromStdString(heading->second));
            choice_->addItem(QString::fromStdString(parameter_.labelOf(choice)),
                             QString::fromStdString(choice));
        }
        connect(choice_, &QComboBox::currentIndexChanged, this, [this] {
            if (choice_->currentData().isValid())
                emit edited(choice_->currentData().toString().toStdString());
        });
        return choice_;
    }
    typed_ = new QLineEdit;
    connect(typed_, &QLineEdit::editingFinished, this, &ParameterRow::acceptTyped);
    if (parameter_.choiceLabels.contains(""))
        typed_->setPlaceholderText(parameter_.labelOf("").c_str());
    if (parameter_.kind == Parameter::Kind::Text) return typed_;
    typed_->setAlignment(Qt::AlignRight);
    typed_->setFixedWidth(62);
    slider_ = new Unscrollable<QSlider>;
    slider_->setObjectName((parameter_.key + "-slider").c_str());
    slider_->setAccessibleName(parameter_.label.c_str());
    slider_->setOrientation(Qt::Horizontal);
    slider_->setRange(0, sliderSteps);
    connect(slider_, &QSlider::valueChanged, this, [this](int position) {
        if (const std::string value = parameter_.format(valueAt(position)); value != value_)
            emit edited(value);
    });
    return typed_;
}

void ParameterRow::offer(const std::vector<Offer>& offers) {
    if (offers_ == nullptr) {
        offers_ = new QMenu(this);
        QAction* open = typed_->addAction(style()->standardIcon(QStyle::SP_TitleBarUnshadeButton),
                                          QLineEdit::TrailingPosition);
        open->setText(tr("Choose"));
        open->setShortcut(Qt::Key_Down);
        open->setShortcutContext(Qt::WidgetShortcut);
        connect(open, &QAction::triggered, this,
                [this] { offers_->popup(typed_->mapToGlobal(typed_->rect().bottomLeft())); });
    }
    offers_->clear();
    for (const Offer& offer : offers)
        offers_->addAction(asButtonText(offer.text), this,
                           [this, value = offer.value] { emit edited(value); });
}

void ParameterRow::addPicker(const std::function<void()>& open) {
    if (!typed_->actions().isEmpty()) return;
    QAction* action = typed_->addAction(style()->standardIcon(QStyle::SP_FileDialogListView),
                                        QLineEdit::TrailingPosition);

    action->setText(tr("Choose…"));
    connect(action, &QAction::triggered, this, open);
    new QShortcut(Qt::Key_Down, typed_, this, open, Qt::WidgetShortcut);
}

void ParameterRow::acceptTyped() {
    std::string text = typed_->text().toStdString();
    if (text == value_) return;
    if (parameter_.kind == Parameter::Kind::Text) return emit edited(text);
    try {
        std::ranges::replace(text, ',', '.');
        const double value = parameter_.parse(text);
        typed_->setText(parameter_.format(value).c_str());
        emit edited(parameter_.format(value));
    } catch (const UsageError& refusal) {
        QToolTip::showText(typed_->mapToGlobal(typed_->rect().bottomLeft()),
                           asToolTip(refusal.what()), typed_);
        typed_->setText(QString::fromStdString(value_));
    }
}

double ParameterRow::valueAt(int position) const {
    const Range& range = parameter_.range;
    const double share = static_cast<double>(position) / sliderSteps;
    const double low = lowEndOf(parameter_);
    const double exact = range.logarithmic && position > 0
                             ? low * std::pow(range.maximum / low, share)
                             : std::lerp(range.minimum, range.maximum, share);
    const double tidy = QString::number(exact, 'g', 3).toDouble();
    return position == sliderSteps
               ? range.maximum
               : std::clamp(parameter_.kind == Parameter::Kind::Integer ? std::round(tidy) : tidy,
                            range.minimum, range.maximum);
}

int ParameterRow::positionOf(double value) const {
    const Range& range = parameter_.range;
    const double low = lowEndOf(parameter_);
    const double share = range.logarithmic
                             ? std::log(std::max(value, low) / low) / std::log(range.maximum / low)
                             : (value - range.minimum) / (range.maximum - range.minimum);
    return share > 0 ? qRound(std::min(share, 1.0) * sliderSteps) : 0;
}

void ParameterRow::showValue(const std::string& value) {
    const bool isNew = std::exchange(value_, value) != value;
    reset_->setVisible(value != parameter_.defaultValue);
    if (flag_ != nullptr) flag_->setChecked(parameter_.parse(value) != 0);
    for (std::size_t end = 0; end < ends_.size() && ends_[0] != nullptr && isNew; ++end) {
        const auto section = static_cast<qsizetype>(end);
        ends_.at(end)->setText(QString::fromStdString(value).section(u',', section, section));
    }
    if (parameter_.names == Naming::Colour) {
        showColour();
    } else if (choice_ != nullptr) {
        const QSignalBlocker quiet(choice_);
        choice_->setCurrentIndex(choice_->findData(QString::fromStdString(value)));
    }
    if (typed_ != nullptr && isNew) typed_->setText(QString::fromStdString(value));
    const double number = parameter_.numberIn(value).value_or(0);
    if (slider_ != nullptr && valueAt(slider_->value()) != number) {
        const QSignalBlocker quiet(slider_);
        slider_->setValue(positionOf(number));
    }
}

}  // namespace strata
