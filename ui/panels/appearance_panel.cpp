#include "ui/panels/appearance_panel.h"

#include <QToolTip>
#include <QVBoxLayout>
#include <algorithm>

#include "core/scene/look/style_checks.h"
#include "ui/panels/column_choices.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/scrolling.h"

namespace strata {
namespace {

/// A project may name a font that this machine lacks.
std::vector<std::string> fontChoices(const std::string& chosen) {
    static const std::vector<std::string> installed = fontFamilies();
    std::vector<std::string> names = installed;
    if (std::ranges::count(names, chosen) == 0) names.push_back(chosen);
    return names;
}

void present(const DocumentModel& document, ParameterForm& form) {
    const Style& style = document.state().style;
    const Settings settings = styleTable().write(style);
    std::vector<Parameter> parameters = withColumnChoices(
        styleTable().parameters(), document.isOpen() ? document.dataset() : Dataset{}, settings);
    Parameter& font = *std::ranges::find(parameters, "font", &Parameter::key);
    font.kind = Parameter::Kind::Choice;
    font.choices = fontChoices(style.font);
    form.present(parameters, settings);
    for (const char* key : timeKeys) form.setRowVisible(key, false);  // the timeline has them
}

}  // namespace

QWidget* makeAppearancePanel(DocumentModel& document) {
    auto* form = new ParameterForm;
    QObject::connect(
        form, &ParameterForm::edited, &document, [&document, form](const Settings& settings) {
            Style style = styleTable().read(settings);
            try {
                checkStyle(style);
            } catch (const UsageError& refusal) {
                return QToolTip::showText(QCursor::pos(), asToolTip(refusal.what()), form);
            }
            if (style.filterBy != document.state().style.filterBy)
                style.filterFrom = style.filterTo = "";
            document.setStyle(style);
        });
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged}) {
        QObject::connect(&document, signal, form, [&document, form] { present(document, *form); });
    }
    present(document, *form);
    auto* panel = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->addWidget(form);
    column->addStretch();
    return scrolling(panel);
}

}  // namespace strata
