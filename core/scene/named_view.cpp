#include "core/scene/named_view.h"

#include <algorithm>

#include "core/scene/look/vertex_lookup.h"
#include "core/scene/navigation.h"
#include "core/support/text.h"

namespace strata {

NamedView namedViewOf(std::string name, const Scene& scene, const SavedView& view,
                      const Selection& selection) {
    const Dataset& dataset = scene.look().dataset();
    const auto idOf = [&](Vertex v) { return std::string(trimmed(dataset.ids[v])); };
    NamedView named{.name = std::move(name),
                    .camera = asSettings(view),
                    .style = scene.style(),
                    .selectedLevel = selection.level};
    if (const Points& positions = scene.snapshot().positions(); !positions.empty()) {
        const Vertex anchor = subjectOf(scene, view.view.camera.target);
        named.anchor = idOf(anchor);
        named.anchorPosition = inSpace(positions[anchor]);
        named.spread = spreadOf(positions);
    }
    for (const Vertex v : selection.nodes)
        named.selected.push_back(idOf(scene.look().leaderOf({selection.level, v})));
    if (selection.isReversed) std::ranges::reverse(named.selected);
    for (const Vertex row : selection.edges) {
        const auto [from, to] = dataset.edges()->edges[row];
        named.selectedEdges.insert(named.selectedEdges.end(), {idOf(from), idOf(to)});
    }
    return named;
}

SavedView viewIn(const NamedView& view, const Dataset& dataset, const Snapshot& snapshot) {
    SavedView saved = savedViewIn(view.camera).value_or(SavedView{{.size = {1000, 700}}});
    Camera& camera = saved.view.camera;
    if (snapshot.dimension() < 3) camera.yaw = camera.pitch = 0;
    const std::map<std::string, Vertex> anchors = verticesNamed(dataset, {view.anchor});
    if (anchors.empty() || !snapshot.isComplete()) return saved;
    const Vector3 now = inSpace(snapshot.positions()[anchors.begin()->second]);
    const double growth = spreadOf(snapshot.positions()) / view.spread;
    if (now == view.anchorPosition || !std::isnormal(growth)) return saved;
    for (std::size_t axis = 0; axis < now.size(); ++axis)
        camera.target[axis] =
            now[axis] + growth * (camera.target[axis] - view.anchorPosition[axis]);
    camera.zoom /= growth;
    return saved;
}

Selection selectionIn(const NamedView& view, const Dataset& dataset, const Hierarchy& hierarchy) {
    if (view.selectedLevel > hierarchy.topLevel()) return {};
    const std::map<std::string, Vertex> vertices =
        verticesNamed(dataset, {view.selected.begin(), view.selected.end()});
    Selection selection{view.selectedLevel};
    for (const std::string& id : view.selected) {
        if (vertices.contains(id))
            selection.nodes.push_back(hierarchy.ancestor(0, vertices.at(id), selection.level));
    }
    for (std::size_t i = 1; i < view.selectedEdges.size(); i += 2) {
        const auto from = vertices.find(view.selectedEdges[i - 1]);
        const auto to = vertices.find(view.selectedEdges[i]);
        if (from != vertices.end() && to != vertices.end())
            std::ranges::copy(rowsFromTo(dataset, from->second, to->second),
                              std::back_inserter(selection.edges));
    }
    selection.isReversed = isPair(selection) && selection.nodes[0] > selection.nodes[1];
    for (std::vector<Vertex>* list : {&selection.nodes, &selection.edges}) {
        std::ranges::sort(*list);
        list->erase(std::ranges::unique(*list).begin(), list->end());
    }
    return selection.empty() ? Selection{} : selection;
}

void keepView(std::vector<NamedView>& views, NamedView view) {
    const auto namesake = std::ranges::find(views, view.name, &NamedView::name);
    (namesake == views.end() ? views.emplace_back() : *namesake) = std::move(view);
}

}  // namespace strata
