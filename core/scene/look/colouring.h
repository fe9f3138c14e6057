#pragma once

#include <utility>
#include <vector>

#include "core/graph/data/attribute.h"
#include "core/layout/snapshot.h"
#include "core/scene/look/legend.h"
#include "core/scene/look/names.h"

namespace strata {

/// A colour for each node of each level, and what the colours mean.
struct Colouring {
    std::vector<std::vector<Colour>> levels;
    LegendKey key;
    std::vector<std::string> pickedNames{};  ///< Of the groups that a person gave a colour.
};

/// The level whose aggregates give the hues: the style's, or else the coarsest where balls are
/// nested or a mesh has many parts, or else that of the groups.
std::size_t hueLevelOf(const Snapshot& snapshot, const Style& style);

/// By the aggregates of that level, with shades for the groups inside them. Those that touch in the
/// snapshot get different hues, and tiny components are grey. Without `names` there is no key, and
/// the style must pick no colours.
Colouring colourByGroup(const Dataset& dataset, const Snapshot& snapshot, const Style& style,
                        const Names* names);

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

/// The numbers or the times of "LOW,HIGH". Absent unless both are sound, and in that order.
std::optional<std::pair<double, double>> fixedRangeOf(std::string_view text, bool isOfTimes);

/// How far `value` is along the way from `least` to `most`, from 0 to 1. It never overflows.
double shareBetween(double value, double least, double most);

}  // namespace strata
