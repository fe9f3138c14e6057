#pragma once

#include "core/hierarchy/hierarchy.h"

namespace strata {

enum class Favour { Auto, Communities, Distances };

/// How far a component of so many input `vertices` is laid out as a map of its communities, from 0
/// for a layout by distances to 1.
double mapShare(Favour favour, const Grouping& grouping, double vertices, double meanDegree);

/// How much the hierarchy's aggregates may be parted, from 0 if they are no better than chance
/// to 1.
double trustIn(const Grouping& grouping);

}  // namespace strata
