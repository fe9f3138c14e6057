#include "core/document/measuring.h"

#include "core/metrics/vertex_measures.h"

namespace strata {
namespace {

TimeSpan spanToMeasure(const Document& document) {
    return document.style.span().isLimited() ? document.style.span() : TimeSpan{};
}

}  // namespace

void provideColumn(Document& document, const std::string& name, const Progress& progress) {
    renewMeasures(document, progress);
    if (document.dataset.attribute(name) != nullptr) return;
    Dataset present = during(document.dataset, document.measuredSpan, progress);
    progress.note(provideAttribute(present, name, progress));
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
    return document.measuredSpan != spanToMeasure(document) && !document.dataset.measures().empty();
}

void renewMeasures(Document& document, const Progress& progress) {
    if (hasStaleMeasures(document)) {
        Dataset present = during(document.dataset, spanToMeasure(document), progress);
        present.forgetMeasures();
        for (Attribute& column : document.dataset.attributes) {
            if (column.origin != Origin::Computed || !isMeasureName(column.name)) continue;
            progress.note(provideAttribute(present, column.name, progress));
            column = *present.attribute(column.name);
        }
    }
    document.measuredSpan = spanToMeasure(document);
}

void provideMeasures(Document& document, const Progress& progress) {
    renewMeasures(document, progress);
    for (const std::string& name : missingMeasures(document))
        provideColumn(document, name, progress);
}

Dataset datasetInSpan(const Document& document, const Progress& progress) {
    Dataset present = during(document.dataset, document.style.span(), progress);
    present.attributes = document.dataset.attributes;
    return present;
}

}  // namespace strata
