#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/graph/data/dataset.h"

namespace strata {

/// The first vertex with each of these ids, without the blanks around them. A name that is no id
/// may be a label. Names of neither kind are left out. O(vertices).
std::map<std::string, Vertex> verticesNamed(const Dataset& dataset,
                                            const std::set<std::string>& names);

/// The edges that lead from one vertex to another, or that join them without a direction.
std::vector<Vertex> rowsFromTo(const Dataset& dataset, Vertex from, Vertex to);

}  // namespace strata
