#pragma once

#include <string>

#include "core/workflow/job_options.h"
#include "core/workflow/workflow.h"

namespace strata {

/// How every verb names its graph, with those of its flags that a Job knows.
struct InputArguments {
    std::string path;
    Flags flags;
};

/// Parses the flags, and sets the process's number of threads.
Job beginJob(const Flags& flags);

/// Reads the filtered graph, and prints its import report. `otherInputs` are the files that the
/// verb reads later.
Dataset readAndReport(const InputArguments& arguments, const std::vector<std::string>& otherInputs);

/// The filtered graph in the chosen span of time.
Dataset readSpan(const InputArguments& arguments, bool tellsReport);

}  // namespace strata
