#include <algorithm>

#include <fmt/format.h>

#include "app/parameter_listing.h"
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/graph/generated/families.h"
#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"
#include "core/io/writers/writers.h"
#include "core/support/text.h"
#include "core/workflow/overwrites.h"

namespace strata {

void runGenerate(const GenerateArguments& arguments) {
    const Job job = beginJob(arguments.flags);
    for (const std::string& path : job.outputs.files) {
        const std::vector<std::string> known = dataExtensions(false);
        if (path != "-" && std::ranges::count(known, extensionOf(path)) == 0)
            throw UsageError(path + ": the name must end in one of " + joined(known));
        checkWritable(path);
    }
    checkOutputsDiffer(job.outputs);
    const Dataset dataset =
        generateDataset(arguments.family, parseSettings(job.placing.assignments),
                        job.placing.seed.value_or(defaultSeed));
    for (const std::string& path : job.outputs.files) {
        path == "-" ? writeMatrixMarket(path, *dataset.graph, terminalProgress())
                    : exportData(path, {dataset}, terminalProgress());
    }
    tell(counted(dataset.graph->vertexCount(), "vertex", "vertices") + ", " +
         counted(dataset.graph->edgeCount(), "edge"));
}

std::string describeFamilies() {
    std::string text;
    for (const Family& family : families()) {
        text += fmt::format("\n{}: {}\n{}", family.name, family.summary,
                            listParameters(family.parameters));
    }
    return text;
}

}  // namespace strata
