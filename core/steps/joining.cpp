#include "core/steps/joining.h"

#include "core/io/vertex_table.h"
#include "core/steps/kinds.h"

namespace strata {
namespace {

struct JoinOptions {
    std::string file;
    bool addsVertices = true;
};

const ParameterTable<JoinOptions>& joinTable() {
    static const ParameterTable<JoinOptions> table{
        {&JoinOptions::file,
         {.key = fileKey, .label = "File", .help = "The table.", .names = Naming::File}},
        {&JoinOptions::addsVertices,
         {"adds", "Add new vertices", "Whether a row that matches no vertex becomes one."}}};
    return table;
}

bool countsForJoins(std::string_view key) {
    return std::ranges::count(
               std::array{"vertex-id", "header", "dates", "decimal", "encoding", "type", "text"},
               key) > 0;
}

}  // namespace

Step joinStep(const std::string& path, const Settings& readSettings, bool addsVertices) {
    Settings settings = joinTable().write({path, addsVertices});
    for (const auto& setting : readSettings) {
        if (countsForJoins(setting.first)) settings.insert(setting);
    }
    return stepOf(joinKind, std::move(settings));
}

std::vector<StepKind> joinSteps() {
    std::vector<Parameter> parameters = joinTable().parameters();
    for (Parameter parameter : readOptionsTable().parameters()) {
        parameter.advanced = parameter.key != "vertex-id";
        if (countsForJoins(parameter.key)) parameters.push_back(std::move(parameter));
    }
    return {{.name = joinKind,
             .group = StepKind::Group::Table,
             .help = "A vertex table, or a file of classes, to join by id",
             .spelling = "FILE",
             .parameters = std::move(parameters),
             .describe = [](const Step& step) { return "Join the table " + fileNameOf(step); },
             .apply =
                 [](StepContext& context) {
                     const Settings& settings = context.step.settings;
                     // The import report has the summary too, so it is not sent as a note.
                     context.report.notes.push_back(
                         joinVertexFile(context.dataset, context.step.file->content,
                                        joinTable().read(settings).addsVertices,
                                        readOptionsTable().read(settings), context.progress)
                             .summary);
                 }}};
}

}  // namespace strata
