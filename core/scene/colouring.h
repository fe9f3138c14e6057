#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "core/graph/attribute.h"
#include "core/hierarchy/hierarchy.h"
#include "core/scene/legend.h"

namespace strata {

/// A colour for each node of each level, and what the colours mean.
struct Colouring {
    std::vector<std::vector<Colour>> levels;
    LegendKey key;
};

/// By the aggregates of the group level, which `nameOf` names. Crumbs are grey.
Colouring colourByGroup(const Hierarchy& hierarchy, Palette palette,
                        const std::function<std::string(Vertex)>& nameOf);

/// By category, by amount, or by the colours that the attribute spells as #rrggbb. An aggregate
/// takes its members' commonest category, or their mean.
Colouring colourByAttribute(const Hierarchy& hierarchy, const Attribute& attribute,
                            Palette palette);

/// The least and the greatest of the finite values.
std::pair<double, double> rangeOf(std::span<const double> values);

}  // namespace strata
