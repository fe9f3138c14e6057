#pragma once

#include <functional>

#include "core/graph/data/attribute.h"
#include "core/support/progress.h"

namespace strata {

/// The rows that an expression speaks of, and their columns.
struct Scope {
    std::size_t rows = 0;
    std::vector<std::string> names;
    /// For one of those names.
    std::function<Attribute(const std::string& name)> column;
    /// Whether a column is slow to compute, as a measure is. Such a column holds numbers.
    std::function<bool(const std::string& name)> isCostly{};
};

/// The rows of which an expression such as `degree >= 2 and class == "Physics"` is true.
/// docs/exploring.md gives the language. A mistake throws a UsageError that names its place, before
/// any costly column is asked for.
std::vector<Vertex> rowsWhere(std::string_view expression, const Scope& scope,
                              const Progress& progress = {});

/// Each row's value of an expression such as `if(age < 18, "child", "adult")`, in a column that has
/// yet to get a name.
Attribute computeColumn(std::string_view expression, const Scope& scope,
                        const Progress& progress = {});

/// Whether an expression names this column of the vertices, also at an end of an edge.
bool mentionsColumn(std::string_view expression, const std::string& name);

}  // namespace strata
