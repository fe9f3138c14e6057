#include "core/document/projects/project_steps.h"

#include "core/io/read_dataset.h"
#include "core/platform/paths.h"
#include "core/steps/spelling.h"

namespace strata {
namespace {

std::string memberOfStep(std::size_t index) {
    return fmt::format("steps/{}.bytes", index);
}

Json jsonOfReport(const StepReport& report) {
    return {{"problem", report.problem},
            {"notes", report.notes},
            {"renamed", report.renamed},
            {"collapsed", report.collapsed ? *report.collapsed : Settings()},
            {"changes_graph", report.changesGraph},
            {"vertices_before", report.verticesBefore},
            {"edges_before", report.edgesBefore}};
}

StepReport readReport(ManifestEntry report) {
    const Settings renamed = report["renamed"].settings();
    Settings collapsed = report["collapsed"].settings();
    return {.problem = report["problem"].text(),
            .notes = report["notes"].texts(),
            .renamed = {renamed.begin(), renamed.end()},
            .collapsed = collapsed.empty() ? nullptr
                                           : std::make_shared<const Settings>(std::move(collapsed)),
            .changesGraph = report["changes_graph"].isTrue(),
            .verticesBefore = report.count("vertices_before", 0, maxVertices),
            .edgesBefore = report.count("edges_before", 0, maxEdges)};
}

}  // namespace

ProjectFolder::ProjectFolder(const std::string& projectPath) {
    std::error_code ignored;
    folder_ = std::filesystem::weakly_canonical(
        std::filesystem::absolute(platform::pathOf(projectPath), ignored).parent_path(), ignored);
}

std::string ProjectFolder::stored(const std::string& path) const {
    if (path.empty() || path.starts_with(examplePrefix)) return path;
    const std::string relative =
        platform::textOf(platform::pathOf(path).lexically_relative(folder_).generic_u8string());
    return relative.empty()                      ? path
           : relative.starts_with(examplePrefix) ? "./" + relative
                                                 : relative;
}

std::string ProjectFolder::resolved(const std::string& storedPath) const {
    if (storedPath.empty() || storedPath.starts_with(examplePrefix)) return storedPath;
    return platform::textOf((folder_ / platform::pathOf(storedPath)).lexically_normal());
}

Json addSteps(ZipWriter& zip, std::span<const Step> steps, const ProjectFolder& folder) {
    Json listed = Json::array();
    for (const Step& step : steps) {
        Json entry{
            {"asks", jsonOf(step)}, {"on", step.isOn}, {"report", jsonOfReport(step.report)}};
        if (step.file) {
            zip.add(memberOfStep(listed.size()), step.file->content.bytes);
            entry["asks"][fileKey] = folder.stored(step.file->origin.path);
            entry["table"] = {{"name", fileNameOf(step)}, {"typed", step.file->content.isTyped}};
        }
        listed.push_back(std::move(entry));
    }
    return listed;
}

std::vector<Step> readSteps(const ProjectParts& parts, ManifestEntry listed,
                            const ProjectFolder& folder) {
    std::vector<Step> steps;
    for (const ManifestEntry entry : listed.items()) {
        Step step = stepOfJson(entry["asks"].json(), true);
        // With this setting, running the step would read a file that nobody asked for.
        if (const auto path = step.settings.extract(fileKey)) {
            step.file = std::make_shared<const StepFile>(
                StepFile{{entry["table"]["name"].text(),
                          std::string(parts.bytes(memberOfStep(steps.size()))),
                          entry["table"]["typed"].isTrue()},
                         {folder.resolved(path.mapped())}});
        }
        step.isOn = entry["on"].isTrue();
        step.report = readReport(entry["report"]);
        steps.push_back(std::move(step));
    }
    return steps;
}

Step stepOfFilter(ManifestEntry filter) {
    const std::string kind = filter["kind"].text();
    const std::string amount =
        std::to_string(static_cast<int>(std::clamp(filter["amount"].number(), 0.0, 1e6)));
    Json asks{{"step", kind}};
    if (kind == "where" || kind == "where-edge") asks["expr"] = filter["expression"].text();
    if (kind == "k-core" || kind == "strongest") asks["n"] = amount;
    if (kind == "around") asks.update({{"depth", amount}, {"rows", filter["ids"].texts()}});
    Step step = stepOfJson(asks, findStepKind(kind) == nullptr);
    step.isOn = filter["on"].isTrue();
    return step;
}

}  // namespace strata
