#pragma once

#include "core/picture/marks.h"
#include "core/scene/scene_view.h"

namespace strata {

struct RegionInView {
    Node node;
    const Region* region = nullptr;  ///< Null in three dimensions.
    double side = 0;                 ///< In pixels, of a square as large as it is.
    double parentSide = 0;           ///< 0 for an outermost one.
    double presence = 1;             ///< A sub-region fades in as it and its parent grow.
    double tint = 0;  ///< How far its fill is from the background towards its colour.
};

/// Parents come before their parts. Empty unless the scene has region shapes.
std::vector<RegionInView> regionsInView(const SceneView& sceneView);

/// What stands in for the regions when names are placed in three dimensions: the aggregates that
/// give the hues, and the parts of those that have outgrown the view. None for a flat layout.
std::vector<RegionInView> aggregatesInSpace(const SceneView& sceneView);

/// A layer for each of their levels, and one of the outermost borders.
std::vector<Layer> drawRegions(const SceneView& sceneView, std::span<const RegionInView> regions,
                               const Progress& progress);

/// A few arcs between the regions that most edges join.
Layer drawLinks(const SceneView& sceneView, std::span<const RegionInView> regions);

/// From -0.5 to 0.5, to tell a part of a region from its siblings.
double shadeOfPart(const Hierarchy& hierarchy, Node part);

/// Whether aggregatesInSpace() can find any.
bool hasNamesInSpace(const Scene& scene);

/// Two regions that many edges join.
struct Link {
    Vertex from = 0;
    Vertex to = 0;
    double strength = 1;  ///< The strongest of a list has 1.
};

/// Whether the links of the whole map help. Those of a selected region always do.
bool needsLinks(const SceneView& sceneView);
/// The links of one region, or else of a whole level. The scene must have region shapes on that
/// level.
std::vector<Link> linksOf(const Scene& scene, std::size_t level, Vertex only = noVertex);

}  // namespace strata
