#include "core/document/document.h"

#include <atomic>

#include "core/hierarchy/coarsening.h"
#include "core/layout/method.h"

namespace strata {

Document Document::of(Dataset dataset, SourceFile file, Settings settings) {
    Document document;
    document.source.dataset = dataset;
    document.source.file = std::move(file);
    document.source.settings = std::move(settings);
    document.style.nameBy = dataset.textColumn;
    document.dataset = std::move(dataset);
    document.source.dataset.forgetMeasures();
    document.source.dataset.hierarchy = nullptr;
    document.source.dataset.groupRequest = {};
    return document;
}

bool Document::isFiltered() const {
    return std::ranges::any_of(
        steps, [](const Step& step) { return step.report.changesGraph && leavesOut(step); });
}

bool Document::inheritsLevels() const {
    return dataset.hierarchy && dataset.hierarchy->grouping().origin != Grouping::Origin::Detected;
}

bool Document::adoptLevels() {
    if (!snapshot.hierarchy || snapshot.hierarchy == dataset.hierarchy ||
        snapshot.hierarchy->grouping().origin != Grouping::Origin::Subtrees)
        return false;
    dataset.setHierarchy(snapshot.hierarchy);
    return true;
}

void Document::switchMethod(const std::string& method) {
    if (!request.settings.empty())
        otherSettings[findMethod(request.method).name] = std::move(request.settings);
    request.method = findMethod(method).name;
    const auto kept = otherSettings.extract(request.method);
    request.settings = kept ? kept.mapped() : Settings{};
}

LayoutRequest Document::informed(LayoutRequest asked, const Progress& progress) const {
    asked.hierarchy = hierarchyToLayOut(dataset, progress);
    asked.dataset = std::make_shared<const Dataset>(dataset);
    asked.labelColumn = style.labelBy;
    return asked;
}

void Document::beginLineage(std::string owner) {
    static std::atomic<int> last = 0;
    scaleOwner = std::move(owner);
    lineage = ++last;
}

}  // namespace strata
