#include "app/input.h"

#include "app/terminal.h"
#include "core/platform/memory.h"
#include "core/support/threads/parallel.h"
#include "core/workflow/overwrites.h"

namespace strata {
namespace {

/// For a verb that prints its results.
Document openDocument(const std::string& path, const Job& job, bool tellsReport,
                      std::span<const std::string> otherInputs = {}) {
    std::vector<InputFile> inputs = inputFilesOf(path, job.loading);
    for (const std::string& other : otherInputs)
        inputs.push_back(inputFile(InputFile::Role::Other, other));
    checkIsNoInput(inputs, "-");
    Document document = openGraph(path, job.loading, false, terminalProgress()).document;
    if (tellsReport) reportOn(document, terminalProgress());
    return document;
}

}  // namespace

Job beginJob(const Flags& flags) {
    Job job = jobOf(flags);
    setThreadCount(job.threads);
    platform::prepareHeap();
    return job;
}

Dataset readAndReport(const InputArguments& arguments,
                      const std::vector<std::string>& otherInputs) {
    return openDocument(arguments.path, beginJob(arguments.flags), true, otherInputs).dataset;
}

Dataset readSpan(const InputArguments& arguments, bool tellsReport) {
    const Job job = beginJob(arguments.flags);
    const Document document = openDocument(arguments.path, job, tellsReport);
    const TimeSpan span = spanOf(job, document);
    terminalProgress().note(remarkOn(span, document.dataset));
    return during(document.dataset, span, terminalProgress());
}

}  // namespace strata
