#include "app/input.h"

#include "app/terminal.h"
#include "core/platform/memory.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

Project openProject(const std::string& path, const Job& job, bool tellsReport) {
    Project project = openGraph(path, job.reading, false, terminalProgress()).project;
    if (tellsReport) reportOn(project, terminalProgress());
    return project;
}

}  // namespace

Job beginJob(const Flags& flags) {
    Job job = jobOf(flags);
    setThreadCount(job.threads);
    platform::prepareHeap();
    return job;
}

Dataset readAndReport(const InputArguments& arguments) {
    return openProject(arguments.path, beginJob(arguments.flags), true).dataset;
}

Dataset readSpan(const InputArguments& arguments, bool tellsReport) {
    const Job job = beginJob(arguments.flags);
    const Project project = openProject(arguments.path, job, tellsReport);
    return during(project.dataset, spanOf(job, project), terminalProgress());
}

}  // namespace strata
