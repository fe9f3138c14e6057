#pragma once

#include <QString>

#include "core/scene/scene.h"

namespace strata {

/// The vertices whose ids or labels contain `wanted`, and the regions whose names do. Whole matches
/// come first, then those at the start, then any, then those but for accents. Within each, the
/// vertices come first, and the best connected of them.
std::vector<Node> findNodes(const Scene& scene, const QString& wanted, const Progress& progress);

}  // namespace strata
