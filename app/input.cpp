#include "app/input.h"

#include "app/terminal.h"
#include "core/support/parallel.h"

namespace strata {

Job beginJob(const Flags& flags) {
    Job job = jobOf(flags);
    setThreadCount(job.threads);
    return job;
}

Dataset readAndReport(const InputArguments& arguments) {
    const Job job = beginJob(arguments.flags);
    const Opened opened = openGraph(arguments.path, job.reading, false, terminalProgress());
    reportOn(opened.project, terminalProgress());
    return opened.project.dataset;
}

Dataset readSpan(const InputArguments& arguments, bool tellsReport) {
    const Job job = beginJob(arguments.flags);
    const Opened opened = openGraph(arguments.path, job.reading, false, terminalProgress());
    if (tellsReport) reportOn(opened.project, terminalProgress());
    return during(opened.project.dataset, spanOf(job, opened.project), terminalProgress());
}

}  // namespace strata
