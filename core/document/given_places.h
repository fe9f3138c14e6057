#pragma once

#include "core/document/document.h"

/// Positions that come with the data or from a person, in place of a layout.
namespace strata {

/// The dataset must have positions.
Snapshot snapshotOfInput(const Dataset& dataset, const Progress& progress = {});

/// The vertices that the graph's own file pins to their positions, by a column of pins. Null if
/// there are none.
std::shared_ptr<const Pins> pinsOf(const Dataset& dataset);

/// With the dataset's positions and pins as its layout, in dimensions that can be shown.
Document atGivenPlaces(Document document, const Progress& progress);

/// For a vertex that was just added. Coordinates beyond the layout's dimension are ignored.
Document withLastVertexAt(Document document, std::span<const double> place,
                          const Progress& progress);

/// Gives the dataset positions from two columns or measures, and notes what is new about them.
void placeByColumns(Document& document, const std::string& x, const std::string& y,
                    const Progress& progress);

}  // namespace strata
