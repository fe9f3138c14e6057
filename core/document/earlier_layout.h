#pragma once

#include <string>

#include "core/document/document.h"
#include "core/io/positions_reader.h"

/// Going on from the layout of a graph that may have changed since.
namespace strata {

/// From a project file, or from a table as readLayoutTable() takes it. Throws InputError, also if
/// no vertex is in both.
MatchedLayout readEarlierLayout(const std::string& path, const Dataset& dataset,
                                const Progress& progress = {});

/// Makes `request` start from `earlier`, with new vertices near their neighbours, and gives
/// `dataset` a hierarchy that keeps the earlier communities. Returns a note on what changed, or an
/// empty string.
std::string continueFrom(MatchedLayout earlier, Dataset& dataset, LayoutRequest& request,
                         const Progress& progress = {});

/// With the positions, pins and communities of such a file. What changed is noted.
Document startedFrom(Document document, const std::string& path, const Progress& progress);

}  // namespace strata
