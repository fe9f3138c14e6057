#pragma once

#include <functional>

#include "core/graph/data/attribute.h"

namespace strata {

/// The rows that an expression speaks of, and their columns.
struct Scope {
    std::size_t rows = 0;
    std::vector<std::string> names;
    /// For one of those names. It may take long, as a measure does.
    std::function<Attribute(const std::string& name)> column;
};

/// The rows of which an expression such as `degree >= 2 and class == "Physics"` is true.
/// docs/exploring.md gives the language. Throws UsageError, which names the place of a mistake.
std::vector<Vertex> rowsWhere(std::string_view expression, const Scope& scope);

}  // namespace strata
