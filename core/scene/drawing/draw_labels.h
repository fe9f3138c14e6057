#pragma once

#include <span>

#include "core/scene/drawing/draw_regions.h"
#include "core/scene/drawing/projected_nodes.h"

namespace strata {

/// What there is to name, and to keep clear of.
struct LabelSubjects {
    Rect room;
    const ProjectedNodes& projected;
    std::span<const RegionInView> regions;
    std::span<const Polygon> arrowheads;
    std::span<const Handle> edges;  ///< The edges to label.
};

struct DrawnLabels {
    Layer leaders{.name = "leaders"};  ///< Lines to the labels that lie apart from what they name.
    Layer labels{.name = "labels", .kind = Layer::Kind::Labels};
};

/// The names of the regions, and then the labels of the nodes: the selected first, and then the
/// most important. None overlaps another or leaves the room. A small graph gets all that fit, and a
/// large one about as many in every view.
DrawnLabels drawLabels(const SceneView& sceneView, const LabelSubjects& subjects,
                       const Progress& progress);

/// The pixels in a unit of a label's offset, as LabelPlacement has it.
double offsetUnitOf(const SceneView& sceneView, LabelKey key);

}  // namespace strata
