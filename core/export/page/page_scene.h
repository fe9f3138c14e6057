#pragma once

#include "core/export/page/packed_columns.h"
#include "core/export/page/page_subset.h"
#include "core/io/json_tree.h"
#include "core/scene/scene_view.h"

/// What goes into a page. resources/viewer/page_data.js tells what each column and setting means.
namespace strata {

/// A scene laid flat, in the layout's units with y downwards.
struct PageScene {
    const Scene& scene;
    const PageSubset& subset;
    SceneView sceneView;
    double positionStep = 1;  ///< The step to which places are rounded.
    const Progress& progress;

    /// From 0 at the front of the depth cue to 1 at its back, and beyond. 0 in a flat layout.
    double depthOf(Node node) const {
        const std::optional<DepthCue>& cue = sceneView.depthCue();
        return cue ? (sceneView.depthOf(node) - cue->front) / (cue->back - cue->front) : 0;
    }
};

// Each adds its columns to `packed`, and returns the settings that go with them.
Json packVertices(const PageScene& page, PackedColumns& packed);
Json packStrokes(const PageScene& page, PackedColumns& packed);
Json packAggregates(const PageScene& page, PackedColumns& packed);
Json packLabels(const PageScene& page, PackedColumns& packed);

/// The vertices' attributes. Sets `note` if some found no room.
Json packFacts(const PageScene& page, std::span<const std::string> omitted, PackedColumns& packed,
               std::string& note);

Json describeLegend(const Scene& scene);
/// Whether a person has hidden a label, and where they have moved it.
Json describeChoice(const Look& look, LabelKey key);

}  // namespace strata
