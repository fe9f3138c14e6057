#include "core/document/projects/project_file.h"
#include "core/document/projects/project_graph.h"
#include "core/document/projects/project_layout.h"
#include "core/document/projects/project_steps.h"
#include "core/document/projects/project_views.h"
#include "core/layout/method.h"

namespace strata {
namespace {

Json addSource(ZipWriter& zip, const Document& document, const ProjectFolder& folder) {
    const GraphSource& source = document.source;
    Json object{{"path", folder.stored(source.file.path)}, {"settings", source.settings}};
    if (document.steps.empty()) return object;
    object["shares_edges"] = sharesEdges(source.dataset, document.dataset);
    object.update(
        addGraph(zip, "source/", source.dataset, !sharesEdges(source.dataset, document.dataset)));
    return object;
}

Json addWholeLayout(ZipWriter& zip, const Document& document, const Progress& progress) {
    const Placement& whole = *document.wholeLayout;
    Dataset graph = whole.dataset;
    graph.attributes = graph.edgeAttributes = {};
    graph.notes = {};
    graph.positions = nullptr;
    graph.sketch = nullptr;
    const bool isOfSource = sharesEdges(graph, document.source.dataset);
    Json object = addGraph(zip, "whole/", graph, !isOfSource);
    if (whole.pins) zip.add("whole/pins.u8", bytesOf(*whole.pins));
    object.update({{"shares_edges", isOfSource},
                   {"pinned", whole.pins != nullptr},
                   {"layout", addLayout(zip, "whole/", whole.snapshot, progress)}});
    return object;
}

}  // namespace

void writeProject(const std::string& path, const Document& document, const Progress& progress) {
    progress.report("Saving", 0);
    const ProjectFolder folder(path);
    const LayoutRequest& request = document.request;
    const TimeSpan& span = document.measuredSpan;
    ZipWriter zip(path);
    Json manifest = addGraph(zip, "", document.dataset);
    manifest.update(
        {{"version", projectVersion},
         {"source", addSource(zip, document, folder)},
         {"steps", addSteps(zip, document.steps, folder)},
         {"group_by", document.dataset.groupRequest.columns},
         {"resolution", document.dataset.groupRequest.resolution},
         {"measured_span", {{"time", span.column}, {"from", span.from}, {"to", span.to}}},
         {"method", findMethod(request.method).name},
         {"settings", request.settings},
         {"other_settings", document.otherSettings},
         {"dimension", request.dimension},
         {"seed", std::to_string(request.seed)},  // JSON's numbers hold only 53 bits
         {"pinned", request.pins != nullptr},
         {"appearance", styleTable().write(document.style)},
         {"view", document.view}});
    if (!document.namedViews.empty()) manifest["named_views"] = jsonOf(document.namedViews);
    if (request.pins) zip.add("pins.u8", bytesOf(*request.pins));
    if (document.snapshot.hierarchy)
        manifest["layout"] = addLayout(zip, "", document.snapshot, progress);
    if (document.wholeLayout) manifest["whole"] = addWholeLayout(zip, document, progress);
    zip.add(std::string(manifestName), indentedText(manifest));
    progress.checkpoint();
    zip.commit();
}

}  // namespace strata
