#pragma once

#include <QString>
#include <utility>
#include <vector>

#include "core/scene/scene.h"

namespace strata {

/// What there is to say of a vertex or an aggregate, as names and values. The first is its own
/// name.
std::vector<std::pair<QString, QString>> factsOf(const Scene& scene, Node node);

/// The same for a row of the edges.
std::vector<std::pair<QString, QString>> factsOfEdge(const Dataset& dataset, Vertex row);

}  // namespace strata
