#include "core/document/projects/project_views.h"

#include "core/scene/look/style_checks.h"

namespace strata {

Json jsonOf(std::span<const NamedView> views) {
    Json list = Json::array();
    for (const NamedView& view : views) {
        list.push_back(
            {{"name", view.name},
             {"view", view.camera},
             {"appearance", styleTable().write(view.style)},
             {"anchor",
              {{"id", view.anchor}, {"position", view.anchorPosition}, {"spread", view.spread}}},
             {"selection",
              {{"level", view.selectedLevel},
               {"ids", view.selected},
               {"edges", view.selectedEdges}}}});
    }
    return list;
}

std::vector<NamedView> readViews(ManifestEntry list, std::vector<std::string>& remarks) {
    std::vector<NamedView> views;
    for (const ManifestEntry entry : list.items()) {
        Settings appearance = entry["appearance"].settings();
        dropUnknownSettings(appearance, styleTable().parameters(), remarks);
        const ManifestEntry anchor = entry["anchor"];
        const ManifestEntry selection = entry["selection"];
        NamedView view{.name = entry["name"].text(),
                       .camera = entry["view"].settings(),
                       .style = styleTable().read(appearance),
                       .anchor = anchor["id"].text(),
                       .spread = anchor["spread"].number(1),
                       .selectedLevel = selection.count("level", 0, 1000),
                       .selected = selection["ids"].texts(),
                       .selectedEdges = selection["edges"].texts()};
        const std::vector<ManifestEntry> position = anchor["position"].items();
        for (std::size_t axis = 0; axis < std::min(position.size(), view.anchorPosition.size());
             ++axis)
            view.anchorPosition.at(axis) = position[axis].number();
        checkStyle(view.style);
        keepView(views, std::move(view));
    }
    return views;
}

}  // namespace strata
