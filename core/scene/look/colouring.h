#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "core/graph/data/attribute.h"
#include "core/layout/snapshot.h"
#include "core/scene/look/legend.h"

namespace strata {

/// A colour for each node of each level, and what the colours mean.
struct Colouring {
    std::vector<std::vector<Colour>> levels;
    LegendKey key;
};

/// By the aggregates of the group level, which `nameOf` names. Those that touch in the snapshot get
/// different hues, and crumbs are grey.
Colouring colourByGroup(const Snapshot& snapshot, const Style& style,
                        const std::function<std::string(Vertex)>& nameOf);

/// By category, by amount, or by the colours that the attribute spells. An aggregate takes its
/// members' commonest category, or their mean.
Colouring colourByAttribute(const Hierarchy& hierarchy, const Attribute& attribute,
                            const Style& style);

/// The same for the rows of the edges, as its only level.
Colouring colourEdgesBy(const Attribute& attribute, Style style);

/// Gives each aggregate the colour of most of the input vertices in it, on the levels that have
/// none yet.
void spreadUpwards(const Hierarchy& hierarchy, Colouring& colouring);

/// Whole numbers are classes if their column says so, or if they are few and small.
bool holdsCategories(const Attribute& attribute);

/// The colours that a person picked, by the label in the legend. Throws UsageError for a bad one.
std::map<std::string, Colour> pickedColours(const Style& style);

/// The least and the greatest of the finite values.
std::pair<double, double> rangeOf(std::span<const double> values);

/// How far `value` is along the way from `least` to `most`, from 0 to 1. It never overflows.
double shareBetween(double value, double least, double most);

}  // namespace strata
