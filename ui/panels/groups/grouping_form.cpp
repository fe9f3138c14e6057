#include "ui/panels/groups/grouping_form.h"

#include <QLabel>
#include <QVBoxLayout>

#include "core/document/regrouping.h"
#include "core/hierarchy/groups.h"
#include "core/support/text.h"
#include "ui/panels/groups/group_commands.h"
#include "ui/widgets/parameter_form.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

constexpr const char* resolutionKey = "resolution";

std::string keyOfGroupColumn(std::size_t index) {
    return index == 0 ? "group-by" : "group-by-" + std::to_string(index + 1);
}

std::vector<std::string> groupColumnChoices(const Dataset& dataset) {
    std::vector<std::string> names{""};
    for (const Attribute& column : dataset.attributes) {
        if (column.origin != Origin::Computed) names.push_back(column.name);
    }
    const bool hasPathsAsIds =
        dataset.graph->vertexCount() > 0 && dataset.ids[0].find('/') != std::string::npos;
    if (hasPathsAsIds && dataset.attribute("id") == nullptr) names.emplace_back("id");
    for (const std::string& chosen : dataset.groupRequest.columns) {
        if (std::ranges::count(names, chosen) == 0) names.push_back(chosen);
    }
    return names;
}

}  // namespace

GroupingForm::GroupingForm(Workspace& workspace)
    : workspace_(workspace), form_(new ParameterForm), figures_(new QLabel) {
    figures_->setObjectName("groupFigures");
    figures_->setWordWrap(true);
    figures_->setToolTip(
        tr("The modularity is the share of the weight inside the groups, less what chance would "
           "give"));
    auto* column = new QVBoxLayout(this);
    column->addWidget(form_);
    column->addWidget(figures_);
    connect(form_, &ParameterForm::edited, this, &GroupingForm::submit);
    connect(&workspace.document, &DocumentModel::datasetChanged, this, &GroupingForm::present);
    connect(&workspace.document, &DocumentModel::snapshotChanged, this, &GroupingForm::showFigures);
    present();
}

void GroupingForm::present() {
    if (workspace_.editor.isBusy()) return;  // or a slider would jump back under the mouse
    const Dataset& dataset = workspace_.document.dataset();
    const GroupRequest& request = dataset.groupRequest;
    std::vector<Parameter> parameters;
    Settings settings;
    for (std::size_t i = 0; i <= request.columns.size(); ++i) {
        parameters.push_back({{keyOfGroupColumn(i), i == 0 ? "Group by" : "Then by",
                               i == 0 ? "A column whose values are the groups of the map. Values "
                                        "such as a/b/c nest. Otherwise Strata finds communities."
                                      : "A column that divides those groups further."},
                              Parameter::Kind::Choice,
                              "",
                              {},
                              groupColumnChoices(dataset)});
        parameters.back().names = Naming::VertexColumn;
        if (i == 0) parameters.back().choiceLabels = {{"", "Communities"}};
        if (i < request.columns.size()) settings[keyOfGroupColumn(i)] = request.columns[i];
    }
    parameters.push_back({{resolutionKey, "Resolution",
                           "Above 1 gives more and smaller communities, and below 1 fewer."},
                          Parameter::Kind::Real,
                          "1",
                          resolutionRange,
                          {}});
    if (request.resolution != 1) settings[resolutionKey] = exactText(request.resolution);
    form_->present(parameters, settings);
    form_->setRowVisible(resolutionKey, request.columns.empty());
}

void GroupingForm::showFigures() {
    const std::shared_ptr<const Hierarchy>& hierarchy = workspace_.document.snapshot().hierarchy;
    if (!hierarchy) return figures_->clear();
    if (std::exchange(measured_, hierarchy).lock() == hierarchy && !figures_->text().isEmpty())
        return;
    if (hierarchy->grouping().kind == Grouping::Kind::None)
        return figures_->setText(tr("No communities: the best are no better than chance"));
    figures_->setText(tr("%1, modularity %2")
                          .arg(toQt(countOnLevel(*hierarchy, hierarchy->groupLevel())))
                          .arg(modularityOfGroups(*hierarchy), 0, 'f', 3));
}

void GroupingForm::submit(const Settings& settings) {
    GroupRequest request;
    while (settings.contains(keyOfGroupColumn(request.columns.size())))
        request.columns.push_back(settings.at(keyOfGroupColumn(request.columns.size())));
    if (settings.contains(resolutionKey))
        request.resolution = parseNumber<double>(settings.at(resolutionKey)).value_or(1);
    Edit edit = groupingEdit(request);
    if (request.columns == workspace_.document.dataset().groupRequest.columns) {
        edit.name = tr("Resolution");
        edit.gesture = SIZE_MAX;  // no step has this serial
    }
    edit.whenRefused = [this](const Error& error) {
        emit workspace_.activity.failed(toQt(error.what()));
        present();
    };
    workspace_.editor.submit(std::move(edit));
}

}  // namespace strata
