#pragma once

#include <functional>

#include <pybind11/pybind11.h>

#include "core/support/progress.h"

namespace strata::python {

namespace py = pybind11;

/// Runs `task` on a thread of its own, without the interpreter's lock, while the calling thread
/// tells `watcher` of its progress and notes. Ctrl-C, or an exception of the watcher's, cancels it.
/// All of OpenMP's threads end with the task's, so the process can still fork afterwards.
void runWatched(py::handle watcher, std::size_t threads,
                const std::function<void(const Progress&)>& task);

/// Has the interpreter's exit cancel the tasks of daemon threads, and a fork wait until no task
/// holds a lock that the child would need.
void prepareForExitAndFork();

/// Makes Strata's exceptions arrive as those of `strata._errors`.
void translateErrors();

}  // namespace strata::python
