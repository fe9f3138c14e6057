#include "core/document/measuring.h"

#include "core/document/group_tables.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/metrics/vertex_measures.h"

namespace strata {
namespace {

TimeSpan spanToMeasure(const Document& document) {
    return document.style.span().isLimited() ? document.style.span() : TimeSpan{};
}

bool hasStaleNames(const Document& document) {
    const Attribute* names = document.dataset.attribute(groupNameMeasure);
    return names != nullptr && names->origin == Origin::Computed &&
           document.measuredNaming != document.style.naming();
}

void provideMeasure(Dataset& dataset, const std::string& name, const Style& style,
                    const Progress& progress) {
    if (name == groupNameMeasure) return provideGroupNames(dataset, style, progress);
    progress.note(provideAttribute(dataset, name, progress));
}

}  // namespace

void provideGroupNames(Dataset& dataset, const Style& style, const Progress& progress) {
    if (dataset.attribute(groupNameMeasure) != nullptr) return;
    const std::shared_ptr<const Hierarchy> hierarchy = hierarchyOf(dataset, progress);
    const bool hasNames = hierarchy->grouping().kind != Grouping::Kind::None;
    const std::vector<std::string> names =
        hasNames ? distinctNames({dataset, hierarchy, style, progress}, *hierarchy,
                                 hierarchy->groupLevel())
                 : std::vector<std::string>();
    Attribute::Texts texts;
    for (const Vertex group : groupsOf(*hierarchy))
        texts.push_back(hasNames ? names[group] : std::to_string(group + 1));
    Attribute& column = dataset.attributes.emplace_back(groupNameMeasure, texts);
    column.role = Role::Class;
    column.origin = Origin::Computed;
}

void provideColumn(Document& document, const std::string& name, const Progress& progress) {
    renewMeasures(document, progress);
    if (document.dataset.attribute(name) != nullptr) return;
    Dataset present = during(document.dataset, document.measuredSpan, progress);
    provideMeasure(present, name, document.style, progress);
    document.dataset.attributes.push_back(*present.attribute(name));
}

std::vector<std::string> missingMeasures(const Document& document) {
    std::vector<std::string> names = document.measures;
    std::ranges::copy(document.style.attributes(), std::back_inserter(names));
    std::erase_if(names, [&](const std::string& name) {
        return !isMeasureName(name) || document.dataset.attribute(name) != nullptr;
    });
    return names;
}

bool hasStaleMeasures(const Document& document) {
    return hasStaleNames(document) || (document.measuredSpan != spanToMeasure(document) &&
                                       !document.dataset.measures().empty());
}

void renewMeasures(Document& document, const Progress& progress) {
    if (hasStaleMeasures(document)) {
        Dataset present = during(document.dataset, spanToMeasure(document), progress);
        present.forgetMeasures();
        for (Attribute& column : document.dataset.attributes) {
            if (column.origin != Origin::Computed || !isMeasureName(column.name)) continue;
            if (document.measuredSpan == spanToMeasure(document) && column.name != groupNameMeasure)
                continue;
            provideMeasure(present, column.name, document.style, progress);
            column = *present.attribute(column.name);
        }
    }
    document.measuredSpan = spanToMeasure(document);
    document.measuredNaming = document.style.naming();
}

void provideMeasures(Document& document, const Progress& progress) {
    renewMeasures(document, progress);
    for (const std::string& name : missingMeasures(document))
        provideColumn(document, name, progress);
}

std::string dropUnusableSpan(Document& document) {
    try {
        checkSpan(document.style.span(), document.dataset);
        return {};
    } catch (const UsageError& fault) {
        document.style.timeBy = document.style.timeFrom = document.style.timeTo = "";
        return std::string("all time is shown, since ") + fault.what();
    }
}

Dataset datasetInSpan(const Document& document, const Progress& progress) {
    Dataset present = during(document.dataset, document.style.span(), progress);
    present.attributes = document.dataset.attributes;
    return present;
}

}  // namespace strata
