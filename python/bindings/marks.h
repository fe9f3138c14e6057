#pragma once

#include "core/workflow/workflow.h"
#include "python/bindings/values.h"

namespace strata::python {

/// As Drawing of `strata._plot` takes it.
py::dict toPython(const DrawnMap& drawn);

}  // namespace strata::python
