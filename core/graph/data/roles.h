#pragma once

#include "core/graph/data/dataset.h"

namespace strata {

/// Gives each column without a role the one that its name and its values suggest. This is the only
/// place where names decide that. docs/columns.md lists them.
void settleRoles(Dataset& dataset);

/// The first column with this role, or null.
const Attribute* columnWith(Role role, std::span<const Attribute> columns);

/// The column that says when what `starts` began has ended: "end_date" for "start_date". Null if
/// there is none.
const Attribute* endsFor(const Attribute& starts, std::span<const Attribute> columns);

}  // namespace strata
