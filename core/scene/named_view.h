#pragma once

#include <string>
#include <vector>

#include "core/scene/view_settings.h"

namespace strata {

/// All that makes one picture of a graph. It names vertices by their ids, so it outlasts edits.
struct NamedView {
    std::string name;
    Settings camera{};  ///< As asSettings() gives it, with the level.
    Style style{};      ///< With the span of time.

    /// The vertex nearest to the middle of the view, where it was then, and the layout's spread.
    std::string anchor{};
    Vector3 anchorPosition{};
    double spread = 1;

    std::size_t selectedLevel = 0;
    std::vector<std::string> selected{};       ///< For a group, one of its members.
    std::vector<std::string> selectedEdges{};  ///< The source and the target of each.

    bool operator==(const NamedView&) const = default;
};

/// What a scene shows, under a name. The scene's layout must be complete.
NamedView namedViewOf(std::string name, const Scene& scene, const SavedView& view,
                      const Selection& selection);

/// In a layout that has changed since, the camera goes where the anchor has gone.
SavedView viewIn(const NamedView& view, const Dataset& dataset, const Snapshot& snapshot);

/// Leaves out the vertices and edges that no longer exist.
Selection selectionIn(const NamedView& view, const Dataset& dataset, const Hierarchy& hierarchy);

/// Replaces the view of the same name, or else appends.
void keepView(std::vector<NamedView>& views, NamedView view);

}  // namespace strata
