#pragma once

#include <functional>
#include <span>
#include <string>

#include "core/graph/data/dataset.h"
#include "core/support/progress.h"

namespace strata {

/// An attribute that any graph can be given.
struct VertexMeasure {
    struct Result {
        Attribute::Numbers values;
        std::string remark{};  ///< Anything to know beyond the values, such as a cut's weight.
    };

    std::string name;
    std::string label;
    bool isCategory = false;  ///< Whether its values name groups, and are not amounts.
    /// Null for the names of the groups, which depend on the style. A document provides those.
    std::function<Result(const Dataset&, const Progress&)> compute;
};

std::span<const VertexMeasure> vertexMeasures();
bool isMeasureName(std::string_view name);

/// Makes sure that `dataset` has the attribute `name`, by computing the measure of that name if
/// need be, and returns the measure's remark. Throws UsageError if there is neither.
std::string provideAttribute(Dataset& dataset, std::string_view name,
                             const Progress& progress = {});

}  // namespace strata
