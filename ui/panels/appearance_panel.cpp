#include "ui/panels/appearance_panel.h"

#include <QToolTip>
#include <QVBoxLayout>
#include <algorithm>

#include "core/metrics/vertex_measures.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/scrolling.h"

namespace strata {
namespace {

/// None, the measures, and the graph's own attributes. The list stays the same when a measure is
/// computed, so that the form is not rebuilt under a person's hands.
std::vector<std::string> attributeChoices(const DocumentModel& document, bool needsAmounts) {
    std::vector<std::string> names{""};
    for (const Attribute& attribute : document.isOpen() ? std::span(document.dataset().attributes)
                                                        : std::span<const Attribute>()) {
        if (!isMeasureName(attribute.name) && (!needsAmounts || attribute.numbers() != nullptr))
            names.push_back(attribute.name);
    }
    for (const VertexMeasure& measure : vertexMeasures()) {
        if (!needsAmounts || !measure.isCategory) names.push_back(measure.name);
    }
    return names;
}

std::vector<std::string> edgeColumnChoices(const DocumentModel& document, bool needsAmounts) {
    std::vector<std::string> names{""};
    if (!document.isOpen()) return names;
    const Dataset& dataset = document.dataset();
    if (dataset.hasWeights()) names.push_back(dataset.edgeColumnNames().front());
    for (const Attribute& column : dataset.edgeAttributes) {
        if (!needsAmounts || column.numbers() != nullptr) names.push_back(column.name);
    }
    const Style& style = document.state().style;  // "weight" may stand for the column's own name
    if (const std::string& chosen = needsAmounts ? style.edgeWidthBy : style.edgeColourBy;
        std::ranges::count(names, chosen) == 0)
        names.push_back(chosen);
    return names;
}

/// A project may name a font that this machine lacks.
std::vector<std::string> fontChoices(const std::string& chosen) {
    static const std::vector<std::string> installed = fontFamilies();
    std::vector<std::string> names = installed;
    if (std::ranges::count(names, chosen) == 0) names.push_back(chosen);
    return names;
}

void present(const DocumentModel& document, ParameterForm& form) {
    const Style& style = document.state().style;
    std::vector<Parameter> parameters = styleTable().parameters();
    const Attribute* filtered =
        document.isOpen() ? document.dataset().attribute(style.filterBy) : nullptr;
    const bool filtersText = filtered != nullptr && filtered->texts() != nullptr;
    for (Parameter& parameter : parameters) {
        if (parameter.key == "font") {
            parameter.kind = Parameter::Kind::Choice;
            parameter.choices = fontChoices(style.font);
        }
        if (!parameter.key.ends_with("-by")) continue;
        parameter.kind = Parameter::Kind::Choice;
        parameter.choices = parameter.key.starts_with("edge-")
                                ? edgeColumnChoices(document, parameter.key == "edge-width-by")
                                : attributeChoices(document, parameter.key == "size-by");
    }
    form.present(parameters, styleTable().write(style));
    form.setRowVisible("colour-scale", !style.colourBy.empty());
    for (const char* key : timeKeys) form.setRowVisible(key, false);  // the timeline has them
    for (const char* key : {"edge-colour-by", "edge-width-by"})
        form.setRowVisible(key, document.isOpen() && !document.dataset().edgeColumnNames().empty());
    form.setRowVisible("filter-from", !style.filterBy.empty());
    form.setRowVisible("filter-to", !style.filterBy.empty() && !filtersText);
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
