#pragma once

#include <string>

#include "core/document/project.h"
#include "core/io/positions_reader.h"

/// Going on from the layout of a graph that may have changed since.
namespace strata {

/// The finished layout of `earlier`, with its levels and pins, for the vertices of `dataset`.
MatchedLayout matchLayout(const Project& earlier, const Dataset& dataset);

/// From a project file, or from a table as readLayoutTable() takes it. Throws InputError, also if
/// no vertex is in both.
MatchedLayout readEarlierLayout(const std::string& path, const Dataset& dataset,
                                const Progress& progress = {});

/// Makes `request` start from `earlier`, with new vertices near their neighbours, and gives
/// `dataset` a hierarchy that keeps the earlier communities. Returns a note on what changed, or an
/// empty string.
std::string continueFrom(MatchedLayout earlier, Dataset& dataset, LayoutRequest& request,
                         const Progress& progress = {});

/// The vertices that the graph's own file pins to their positions, by a column of pins. Null if
/// there are none.
std::shared_ptr<const Pins> pinsOf(const Dataset& dataset);

}  // namespace strata
