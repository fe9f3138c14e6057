#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace strata {

/// The vertices by their entries in the Fiedler vector, one component after another.
std::vector<Vertex> fiedlerOrder(const GraphView& graph, const Progress& progress = {});

/// The sum over the edges of weight * (the gap between their ends' places in `order`)^2.
double orderingEnergy(const GraphView& graph, std::span<const Vertex> order);

/// Swaps neighbours in `order` for as long as that lowers orderingEnergy(), within a bound on the
/// work.
void polishOrder(const GraphView& graph, std::span<Vertex> order, const Progress& progress = {});

struct Bisection {
    std::vector<std::uint8_t> sides;  ///< 0 or 1.
    double cutWeight = 0;
};

/// Puts the first half of `order` on side 0.
Bisection bisect(const GraphView& graph, std::span<const Vertex> order);

}  // namespace strata
