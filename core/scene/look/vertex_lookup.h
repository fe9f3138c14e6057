#pragma once

#include <map>
#include <set>
#include <string>

#include "core/graph/data/dataset.h"

namespace strata {

/// The first vertex with each of these ids, without the blanks around them. A name that is no id
/// may be a label. Names of neither kind are left out. O(vertices).
std::map<std::string, Vertex> verticesNamed(const Dataset& dataset,
                                            const std::set<std::string>& names);

}  // namespace strata
