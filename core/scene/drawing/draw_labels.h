#pragma once

#include <span>

#include "core/scene/drawing/draw_regions.h"
#include "core/scene/drawing/sighting.h"

namespace strata {

/// What there is to name, and to keep clear of.
struct LabelSubjects {
    Rect room;
    const Sighting& sighting;
    std::span<const RegionInView> regions;
    std::span<const Polygon> arrowheads;
};

struct DrawnLabels {
    Layer leaders{.name = "leaders"};  ///< Lines to the labels that lie apart from what they name.
    Layer labels{.name = "labels", .kind = Layer::Kind::Labels};
};

/// The names of the regions, and then the labels of the nodes: the selected first, and then the
/// most important. None overlaps another or leaves the room. A small graph gets all that fit, and a
/// large one about as many in every view.
DrawnLabels drawLabels(const Framing& framing, const LabelSubjects& subjects,
                       const Progress& progress);

/// What the label with this id names.
Node nodeOfLabel(std::uint64_t id);

}  // namespace strata
