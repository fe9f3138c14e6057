#pragma once

#include <optional>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/scene/look/style.h"
#include "core/support/error.h"

namespace strata {

/// What is wrong with the bounds of a style's filter by `attribute`, if anything.
std::optional<UsageError> faultInFilter(const Style& style, const Attribute* attribute);

/// In rising order. Absent if the expression is empty. Throws UsageError.
std::optional<std::vector<Vertex>> verticesWhere(const std::string& expression, Dataset dataset);

/// The vertices that a style hides. Absent if it asks for no hiding. Throws UsageError.
std::optional<std::vector<Vertex>> hiddenVertices(const Style& style, const Dataset& dataset);

}  // namespace strata
