#include "core/document/measuring.h"
#include "core/document/projects/project_columns.h"
#include "core/document/projects/project_file.h"
#include "core/document/projects/project_graph.h"
#include "core/document/projects/project_layout.h"
#include "core/document/projects/project_steps.h"
#include "core/document/projects/project_views.h"
#include "core/document/regrouping.h"
#include "core/graph/data/roles.h"
#include "core/graph/data/subgraph.h"
#include "core/layout/method.h"
#include "core/support/named.h"

namespace strata {
namespace {

std::shared_ptr<const Pins> readPins(const ProjectParts& parts, ManifestEntry manifest,
                                     const Dataset& dataset) {
    if (!manifest["pinned"].isTrue()) return nullptr;
    return std::make_shared<const Pins>(parts.array<std::uint8_t>(
        "pins.u8", dataset.graph->vertexCount(), [](std::uint8_t pin) { return pin <= 1; }));
}

/// Gives the dataset the saved hierarchy, so that later layouts and measures keep its communities.
void adoptCommunities(const Snapshot& snapshot, const LayoutRequest& request, Dataset& dataset) {
    if (snapshot.hierarchy && snapshot.hierarchy->grouping().kind != Grouping::Kind::Aggregates &&
        !request.settings.contains("coarsening-factor"))
        dataset.hierarchy = snapshot.hierarchy;
}

void readWholeLayout(const ProjectParts& parts, ManifestEntry entry, Dataset graph,
                     Document& document, const Progress& progress) {
    Placement whole{std::move(graph), {}};
    whole.snapshot = readLayout(parts, entry["layout"], whole.dataset, progress);
    ProjectParts::require(whole.snapshot.isComplete(), "whole/levels");
    whole.pins = readPins(parts, entry, whole.dataset);
    adoptCommunities(whole.snapshot, document.request, whole.dataset);
    document.wholeLayout = std::make_shared<const Placement>(std::move(whole));
}

/// Before there were steps, a project held its source, its filters and the indices of what they
/// left.
void readFiltering(const ProjectParts& parts, ManifestEntry manifest, Document& document,
                   const Progress& progress) {
    const ManifestEntry stored = manifest["filtering"];
    const auto indices = [&](const char* name, const auto& isValid) {
        auto values = parts.array<Vertex>(name, parts.bytes(name).size() / sizeof(Vertex), isValid);
        ProjectParts::require(
            std::ranges::adjacent_find(values, std::greater_equal{}) == values.end(), name);
        return values;
    };
    const Dataset& source = document.source.dataset;
    Subgraph kept = subgraphOn(source, indices("shown/vertices.u32", [&](Vertex v) {
                                   return v < source.graph->vertexCount();
                               }));
    const std::vector<Vertex> possible =
        std::exchange(kept.rows, indices("shown/edges.u32", [](Vertex) { return true; }));
    ProjectParts::require(std::ranges::includes(possible, kept.rows), "shown/edges.u32");
    Dataset& shown = document.dataset = subsetOf(document.dataset, kept, progress);
    for (const ManifestEntry filter : stored["filters"].items()) {
        Step& step = document.steps.emplace_back(stepOfFilter(filter));
        if (step.isOn)
            step.report = {.changesGraph = shown.graph != source.graph,
                           .verticesBefore = source.graph->vertexCount(),
                           .edgesBefore = source.edgeCount()};
    }
    for (const Attribute& measure :
         readColumns(parts, "shown/measures", stored["measures"], shown.graph->vertexCount())) {
        if (shown.attribute(measure.name) == nullptr)
            shown.attributes.emplace_back(measure).origin = Origin::Computed;
    }
    if (manifest["version"].number() < 3) settleRoles(shown);
    if (stored.contains("layout") && document.isFiltered())
        readWholeLayout(parts.under("whole/"), stored, source, document, progress);
}

/// Runs no step. Their stored result is used, even if they would now give something else.
void readSource(const ProjectParts& parts, ManifestEntry manifest, const ProjectFolder& folder,
                Opened& opened, const Progress& progress) {
    Document& document = opened.document;
    const ManifestEntry source = manifest["source"];
    document.source.file.path = folder.resolved(source["path"].text());
    document.source.settings = source["settings"].settings();
    dropUnknownSettings(document.source.settings, readOptionsTable().parameters(), opened.remarks);
    document.steps = readSteps(parts, manifest["steps"], folder);
    if (document.steps.empty()) return;
    document.source.dataset =
        readGraph(parts.under("source/"), source,
                  source["shares_edges"].isTrue() ? &document.dataset : nullptr);
    if (!manifest.contains("whole")) return;
    const ManifestEntry whole = manifest["whole"];
    const ProjectParts ofWhole = parts.under("whole/");
    readWholeLayout(ofWhole, whole,
                    readGraph(ofWhole, whole,
                              whole["shares_edges"].isTrue() ? &document.source.dataset : nullptr),
                    document, progress);
}

Settings knownSettings(const Method& method, Settings stored, std::vector<std::string>& remarks) {
    Settings known;
    // A base brings parameters of its own, so it comes first.
    for (const Parameter& parameter : method.parameters) {
        if (parameter.names != Naming::Method) continue;
        if (auto base = stored.extract(parameter.key);
            base && std::ranges::count(parameter.choices, base.mapped()) > 0)
            known.insert(std::move(base));
    }
    dropUnknownSettings(stored, method.parametersWith(known), remarks);
    known.merge(stored);
    return known;
}

/// A method or a setting that a later release added is left out, with a remark.
void readRequest(const ProjectParts& parts, ManifestEntry manifest, Opened& opened) {
    LayoutRequest& request =
        opened.document.request = {.dimension = manifest.count("dimension", 1, maxDimension),
                                   .seed = parseNumber<Seed>(manifest["seed"].text()).value_or(0)};
    const std::string method = manifest["method"].text();
    if (std::ranges::count(methods(), method, &Method::name) > 0) {
        request.method = method;
        request.settings =
            knownSettings(findMethod(method), manifest["settings"].settings(), opened.remarks);
    } else {
        opened.remarks.push_back("the method " + inQuotes(method) +
                                 " is of a newer Strata; its layout is kept");
    }
    for (const Method& other : methods()) {
        if (Settings settings = knownSettings(
                other, manifest["other_settings"][other.name.c_str()].settings(), opened.remarks);
            !settings.empty())
            opened.document.otherSettings[other.name] = std::move(settings);
    }
    checkRequest(request);
    request.pins = readPins(parts, manifest, opened.document.dataset);
}

Opened readDocument(const ProjectParts& parts, ManifestEntry manifest, const ProjectFolder& folder,
                    const Progress& progress) {
    Opened opened{Document::of(readGraph(parts, manifest)), true};
    Document& document = opened.document;
    if (manifest.contains("filtering")) readFiltering(parts, manifest, document, progress);
    readRequest(parts, manifest, opened);
    if (manifest.contains("source")) readSource(parts, manifest, folder, opened, progress);
    for (std::size_t serial = 0; Step & step : document.steps) {
        step.serial = ++serial;
        if (findStepKind(step.kind) == nullptr)
            opened.remarks.push_back(
                "the step " + inQuotes(step.kind) +
                " is of a newer Strata, and holds until an earlier step is changed");
    }
    Settings appearance = manifest["appearance"].settings();
    dropUnknownSettings(appearance, styleTable().parameters(), opened.remarks);
    document.style = styleTable().read(appearance);
    if (std::string remark = dropUnusableSpan(document); !remark.empty())
        opened.remarks.push_back(std::move(remark));
    document.view = manifest["view"].settings();
    document.namedViews = readViews(manifest["named_views"], opened.remarks);
    document.measures = namesOf(document.dataset.measures());
    const ManifestEntry span = manifest["measured_span"];
    document.measuredSpan = {span["time"].text(), span["from"].text(), span["to"].text()};
    document.dataset.groupRequest = {manifest["group_by"].texts(),
                                     std::clamp(manifest["resolution"].number(1),
                                                resolutionRange.minimum, resolutionRange.maximum)};
    if (manifest.contains("layout"))
        document.snapshot = readLayout(parts, manifest["layout"], document.dataset, progress);
    adoptCommunities(document.snapshot, document.request, document.dataset);
    document.beginLineage(document.request.method);
    return opened;
}

}  // namespace

Opened parseProject(const std::string& name, const std::vector<Source>& members,
                    const Progress& progress) {
    const ProjectParts parts(members);
    try {
        const Json json = Json::parse(parts.bytes(manifestName), nullptr, false);
        const ManifestEntry manifest(json);
        if (const std::size_t version = manifest.count("version", 1, 1'000'000);
            version > projectVersion) {
            throw InputError(name, 0,
                             fmt::format("a newer Strata saved this project, in format {}; this "
                                         "one reads up to format {}",
                                         version, projectVersion));
        }
        return readDocument(parts, manifest, ProjectFolder(name), progress);
    } catch (const InputError&) {
        throw;
    } catch (const MemoryError& error) {
        throw InputError(name, 0, error.what());
    } catch (const std::bad_alloc& error) {
        throw InputError(name, 0, describe(error));
    } catch (const Error& error) {
        throw InputError(name, 0, fmt::format("the project is damaged: {}", error.what()));
    }
}

}  // namespace strata
