#include "ui/panels/appearance_panel.h"

#include <QPushButton>
#include <QToolTip>
#include <QVBoxLayout>
#include <algorithm>

#include "core/scene/look/style_checks.h"
#include "ui/panels/column_choices.h"
#include "ui/panels/dialogs/style_dialogs.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/scrolling.h"
#include "ui/widgets/section.h"
#include "ui/workspace/window_terms.h"

namespace strata {
namespace {

/// A project may name a font that this machine lacks.
std::vector<std::string> fontChoices(const std::string& chosen) {
    static const std::vector<std::string> installed = fontFamilies();
    std::vector<std::string> names = installed;
    if (std::ranges::count(names, chosen) == 0) names.push_back(chosen);
    return names;
}

void present(Workspace& workspace, const std::string& section, ParameterForm& form) {
    const DocumentModel& document = workspace.document;
    const Style& style = document.state().style;
    const Settings settings = styleTable().write(style);
    std::vector<Parameter> parameters = styleTable().parameters();
    std::erase_if(parameters,
                  [&](const Parameter& parameter) { return parameter.section != section; });
    parameters = withColumnChoices(std::move(parameters),
                                   document.isOpen() ? document.dataset() : Dataset{}, settings);
    if (const auto font = std::ranges::find(parameters, "font", &Parameter::key);
        font != parameters.end()) {
        font->kind = Parameter::Kind::Choice;
        font->choices = fontChoices(style.font);
        for (const std::string& family : font->choices) font->choiceLabels[family] = family;
    }
    form.present(parameters, settings);
    for (const Parameter& parameter : parameters) {
        if (parameter.names == Naming::Expression)
            form.addPicker(parameter.key, [&workspace, &form, parameter] {
                askForCondition(workspace, form, parameter);
            });
    }
}

void take(const Settings& settings, DocumentModel& document, ParameterForm& form) {
    const Style& before = document.state().style;
    Style style = styleTable().read(settings);
    // Bounds and ranges belong to one column, so another column clears them.
    if (style.filterBy != before.filterBy) style.filterFrom = style.filterTo = "";
    if (style.colourBy != before.colourBy) style.colourRange = "";
    if (style.edgeColourBy != before.edgeColourBy) {
        style.edgeColourRange = "";
        style.edgeColour = Style{}.edgeColour;
    }
    Settings ranges;
    if (style.colourRange != before.colourRange) ranges["colour-range"];
    if (style.edgeColourRange != before.edgeColourRange) ranges["edge-colour-range"];
    try {
        checkStyle(style);
        if (!ranges.empty()) checkApplies(ranges, style, document.dataset());
    } catch (const UsageError& refusal) {
        return QToolTip::showText(QCursor::pos(), asToolTip(inWindowTerms(refusal.what())), &form);
    }
    document.setStyle(style);
}

QWidget* makeStyleSection(Workspace& workspace, const std::string& section) {
    DocumentModel& document = workspace.document;
    auto* form = new ParameterForm;
    QObject::connect(
        form, &ParameterForm::edited, &document,
        [&document, form](const Settings& settings) { take(settings, document, *form); });
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged})
        QObject::connect(&document, signal, form,
                         [&workspace, section, form] { present(workspace, section, *form); });
    present(workspace, section, *form);
    form->layout()->setContentsMargins(6, 0, 0, 6);

    const auto addButton = [&](const char* name, const QString& text, const QString& toolTip,
                               void (*ask)(Workspace&, QWidget&)) {
        auto* button = described(new QPushButton(text), name, text, toolTip);
        QObject::connect(button, &QPushButton::clicked, form,
                         [&workspace, form, ask] { ask(workspace, *form); });
        form->layout()->addWidget(button);
    };
    if (section == "Labels")
        addButton("labelChangesButton", QObject::tr("Changed labels and notes…"),
                  QObject::tr("List them, and take any back"), askForLabelChanges);
    if (section == "Figure")
        addButton("legendButton", QObject::tr("Legend's words and colours…"),
                  QObject::tr("Reword its entries, leave some out, or choose their colours"),
                  askForLegend);
    return form;
}

}  // namespace

QWidget* makeAppearancePanel(Workspace& workspace) {
    auto* panel = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(4, 2, 2, 2);
    column->setSpacing(0);
    std::string last;
    for (const Parameter& parameter : styleTable().parameters()) {
        if (parameter.section.empty() || parameter.section == last) continue;
        column->addWidget(makeSection(parameter.section.c_str(),
                                      makeStyleSection(workspace, parameter.section),
                                      last.empty()));
        last = parameter.section;
    }
    column->addStretch();
    return scrolling(panel);
}

}  // namespace strata
